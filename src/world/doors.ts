import type { Level } from "../level/level.ts";

/** Writes 1 for each portal whose doors are all shut, and 0 for the others. `shut` has 1 or 0 for each model. */
export function closePortals(dst: Uint8Array, { portals, portalDoors }: Level, shut: Uint8Array): void {
  for (let portal = 0; portal < portals.count; portal++) {
    const first = portals.doors[2 * portal];
    const count = portals.doors[2 * portal + 1];
    let closed = count > 0 ? 1 : 0;
    for (let i = first; i < first + count; i++) closed &= shut[portalDoors.model[i]];
    dst[portal] = closed;
  }
}
