import { funcCeiling, funcFloor } from "./slab.ts";
import { itemKeycard, miscThing } from "./things.ts";
import { triggerLine } from "./trigger-line.ts";
import { triggerMove } from "./trigger-move.ts";
import { triggerSector } from "./trigger-sector.ts";

/** What a Doom level needs beyond Quake's entities. */
export const DOOM_TYPES = [funcFloor, funcCeiling, triggerMove, triggerLine, triggerSector, miscThing, itemKeycard];
