// A winding is a convex polygon, anticlockwise seen from the front of its plane. Windings are never changed once made,
// so a cut that misses one hands back the same one. New ones are scratch, until `keep` copies them.
import { EXACT_EPSILON } from "../../../../geometry/epsilons";
import { exists, none } from "../../../../geometry/kernels/references";
import { NONE } from "../constants";
import { Bounds, emptyBounds } from "./bounds";
import { Arena, lasting, scratch } from "./memory";
import { axialPlane, distanceTo, majorAxis, Plane } from "./plane";
import { cross, distance, dot, Point, subtract } from "./point";

/** Where something lies relative to a plane. The values are bits: ACROSS is FRONT | BACK. */
export const ON = 0;
export const FRONT = 1;
export const BACK = 2;
export const ACROSS = 3;

const HEADER_BYTES: usize = 8;

/** Its corners follow it in memory. */
@unmanaged
export class Winding {
  count: i32;
  isKept: bool;

  @operator("[]")
  get(corner: i32): Point {
    return changetype<Point>(changetype<usize>(this) + HEADER_BYTES + <usize>corner * offsetof<Point>());
  }

  /** Counts on round the winding. */
  around(corner: i32): Point {
    return this[corner % this.count];
  }

  add(point: Point): void {
    this[this.count++].moveTo(point.x, point.y, point.z);
  }
}

/** It has no corners yet, and room for so many. */
export function newWinding(capacity: i32, arena: Arena = scratch): Winding {
  const winding = changetype<Winding>(arena.allocate(HEADER_BYTES + <usize>capacity * offsetof<Point>()));
  winding.count = 0;
  winding.isKept = arena === lasting;
  return winding;
}

/** The same winding, in lasting memory. */
export function keep(winding: Winding): Winding {
  if (winding.isKept) return winding;
  const copy = newWinding(winding.count, lasting);
  for (let corner = 0; corner < winding.count; corner++) copy.add(winding[corner]);
  return copy;
}

export function addCorners(bounds: Bounds, winding: Winding): Bounds {
  for (let corner = 0; corner < winding.count; corner++) bounds.addPoint(winding[corner]);
  return bounds;
}

export function boundsOf(winding: Winding, arena: Arena = scratch): Bounds {
  return addCorners(emptyBounds(arena), winding);
}

/** A quadrilateral in the plane that covers all of it that is inside `bounds`. */
export function windingOnPlane(plane: Plane, bounds: Bounds): Winding {
  const normal = plane.normal;
  const w = majorAxis(plane);
  const u = (w + (normal[w] > 0 ? 1 : 2)) % 3;
  const v = 3 - w - u;
  const winding = newWinding(4);
  for (; winding.count < 4; winding.count++) {
    const corner = winding.count;
    const point = winding[corner];
    point[u] = bounds[corner === 1 || corner === 2 ? u + 3 : u];
    point[v] = bounds[corner >= 2 ? v + 3 : v];
    point[w] = (plane.distance - normal[u] * point[u] - normal[v] * point[v]) / normal[w];
  }
  return winding;
}

/** ON, FRONT, BACK or ACROSS. Corners within `epsilon` of the plane count for neither side. */
export function classify(winding: Winding, plane: Plane, epsilon: f64): i32 {
  let above = 0;
  let below = 0;
  const axis = plane.axis;
  if (axis === NONE) {
    for (let corner = 0; corner < winding.count; corner++) {
      const height = distanceTo(plane, winding[corner]);
      above |= i32(height > epsilon);
      below |= i32(height < -epsilon);
    }
    return above * FRONT + below * BACK;
  }
  // Most planes are axial, and for those one coordinate decides.
  for (let corner = 0; corner < winding.count; corner++) {
    const height = winding[corner][axis] - plane.position;
    above |= i32(height > epsilon);
    below |= i32(height < -epsilon);
  }
  return plane.facesUp ? above * FRONT + below * BACK : above * BACK + below * FRONT;
}

/** The part on one side (FRONT or BACK) of a winding that lies ACROSS the plane. Both parts get the same new corners. */
export function partOf(winding: Winding, plane: Plane, side: i32, epsilon: f64): Winding {
  const sign: f64 = side === FRONT ? 1 : -1;
  // A cut adds one corner at most, unless rounding makes a winding waver along the plane.
  const part = newWinding(2 * winding.count);
  let from = winding[winding.count - 1];
  let before = sign * distanceTo(plane, from);
  for (let corner = 0; corner < winding.count; corner++) {
    const to = winding[corner];
    const after = sign * distanceTo(plane, to);
    if ((before > epsilon && after < -epsilon) || (before < -epsilon && after > epsilon)) {
      const share = before / (before - after);
      const x = from.x + share * (to.x - from.x);
      const y = from.y + share * (to.y - from.y);
      const z = from.z + share * (to.z - from.z);
      part[part.count++].moveTo(x, y, z);
    }
    if (after >= -epsilon) part.add(to);
    from = to;
    before = after;
  }
  scratch.top = changetype<usize>(part[part.count]);
  return part;
}

/** What lies on one side (FRONT or BACK) of the plane, or none. A winding in the plane is kept. */
export function clip(winding: Winding, plane: Plane, side: i32, epsilon: f64): Winding {
  const sides = classify(winding, plane, epsilon);
  if (sides === ACROSS) return partOf(winding, plane, side, epsilon);
  return sides === side || sides === ON ? winding : none<Winding>();
}

/** The part of the plane that is inside the box, or none. */
export function sectionOf(plane: Plane, bounds: Bounds): Winding {
  const axis = majorAxis(plane);
  const whole = windingOnPlane(plane, bounds);
  if (plane.axis !== NONE) {
    const position = whole[0][axis];
    const isInside = position >= bounds[axis] - EXACT_EPSILON && position <= bounds[axis + 3] + EXACT_EPSILON;
    return isInside ? whole : none<Winding>();
  }
  const above = clip(whole, axialPlane(axis, 1, bounds[axis]), FRONT, EXACT_EPSILON);
  return exists(above) ? clip(above, axialPlane(axis, 1, bounds[axis + 3]), BACK, EXACT_EPSILON) : above;
}

export function reverseWinding(winding: Winding): Winding {
  const reversed = newWinding(winding.count);
  for (let corner = winding.count - 1; corner >= 0; corner--) reversed.add(winding[corner]);
  return reversed;
}

export function moveWinding(winding: Winding, offset: Point): Winding {
  const moved = newWinding(winding.count);
  for (let corner = 0; corner < winding.count; corner++) {
    const point = winding[corner];
    moved[moved.count++].moveTo(point.x + offset.x, point.y + offset.y, point.z + offset.z);
  }
  return moved;
}

/** The mean of the corners. */
export function centerOf(winding: Winding, arena: Arena = scratch): Point {
  let x: f64 = 0;
  let y: f64 = 0;
  let z: f64 = 0;
  for (let corner = 0; corner < winding.count; corner++) {
    const point = winding[corner];
    x += point.x;
    y += point.y;
    z += point.z;
  }
  const count = <f64>winding.count;
  return arena.make<Point>().moveTo(x / count, y / count, z / count);
}

export function areaOf(winding: Winding): f64 {
  const first = winding[0];
  let x: f64 = 0;
  let y: f64 = 0;
  let z: f64 = 0;
  for (let corner = 2; corner < winding.count; corner++) {
    const a = winding[corner - 1];
    const b = winding[corner];
    x += (a.y - first.y) * (b.z - first.z) - (a.z - first.z) * (b.y - first.y);
    y += (a.z - first.z) * (b.x - first.x) - (a.x - first.x) * (b.z - first.z);
    z += (a.x - first.x) * (b.y - first.y) - (a.y - first.y) * (b.x - first.x);
  }
  return sqrt(x * x + y * y + z * z) / 2;
}

/** Twice the area over the perimeter: the width of a long strip, and never less than a third of the true width. */
export function widthOf(winding: Winding): f64 {
  let perimeter: f64 = 0;
  for (let from = winding.count - 1, to = 0; to < winding.count; from = to++) {
    perimeter += distance(winding[to], winding[from]);
  }
  return perimeter > 0 ? (2 * areaOf(winding)) / perimeter : 0;
}

/** How far b lies outside the straight way from a to c, in a winding on `plane`. Negative where b is a dent. */
export function bulge(a: Point, b: Point, c: Point, plane: Plane): f64 {
  const mark = scratch.mark();
  const area = dot(plane.normal, cross(subtract(b, a), subtract(c, a)));
  scratch.release(mark);
  const size = distance(c, a);
  return size === 0 ? area : area / size;
}
