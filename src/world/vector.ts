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

// These return their first argument, but gl-matrix's own types forget what kind of array it was.
declare module "gl-matrix" {
  namespace vec3 {
    function set(out: Vector, x: number, y: number, z: number): Vector;
    function copy(out: Vector, a: ReadonlyVec3): Vector;
    function normalize(out: Vector, a: ReadonlyVec3): Vector;
    function scale(out: Vector, a: ReadonlyVec3, factor: number): Vector;
    function add(out: Vector, a: ReadonlyVec3, b: ReadonlyVec3): Vector;
    function subtract(out: Vector, a: ReadonlyVec3, b: ReadonlyVec3): Vector;
    function scaleAndAdd(out: Vector, a: ReadonlyVec3, b: ReadonlyVec3, factor: number): Vector;
    function cross(out: Vector, a: ReadonlyVec3, b: ReadonlyVec3): Vector;
    function lerp(out: Vector, a: ReadonlyVec3, b: ReadonlyVec3, share: number): Vector;
  }
}
