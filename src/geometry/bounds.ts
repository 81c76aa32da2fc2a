import type { Vector } from "./vector.ts";

/** An axis-aligned bounding box (AABB): the mins (x, y, z), then the maxs. */
export type Bounds = [number, number, number, number, number, number];

export function emptyBounds(): Bounds {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

export function isEmpty(bounds: Bounds): boolean {
  return bounds[0] > bounds[3];
}

/** Grows `bounds` to hold points given as x, y, z, x, y, z... A winding is such a list. */
export function addPoints(bounds: Bounds, points: readonly number[]): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    let min = bounds[axis];
    let max = bounds[axis + 3];
    for (let at = axis; at < points.length; at += 3) {
      const value = points[at];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    bounds[axis] = min;
    bounds[axis + 3] = max;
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

export function boundsOfAll(items: readonly { readonly bounds: Bounds }[]): Bounds {
  const bounds = emptyBounds();
  for (let index = 0; index < items.length; index++) addBounds(bounds, items[index].bounds);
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
