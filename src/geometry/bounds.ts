import type { Vector } from "./vector.ts";

/** An axis-aligned box: least x, y, z, then greatest x, y, z. */
export type Bounds = [number, number, number, number, number, number];

export function emptyBounds(): Bounds {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

export function isEmpty(bounds: Bounds): boolean {
  return bounds[0] > bounds[3];
}

/** Grows `bounds` to hold points given as x, y, z, x, y, z... A winding is such a list. */
export function addPoints(bounds: Bounds, points: readonly number[]): Bounds {
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[at + axis];
      if (value < bounds[axis]) bounds[axis] = value;
      if (value > bounds[axis + 3]) bounds[axis + 3] = value;
    }
  }
  return bounds;
}

export function addBounds(bounds: Bounds, other: Bounds): Bounds {
  return isEmpty(other) ? bounds : addPoints(bounds, other);
}

export function boundsOf(points: readonly number[]): Bounds {
  return addPoints(emptyBounds(), points);
}

export function boundsOfSegment(a: Vector, b: Vector): Bounds {
  const { min, max } = Math;
  return [min(a[0], b[0]), min(a[1], b[1]), min(a[2], b[2]), max(a[0], b[0]), max(a[1], b[1]), max(a[2], b[2])];
}

export function boundsOfAll(items: Iterable<{ readonly bounds: Bounds }>): Bounds {
  const bounds = emptyBounds();
  for (const item of items) addBounds(bounds, item.bounds);
  return bounds;
}

export function expand(b: Bounds, margin: number): Bounds {
  return [b[0] - margin, b[1] - margin, b[2] - margin, b[3] + margin, b[4] + margin, b[5] + margin];
}

export function centerOfBounds(b: Bounds): Vector {
  return [(b[0] + b[3]) / 2, (b[1] + b[4]) / 2, (b[2] + b[5]) / 2];
}

/** Whether two boxes overlap, or come within `margin` of each other. */
export function touches(a: Bounds, b: Bounds, margin: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (a[axis] > b[axis + 3] + margin || b[axis] > a[axis + 3] + margin) return false;
  }
  return true;
}
