// A winding is a convex polygon: x, y, z for each corner, anticlockwise seen from the front of its plane.
// Windings are never changed once made, so a cut that misses one hands back the same array.
import type { Bounds } from "./bounds.ts";
import { axialPlane, majorAxis, normalOf, type Plane } from "./plane.ts";
import { EXACT } from "./tolerances.ts";
import type { Vector } from "./vector.ts";

export type Winding = readonly number[];

/** Where something lies relative to a plane. The values are bits: Across is Front | Back. */
export const ON = 0;
export const FRONT = 1;
export const BACK = 2;
export const ACROSS = 3;

export function cornerOf(winding: Winding, index: number): Vector {
  return [winding[3 * index], winding[3 * index + 1], winding[3 * index + 2]];
}

export function cornersOf(winding: Winding): Vector[] {
  return Array.from({ length: winding.length / 3 }, (_, index) => cornerOf(winding, index));
}

/** A quadrilateral in the plane that covers all of it that is inside `bounds`. */
export function windingOnPlane(plane: Plane, bounds: Bounds): Winding {
  const normal = normalOf(plane);
  const w = majorAxis(plane);
  const u = (w + (normal[w] > 0 ? 1 : 2)) % 3;
  const v = 3 - w - u;
  const winding = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const a = bounds[corner === 1 || corner === 2 ? u + 3 : u];
    const b = bounds[corner >= 2 ? v + 3 : v];
    winding[3 * corner + u] = a;
    winding[3 * corner + v] = b;
    winding[3 * corner + w] = (plane.distance - normal[u] * a - normal[v] * b) / normal[w];
  }
  return winding;
}

/** ON, FRONT, BACK or ACROSS, for any list of points. Those within `tolerance` of the plane count for neither side. */
export function classify(points: readonly number[], plane: Plane, tolerance: number): number {
  const { x, y, z, distance } = plane;
  let sides = ON;
  for (let at = 0; at < points.length; at += 3) {
    const height = x * points[at] + y * points[at + 1] + z * points[at + 2] - distance;
    if (height > tolerance) sides |= FRONT;
    else if (height < -tolerance) sides |= BACK;
  }
  return sides;
}

/** The part on one side (FRONT or BACK) of a winding that lies ACROSS the plane. Both parts get the same new corners. */
export function partOf(winding: Winding, plane: Plane, side: number, tolerance: number): Winding {
  const { x, y, z, distance } = plane;
  const sign = side === FRONT ? 1 : -1;
  const part: number[] = [];
  let from = winding.length - 3;
  let before = sign * (x * winding[from] + y * winding[from + 1] + z * winding[from + 2] - distance);
  for (let to = 0; to < winding.length; to += 3) {
    const after = sign * (x * winding[to] + y * winding[to + 1] + z * winding[to + 2] - distance);
    if ((before > tolerance && after < -tolerance) || (before < -tolerance && after > tolerance)) {
      const share = before / (before - after);
      part.push(
        winding[from] + share * (winding[to] - winding[from]),
        winding[from + 1] + share * (winding[to + 1] - winding[from + 1]),
        winding[from + 2] + share * (winding[to + 2] - winding[from + 2]),
      );
    }
    if (after >= -tolerance) part.push(winding[to], winding[to + 1], winding[to + 2]);
    from = to;
    before = after;
  }
  return part;
}

/** What lies on one side (FRONT or BACK) of the plane, or null. A winding in the plane is kept. */
export function clip(winding: Winding, plane: Plane, side: number, tolerance: number): Winding | null {
  const sides = classify(winding, plane, tolerance);
  if (sides === ACROSS) return partOf(winding, plane, side, tolerance);
  return sides === side || sides === ON ? winding : null;
}

/** The part of the plane that is inside the box, or null. */
export function sectionOf(plane: Plane, bounds: Bounds): Winding | null {
  const axis = majorAxis(plane);
  const above = clip(windingOnPlane(plane, bounds), axialPlane(axis, 1, bounds[axis]), FRONT, EXACT);
  return above && clip(above, axialPlane(axis, 1, bounds[axis + 3]), BACK, EXACT);
}

export function reverseWinding(winding: Winding): Winding {
  const reversed: number[] = [];
  for (let at = winding.length - 3; at >= 0; at -= 3) reversed.push(winding[at], winding[at + 1], winding[at + 2]);
  return reversed;
}

export function moveWinding(winding: Winding, offset: Vector): Winding {
  const moved: number[] = [];
  for (let at = 0; at < winding.length; at++) moved.push(winding[at] + offset[at % 3]);
  return moved;
}

/** Points or windings laid end to end. `flat` would box the numbers, and slow every function that they pass through. */
export function joinPoints(lists: readonly (readonly number[])[]): number[] {
  const points: number[] = [];
  for (const list of lists) for (let at = 0; at < list.length; at++) points.push(list[at]);
  return points;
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
