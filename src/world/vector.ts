// gl-matrix works on these as they are; its own constructors would make them single precision.
export type Vector = Float64Array;

export function vector(x = 0, y = 0, z = 0): Vector {
  return Float64Array.of(x, y, z);
}

/** Writes the point of a box that is nearest to `point`. The box starts at `bounds[at]`. */
export function clampToBounds(dst: Vector, point: Vector, bounds: ArrayLike<number>, at = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    dst[axis] = Math.min(Math.max(point[axis], bounds[at + axis]), bounds[at + axis + 3]);
  }
}
