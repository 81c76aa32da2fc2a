// Linked portals as records, and where they take a point. visibility/linked-portals.ts looks through them.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, greater, lesser, minus, mix, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { allocateRecords, nth } from "../core/memory";
import { LinkedPortal, world } from "./records";
import { pointToWorld } from "./transform";
import { isLineClear, leafAt } from "./tree";

/** Units from an opening at which a point is surely in the room and not in the wall. */
const CLEARANCE: f32 = 0.125;

export function createLinkedPortals(count: i32): void {
  world.linkedPortals = allocateRecords<LinkedPortal>(count);
  world.linkedPortalCount = count;
}

export function linkedPortalAddress(row: i32): usize {
  return changetype<usize>(nth(world.linkedPortals, row));
}

export function linkSurface(surface: i32, row: i32): void {
  nth(world.surfaces, surface).linkedPortal = nth(world.linkedPortals, row);
}

/** Where a point by the portal is on its partner's side. */
export function carriedPoint(portal: LinkedPortal, point: v128): v128 {
  return pointToWorld(portal, minus(point, portal.centre));
}

export function isInAabb(point: v128, mins: v128, maxs: v128): bool {
  return (i32x4.bitmask(v128.and(f32x4.ge(point, mins), f32x4.le(point, maxs))) & 7) === 7;
}

function footOf(portal: LinkedPortal, point: v128): v128 {
  return minus(point, scaled(portal.plane, distanceTo(portal.plane, point)));
}

/** Whether a point is straight before or behind the rectangle round the opening. */
export function isFramedBy(portal: LinkedPortal, point: v128): bool {
  return isInAabb(footOf(portal, point), minus(portal.mins, splat(CLEARANCE)), plus(portal.maxs, splat(CLEARANCE)));
}

/** The place in the room, just before the opening, that is about the nearest to a point. */
export function justBefore(portal: LinkedPortal, point: v128): v128 {
  const nearest = greater(portal.mins, lesser(portal.maxs, footOf(portal, point)));
  return plus(mix(nearest, portal.centre, splat(0.01)), scaled(portal.plane, CLEARANCE));
}

/** An open portal that has the point less than `reach` before it, or in the wall that far behind it; or none. */
export function linkedPortalNear(point: v128, reach: f32): LinkedPortal {
  for (let i = 0; i < world.linkedPortalCount; i++) {
    const portal = nth(world.linkedPortals, i);
    const height = distanceTo(portal.plane, point);
    if (Mathf.abs(height) >= reach || !portal.isOpen || !exists(portal.partner) || !isFramedBy(portal, point)) continue;
    if (height >= 0 || !exists(leafAt(point).cell)) return portal;
  }
  return none<LinkedPortal>();
}

/** Whether a line from behind `exit` comes out of its opening, and meets no solid leaf in either room. */
export function isLineClearThrough(exit: LinkedPortal, from: v128, to: v128): bool {
  const before = Mathf.min(distanceTo(exit.plane, from), 0);
  const after = distanceTo(exit.plane, to);
  if (after <= 0) return false;
  const crossing = mix(from, to, splat(before / (before - after)));
  const step = scaled(exit.plane, CLEARANCE);
  if (!isFramedBy(exit, crossing) || !isLineClear(plus(crossing, step), to)) return false;
  return isLineClear(carriedPoint(exit, from), carriedPoint(exit, minus(crossing, step)));
}
