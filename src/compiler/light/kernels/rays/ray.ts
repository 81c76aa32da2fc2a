// Finds the nearest hit of a single ray. At each node of the BVH it descends into the nearest box that it enters and
// pushes the others on a stack. Entries that lie beyond the nearest hit so far are skipped.

import { none } from "../../../../geometry/kernels/references";
import {
  allX,
  allY,
  allZ,
  distanceTo,
  dot,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  minus,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { DEFAULT_CHANNEL, QUAD_FENCE } from "../constants";
import { Records } from "../core/arrays";
import { dotsWith, laneOf, minor, nextLane, plusScaled, reciprocal } from "../core/lanes";
import { asNode, asQuad, Child, isQuad, opposite, STACK_ENTRIES, sideMet } from "./bvh";
import { isHole, Quad } from "./quads";

/** Units beyond everything in any level. */
export const FAR: f32 = 1e7;
/** Square units by which a ray may miss an edge and still hit, so that none slips between two quads. */
const EDGE_EPSILON: f32 = 0.05;

/** A child that is left for later, and the distance at which the ray enters its box. */
@unmanaged
class Visit {
  child: Child;
  distance: f32;
}

const stack = changetype<Records<Visit>>(memory.data(STACK_ENTRIES * 16, 16));

/** How far a ray goes to meet a quad's plane. */
export function hitDistance(quad: Quad, origin: v128, direction: v128): f32 {
  return -distanceTo(quad.plane, origin) / dot(quad.plane, direction);
}

/** A point of a quad's plane is inside it when it sees all four edges go anticlockwise. */
function holds(quad: Quad, point: v128): bool {
  const ax = minus(quad.x, allX(point));
  const ay = minus(quad.y, allY(point));
  const az = minus(quad.z, allZ(point));
  const bx = nextLane(ax);
  const by = nextLane(ay);
  const bz = nextLane(az);
  const turns = dotsWith(quad.plane, minor(ay, bz, az, by), minor(az, bx, ax, bz), minor(ax, by, ay, bx));
  return i32x4.all_true(f32x4.ge(turns, splat(-EDGE_EPSILON)));
}

/** Given one side of four boxes on each axis: the distances at which the ray has passed all three, and so enters. */
function pastAll(x: v128, y: v128, z: v128, origin: v128, inverse: v128): v128 {
  return greater(
    greater(times(minus(x, allX(origin)), allX(inverse)), splat(0)),
    greater(times(minus(y, allY(origin)), allY(inverse)), times(minus(z, allZ(origin)), allZ(inverse))),
  );
}

/** The distances at which it has passed any of the three, and so leaves. */
export function pastAny(x: v128, y: v128, z: v128, origin: v128, inverse: v128): v128 {
  return lesser(
    times(minus(x, allX(origin)), allX(inverse)),
    lesser(times(minus(y, allY(origin)), allY(inverse)), times(minus(z, allZ(origin)), allZ(inverse))),
  );
}

/**
 * The nearest of the quads under `root` that shadow the model, if there is one. The direction has length 1.
 * The ray passes through the holes of fences or, without `fences`, through the whole of them.
 */
export function castRay(root: Child, origin: v128, direction: v128, limit: f32, model: i32, fences: bool = true): Quad {
  const inverse = reciprocal(direction);
  const nearX = sideMet(getX(inverse));
  const nearY = sideMet(getY(inverse));
  const nearZ = sideMet(getZ(inverse));
  let nearest = none<Quad>();
  let top = 0;
  let child = root;
  while (true) {
    if (isQuad(child)) {
      const quad = asQuad(child);
      const distance = hitDistance(quad, origin, direction);
      const point = plusScaled(origin, direction, distance);
      const isMet = distance >= 0 && distance < limit && holds(quad, point) && quad.shadows(model, DEFAULT_CHANNEL);
      if (isMet && (quad.kind !== QUAD_FENCE || (fences && !isHole(quad, point)))) {
        nearest = quad;
        limit = distance;
      }
    } else {
      const node = asNode(child);
      const enter = pastAll(node.x(nearX), node.y(nearY), node.z(nearZ), origin, inverse);
      const farX = node.x(opposite(nearX));
      const leave = pastAny(farX, node.y(opposite(nearY)), node.z(opposite(nearZ)), origin, inverse);
      let lanes = i32x4.bitmask(f32x4.le(enter, lesser(leave, splat(limit))));
      if (lanes !== 0) {
        child = node.child(ctz(lanes));
        let distance = laneOf(enter, ctz(lanes));
        for (lanes &= lanes - 1; lanes !== 0; lanes &= lanes - 1) {
          const other = node.child(ctz(lanes));
          const otherDistance = laneOf(enter, ctz(lanes));
          const isNearer = otherDistance < distance;
          stack[top].child = select(child, other, isNearer);
          stack[top++].distance = select(distance, otherDistance, isNearer);
          child = select(other, child, isNearer);
          distance = select(otherDistance, distance, isNearer);
        }
        continue;
      }
    }
    while (top > 0 && stack[top - 1].distance > limit) top--;
    if (top === 0) break;
    child = stack[--top].child;
  }
  return nearest;
}
