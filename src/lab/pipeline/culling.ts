// Boxes and lines against the planes of a convex volume, such as the frustum.
import type { Bounds } from "../../geometry/bounds.ts";
import { distanceTo, type Plane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import { ACROSS, BACK, FRONT } from "../../geometry/winding.ts";

/** FRONT, BACK or ACROSS. Two corners decide it: those that lie farthest along the normal and farthest against it. */
export function sideOfBox(box: Bounds, plane: Plane): number {
  const { x, y, z, distance } = plane;
  const max = x * box[x > 0 ? 3 : 0] + y * box[y > 0 ? 4 : 1] + z * box[z > 0 ? 5 : 2];
  const min = x * box[x > 0 ? 0 : 3] + y * box[y > 0 ? 1 : 4] + z * box[z > 0 ? 2 : 5];
  if (max < distance) return BACK;
  return min >= distance ? FRONT : ACROSS;
}

/** Bit i of a corner's index tells whether it is at the greater end of axis i. */
export function cornersOfBox(box: Bounds): Vector[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [box[i & 1 ? 3 : 0], box[i & 2 ? 4 : 1], box[i & 4 ? 5 : 2]]);
}

/** The part of a line in front of all the planes, as shares of the line. Empty if its end is not after its start. */
export function intervalInside(from: Vector, to: Vector, planes: readonly Plane[]): [number, number] {
  let [start, end] = [0, 1];
  for (const plane of planes) {
    const [before, after] = [distanceTo(plane, from), distanceTo(plane, to)];
    if (before < 0 && after < 0) return [1, 0];
    if (before < 0) start = Math.max(start, before / (before - after));
    if (after < 0) end = Math.min(end, before / (before - after));
  }
  return [start, end];
}
