import type { EntityType } from "../entity-type.ts";
import { markers } from "./markers.ts";
import { worldspawn } from "./worldspawn.ts";

/** The built-in types, in the order in which an editor lists them. */
export const ENTITY_TYPES: readonly EntityType[] = [worldspawn, ...markers];
