import { Arena, scratch } from "./memory";

/** A point or a direction. */
@unmanaged
export class Point {
  x: f64;
  y: f64;
  z: f64;

  /** By axis. */
  @operator("[]")
  get(axis: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * <usize>axis);
  }

  @operator("[]=")
  set(axis: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * <usize>axis, value);
  }

  moveTo(x: f64, y: f64, z: f64): Point {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(arena: Arena): Point {
    return arena.make<Point>().moveTo(this.x, this.y, this.z);
  }
}

export function pointAt(x: f64, y: f64, z: f64): Point {
  return scratch.make<Point>().moveTo(x, y, z);
}

export function subtract(a: Point, b: Point): Point {
  return pointAt(a.x - b.x, a.y - b.y, a.z - b.z);
}

/** `a + b * factor`. */
export function addScaled(a: Point, b: Point, factor: f64): Point {
  return pointAt(a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor);
}

export function dot(a: Point, b: Point): f64 {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross(a: Point, b: Point): Point {
  return pointAt(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

export function lengthOf(a: Point): f64 {
  return sqrt(dot(a, a));
}

export function distance(a: Point, b: Point): f64 {
  const x = a.x - b.x;
  const y = a.y - b.y;
  const z = a.z - b.z;
  return sqrt(x * x + y * y + z * z);
}
