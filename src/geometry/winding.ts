// A winding is a convex polygon: x, y, z for each corner, anticlockwise seen from the front of its plane.
// Windings are never changed once made, so a cut that misses one hands back the same array.
import type { Bounds } from "./bounds.ts";
import { EXACT_EPSILON } from "./epsilons.ts";
import { axialPlane, isAxial, majorAxis, normalOf, type Plane } from "./plane.ts";
import { addScaled, scale, type Vector } from "./vector.ts";

export type Winding = readonly number[];

/** Where something lies relative to a plane. The values are bits: ACROSS is FRONT | BACK. */
export const ON = 0;
export const FRONT = 1;
export const BACK = 2;
export const ACROSS = 3;

/**
 * New windings are drafted here and copied out. Each then takes no more room than it needs, and is stored as doubles
 * even where its numbers are whole, so that the engine compiles the loops below for one kind of array.
 */
const draft = Array.of(Number.NaN);

export function cornerOf(winding: Winding, index: number): Vector {
  return [winding[3 * index], winding[3 * index + 1], winding[3 * index + 2]];
}

export function cornersOf(winding: Winding): Vector[] {
  const corners: Vector[] = [];
  for (let index = 0; index < winding.length / 3; index++) corners.push(cornerOf(winding, index));
  return corners;
}

/** A quadrilateral in the plane that covers all of it that is inside `bounds`. */
export function windingOnPlane(plane: Plane, bounds: Bounds): Winding {
  const normal = normalOf(plane);
  const w = majorAxis(plane);
  const u = (w + (normal[w] > 0 ? 1 : 2)) % 3;
  const v = 3 - w - u;
  for (let corner = 0, at = 0; corner < 4; corner++) {
    const a = bounds[corner === 1 || corner === 2 ? u + 3 : u];
    const b = bounds[corner >= 2 ? v + 3 : v];
    const c = (plane.distance - normal[u] * a - normal[v] * b) / normal[w];
    for (let axis = 0; axis < 3; axis++) draft[at++] = axis === u ? a : axis === v ? b : c;
  }
  return draft.slice(0, 12);
}

/** ON, FRONT, BACK or ACROSS, for any list of points. Those within `epsilon` of the plane count for neither side. */
export function classify(points: readonly number[], plane: Plane, epsilon: number): number {
  const { x, y, z, distance } = plane;
  let sides = ON;
  for (let at = 0; at < points.length; at += 3) {
    const height = x * points[at] + y * points[at + 1] + z * points[at + 2] - distance;
    if (height > epsilon) sides |= FRONT;
    else if (height < -epsilon) sides |= BACK;
  }
  return sides;
}

/** The part on one side (FRONT or BACK) of a winding that lies ACROSS the plane. Both parts get the same new corners. */
export function partOf(winding: Winding, plane: Plane, side: number, epsilon: number): Winding {
  const { x, y, z, distance } = plane;
  const sign = side === FRONT ? 1 : -1;
  let size = 0;
  let from = winding.length - 3;
  let before = sign * (x * winding[from] + y * winding[from + 1] + z * winding[from + 2] - distance);
  for (let to = 0; to < winding.length; to += 3) {
    const after = sign * (x * winding[to] + y * winding[to + 1] + z * winding[to + 2] - distance);
    if ((before > epsilon && after < -epsilon) || (before < -epsilon && after > epsilon)) {
      const share = before / (before - after);
      for (let axis = 0; axis < 3; axis++) {
        draft[size++] = winding[from + axis] + share * (winding[to + axis] - winding[from + axis]);
      }
    }
    if (after >= -epsilon) for (let axis = 0; axis < 3; axis++) draft[size++] = winding[to + axis];
    from = to;
    before = after;
  }
  return draft.slice(0, size);
}

/** What lies on one side (FRONT or BACK) of the plane, or null. A winding in the plane is kept. */
export function clip(winding: Winding, plane: Plane, side: number, epsilon: number): Winding | null {
  const sides = classify(winding, plane, epsilon);
  if (sides === ACROSS) return partOf(winding, plane, side, epsilon);
  return sides === side || sides === ON ? winding : null;
}

/** The part of the plane that is inside the box, or null. */
export function sectionOf(plane: Plane, bounds: Bounds): Winding | null {
  const axis = majorAxis(plane);
  const whole = windingOnPlane(plane, bounds);
  if (isAxial(plane))
    return whole[axis] >= bounds[axis] - EXACT_EPSILON && whole[axis] <= bounds[axis + 3] + EXACT_EPSILON
      ? whole
      : null;
  const above = clip(whole, axialPlane(axis, 1, bounds[axis]), FRONT, EXACT_EPSILON);
  return above && clip(above, axialPlane(axis, 1, bounds[axis + 3]), BACK, EXACT_EPSILON);
}

export function reverseWinding(winding: Winding): Winding {
  for (let at = 0; at < winding.length; at++) draft[at] = winding[winding.length - 3 - at + 2 * (at % 3)];
  return draft.slice(0, winding.length);
}

export function moveWinding(winding: Winding, offset: Vector): Winding {
  for (let at = 0; at < winding.length; at++) draft[at] = winding[at] + offset[at % 3];
  return draft.slice(0, winding.length);
}

/** Points or windings laid end to end. */
export function joinPoints(lists: readonly (readonly number[])[]): number[] {
  let size = 0;
  for (let index = 0; index < lists.length; index++) {
    const list = lists[index];
    for (let at = 0; at < list.length; at++) draft[size++] = list[at];
  }
  return draft.slice(0, size);
}

/** The mean of the corners. */
export function centerOf(winding: Winding): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 0; at < winding.length; at += 3) {
    x += winding[at];
    y += winding[at + 1];
    z += winding[at + 2];
  }
  const count = winding.length / 3;
  return [x / count, y / count, z / count];
}

/** The centre of the area. Unlike the mean of the corners, it is not drawn towards a side that has many. */
export function centroidOf(winding: Winding): Vector {
  let sum: Vector = [0, 0, 0];
  for (let at = 6; at < winding.length; at += 3) {
    const triangle = [...winding.slice(0, 3), ...winding.slice(at - 3, at + 3)];
    sum = addScaled(sum, centerOf(triangle), areaOf(triangle));
  }
  const area = areaOf(winding);
  return area > EXACT_EPSILON ? scale(sum, 1 / area) : centerOf(winding);
}

export function areaOf(winding: Winding): number {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 6; at < winding.length; at += 3) {
    const ax = winding[at - 3] - winding[0];
    const ay = winding[at - 2] - winding[1];
    const az = winding[at - 1] - winding[2];
    const bx = winding[at] - winding[0];
    const by = winding[at + 1] - winding[1];
    const bz = winding[at + 2] - winding[2];
    x += ay * bz - az * by;
    y += az * bx - ax * bz;
    z += ax * by - ay * bx;
  }
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

/** Twice the area over the perimeter: the width of a long strip, and never less than a third of the true width. */
export function widthOf(winding: Winding): number {
  let perimeter = 0;
  for (let from = winding.length - 3, to = 0; to < winding.length; from = to, to += 3) {
    const x = winding[to] - winding[from];
    const y = winding[to + 1] - winding[from + 1];
    const z = winding[to + 2] - winding[from + 2];
    perimeter += Math.sqrt(x * x + y * y + z * z);
  }
  return perimeter > 0 ? (2 * areaOf(winding)) / perimeter : 0;
}

/** How far b lies outside the straight way from a to c, in a winding on `plane`. Negative where b is a dent. */
export function bulge(a: Vector, b: Vector, c: Vector, plane: Plane): number {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const uz = b[2] - a[2];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const vz = c[2] - a[2];
  const area = plane.x * (uy * vz - uz * vy) + plane.y * (uz * vx - ux * vz) + plane.z * (ux * vy - uy * vx);
  return area / (Math.sqrt(vx * vx + vy * vy + vz * vz) || 1);
}
