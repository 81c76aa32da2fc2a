import { MAX_CORNERS, MAX_LINKED_PORTALS } from "./constants.ts";
import { check } from "./fault.ts";
import type { Level } from "./level.ts";
import { NONE } from "./tables.ts";

const TOLERANCE = 1e-4;

/** `maxCoordinate` bounds every number that is a place. */
export function checkLinkedPortals({ linkedPortals, linkedCorners, entities }: Level, maxCoordinate: number): void {
  const { count, entity, partner, plane, corners, misfit, camera } = linkedPortals;
  check(count <= MAX_LINKED_PORTALS, "it has too many linked portals");
  for (const values of [linkedCorners.position, plane, camera]) {
    check(
      values.every((value) => Math.abs(value) <= maxCoordinate),
      "it has a linked portal too far away",
    );
  }
  for (let i = 0; i < count; i++) {
    const [x, y, z] = plane.subarray(4 * i);
    const isMonitor = partner[i] === NONE;
    check(entity[i] > 0 && entity[i] < entities.length, "linkedPortals.entity is out of range", i);
    check(isMonitor || (partner[i] !== i && partner[partner[i]] === i), "linkedPortals.partner is no pair", i);
    const isUnit = Math.abs(x * x + y * y + z * z - 1) < TOLERANCE;
    check(isUnit && (isMonitor || Math.abs(z) < TOLERANCE), "linkedPortals.plane is wrong", i);
    check(corners[2 * i + 1] >= 3 && corners[2 * i + 1] <= MAX_CORNERS, "linkedPortals.corners is not a polygon", i);
    check(misfit[i] >= 0 && misfit[i] <= 1, "linkedPortals.misfit is out of range", i);
  }
}
