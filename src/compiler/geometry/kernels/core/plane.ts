import { none } from "../../../../geometry/kernels/references";
import { NONE } from "../constants";
import { Bounds } from "./bounds";
import { Arena, scratch } from "./memory";
import { cross, dot, lengthOf, Point, pointAt, subtract } from "./point";

/** A unit normal (x, y, z) and a distance. A point p is in front where `dot(normal, p) - distance >= 0`. */
@unmanaged
export class Plane {
  x: f64;
  y: f64;
  z: f64;
  distance: f64;
  /** Where an axial plane crosses its axis. */
  position: f64;
  /** The axis that an axial plane crosses, or NONE. */
  axis: i32;
  /** Whether an axial plane faces up its axis. */
  facesUp: bool;
  /** Only a plane of the set in plane-set.ts has these. `number ^ 1` is the number of the reverse. */
  number: i32;
  reverse: Plane;

  get normal(): Point {
    return changetype<Point>(this);
  }
}

export function makePlane(x: f64, y: f64, z: f64, distance: f64, arena: Arena = scratch): Plane {
  const plane = arena.make<Plane>();
  // Adding zero turns -0 into 0, so that equal planes have equal bytes.
  plane.normal.moveTo(x + 0, y + 0, z + 0);
  plane.distance = distance + 0;
  const isAxial = x === 0 ? y === 0 || z === 0 : y === 0 && z === 0;
  plane.axis = isAxial ? majorAxis(plane) : NONE;
  plane.facesUp = x + y + z > 0;
  plane.position = plane.facesUp ? plane.distance : -plane.distance;
  return plane;
}

/** The plane from whose front a, b, c run clockwise, as in a .map file. None if they lie on one line. */
export function planeThrough(a: Point, b: Point, c: Point): Plane {
  const normal = cross(subtract(a, b), subtract(c, b));
  const size = lengthOf(normal);
  if (!(size > 1e-9)) return none<Plane>();
  normal.moveTo(normal.x / size, normal.y / size, normal.z / size);
  return makePlane(normal.x, normal.y, normal.z, dot(normal, b));
}

/** The plane at `position` along an axis, facing up it (`sign` 1) or down it (-1). */
export function axialPlane(axis: i32, sign: f64, position: f64): Plane {
  const normal = pointAt(0, 0, 0);
  normal[axis] = sign;
  return makePlane(normal.x, normal.y, normal.z, sign * position);
}

/** It faces out. Sides are numbered as in `Bounds`. */
export function planeOfBox(bounds: Bounds, side: i32): Plane {
  return axialPlane(side % 3, side < 3 ? -1 : 1, bounds[side]);
}

export function reversePlane(plane: Plane, arena: Arena = scratch): Plane {
  return makePlane(-plane.x, -plane.y, -plane.z, -plane.distance, arena);
}

export function movePlane(plane: Plane, offset: Point): Plane {
  return makePlane(plane.x, plane.y, plane.z, plane.distance + dot(plane.normal, offset));
}

/** Positive in front. */
export function distanceTo(plane: Plane, point: Point): f64 {
  return dot(plane.normal, point) - plane.distance;
}

/** The cosine of the angle between two planes' normals. */
export function alignment(a: Plane, b: Plane): f64 {
  return dot(a.normal, b.normal);
}

/** The axis that the normal is nearest to. */
export function majorAxis(plane: Plane): i32 {
  const x = abs(plane.x);
  const y = abs(plane.y);
  const z = abs(plane.z);
  return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
}
