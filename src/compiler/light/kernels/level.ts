// Reads the level's own tables, which src/level/tables.ts describes.
import { scene } from "./scene";
import { integerAt } from "./vector";

export function planeAt(index: i32): v128 {
  const at = scene.planeEquations + ((<usize>index) << 5);
  return f32x4(<f32>load<f64>(at), <f32>load<f64>(at, 8), <f32>load<f64>(at, 16), <f32>load<f64>(at, 24));
}

/** Of a row of `corners`. */
export function vertexAt(corner: i32): i32 {
  return integerAt(scene.cornerVertices, corner);
}

export function positionAt(corner: i32): v128 {
  return f32x4.replace_lane(v128.load(scene.vertexPositions + <usize>vertexAt(corner) * 12), 3, 0);
}

/** The first row of a range. */
export function firstOf(ranges: usize, index: i32): i32 {
  return integerAt(ranges, 2 * index);
}

export function lengthOf(ranges: usize, index: i32): i32 {
  return integerAt(ranges, 2 * index + 1);
}

export function endOf(ranges: usize, index: i32): i32 {
  return firstOf(ranges, index) + lengthOf(ranges, index);
}
