// Reads accessors, and turns glTF's axes and metres into the engine's: its +Z (front) is our +X, its +X (left) our +Y.
import type { Accessor } from "@gltf-transform/core";
import { mat4, type ReadonlyMat4 } from "gl-matrix";
import type { Track } from "../model.ts";

export const UNITS_PER_METRE = 32;
/** Far beyond any model, and short of where products of a few such numbers overflow. */
const LARGEST = 1e9;

// biome-ignore format: A row for each column of the matrix.
const TO_WORLD = mat4.fromValues(
  0, UNITS_PER_METRE, 0, 0,
  0, 0, UNITS_PER_METRE, 0,
  UNITS_PER_METRE, 0, 0, 0,
  0, 0, 0, 1,
);
const FROM_WORLD = mat4.invert(mat4.create(), TO_WORLD) as mat4;

export function checkNumbers<Values extends ArrayLike<number>>(values: Values): Values {
  for (let at = 0; at < values.length; at++) {
    if (typeof values[at] !== "number" || !(Math.abs(values[at]) <= LARGEST))
      throw new Error("a value is out of range");
  }
  return values;
}

/** Zeros where there is no accessor. */
export function readValues(accessor: Accessor | null | undefined, count: number, width: number): Float32Array {
  const values = new Float32Array(count * width);
  if (!accessor) return values;
  if (accessor.getCount() !== count || accessor.getElementSize() !== width) throw new Error("its attributes disagree");
  if (!accessor.getNormalized()) values.set(accessor.getArray() ?? []);
  else for (let row = 0; row < count; row++) values.set(accessor.getElement(row, []), row * width);
  return checkNumbers(values);
}

export function matrixInWorld(matrix: ReadonlyMat4): mat4 {
  const product = mat4.multiply(mat4.create(), TO_WORLD, matrix);
  return mat4.multiply(product, product, FROM_WORLD);
}

export function channelInWorld(channel: Track["channel"], [x, y, z, w]: readonly number[]): number[] {
  if (channel === "scale") return [z, x, y];
  if (channel === "translation") return [z, x, y].map((metres) => UNITS_PER_METRE * metres);
  const length = Math.hypot(x, y, z, w);
  return length > 0 ? [z, x, y, w].map((part) => part / length) : [0, 0, 0, 1];
}
