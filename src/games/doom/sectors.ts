import { funcCeiling, funcFloor } from "./slab.ts";
import { itemKeycard, miscThing } from "./things.ts";
import { triggerLine } from "./trigger-line.ts";
import { triggerMove } from "./trigger-move.ts";
import { triggerSector } from "./trigger-sector.ts";

/** What moves, locks and furnishes a Doom level. Any map may use these. */
export const SECTOR_TYPES = [funcFloor, funcCeiling, triggerMove, triggerLine, triggerSector, miscThing, itemKeycard];
