// From the engine's units and axes to glTF's metres, with Y up. This undoes src/formats/gltf/values.ts, so a prop comes out
// as its own file had it: our +X is glTF's +Z (front), our +Y its +X (left) and our +Z its +Y (up).
import { mat4, quat } from "gl-matrix";
import { UNITS_PER_METRE } from "../formats/gltf/values.ts";
import { Channel } from "../level/level.ts";
import { anglesToAxes } from "../world/camera.ts";

type Triple = [number, number, number];
type Quaternion = [number, number, number, number];

/** For each of glTF's axes, and then the fourth coordinate, the engine's. */
const AXES = [1, 2, 0, 3];

export function pointInGltf(values: ArrayLike<number>, at = 0): Triple {
  return [values[at + 1] / UNITS_PER_METRE, values[at + 2] / UNITS_PER_METRE, values[at] / UNITS_PER_METRE];
}

/** Always of unit length, as glTF demands. */
export function directionInGltf(values: ArrayLike<number>, at = 0): Triple {
  const length = Math.hypot(values[at], values[at + 1], values[at + 2]);
  return length > 0 ? [values[at + 1] / length, values[at + 2] / length, values[at] / length] : [0, 1, 0];
}

export function scaleInGltf(values: ArrayLike<number>, at: number): Triple {
  return [values[at + 1], values[at + 2], values[at]];
}

export function quaternionInGltf(values: ArrayLike<number>, at: number): Quaternion {
  const [x, y, z, w] = AXES.map((axis) => values[at + axis]);
  const length = Math.hypot(x, y, z, w);
  return length > 0 ? [x / length, y / length, z / length, w / length] : [0, 0, 0, 1];
}

export const CHANNELS = {
  [Channel.translation]: { path: "translation", inGltf: pointInGltf },
  [Channel.rotation]: { path: "rotation", inGltf: quaternionInGltf },
  [Channel.scale]: { path: "scale", inGltf: scaleInGltf },
} as const;

/** From pitch, yaw and roll. */
export function rotationInGltf(angles: ArrayLike<number>): Quaternion {
  const axes = new Float64Array(9);
  anglesToAxes(axes, angles);
  const [forward, right, up] = [0, 3, 6].map((at) => directionInGltf(axes, at));
  const rotation: Quaternion = [0, 0, 0, 1];
  quat.normalize(rotation, quat.fromMat3(rotation, [...right.map((part) => -part), ...up, ...forward]));
  return rotation;
}

/** For an affine matrix, in columns. */
export function matrixInGltf(values: ArrayLike<number>, at: number): number[] {
  const matrix = Array.from(mat4.create());
  for (let column = 0; column < 4; column++) {
    for (let row = 0; row < 3; row++)
      matrix[4 * column + row] = values[at + 4 * AXES[column] + AXES[row]] / (column === 3 ? UNITS_PER_METRE : 1);
  }
  return matrix;
}

/** From an sRGB value, where 1 is white. */
export function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}
