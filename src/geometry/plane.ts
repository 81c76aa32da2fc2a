import type { Bounds } from "./bounds.ts";
import { cross, dot, length, subtract, type Vector } from "./vector.ts";

/** A unit normal (x, y, z) and a distance. A point p is in front where `dot(normal, p) - distance >= 0`. */
export interface Plane {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly distance: number;
}

export function makePlane(normal: Vector, distance: number): Plane {
  // Adding zero turns -0 into 0, so that equal planes have equal bytes.
  return { x: normal[0] + 0, y: normal[1] + 0, z: normal[2] + 0, distance: distance + 0 };
}

/** The plane from whose front a, b, c run clockwise, as in a .map file. Null if they lie on one line. */
export function planeThrough(a: Vector, b: Vector, c: Vector): Plane | null {
  const direction = cross(subtract(a, b), subtract(c, b));
  const size = length(direction);
  if (!(size > 1e-9)) return null;
  const normal: Vector = [direction[0] / size, direction[1] / size, direction[2] / size];
  return makePlane(normal, dot(normal, b));
}

/** The plane at `position` along an axis, facing up it (`sign` 1) or down it (-1). */
export function axialPlane(axis: number, sign: number, position: number): Plane {
  return makePlane([axis === 0 ? sign : 0, axis === 1 ? sign : 0, axis === 2 ? sign : 0], sign * position);
}

/** In the order of the bounds' own numbers, and facing out. */
export function planesOfBox(bounds: Bounds): Plane[] {
  return bounds.map((position, side) => axialPlane(side % 3, side < 3 ? -1 : 1, position));
}

export function reversePlane(plane: Plane): Plane {
  return makePlane([-plane.x, -plane.y, -plane.z], -plane.distance);
}

export function movePlane(plane: Plane, offset: Vector): Plane {
  return makePlane(normalOf(plane), plane.distance + dot(normalOf(plane), offset));
}

export function normalOf(plane: Plane): Vector {
  return [plane.x, plane.y, plane.z];
}

/** Positive in front. */
export function distanceTo(plane: Plane, point: Vector): number {
  return plane.x * point[0] + plane.y * point[1] + plane.z * point[2] - plane.distance;
}

/** The cosine of the angle between two planes' normals. */
export function alignment(a: Plane, b: Plane): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** The axis that the normal is nearest to. */
export function majorAxis(plane: Plane): number {
  const x = Math.abs(plane.x);
  const y = Math.abs(plane.y);
  const z = Math.abs(plane.z);
  return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
}

export function isAxial(plane: Plane): boolean {
  return plane.x === 0 ? plane.y === 0 || plane.z === 0 : plane.y === 0 && plane.z === 0;
}
