import type { Level } from "../level/level.ts";
import { type Figure, Shape } from "./scene.ts";

/** Writes a box in world space (least corner, then greatest) that holds the figure, whichever way it faces. */
export function figureBounds(dst: Float64Array, level: Level, figure: Figure): void {
  const { origin, angles, asset } = figure;
  let radius = 0;
  if (figure.shape === Shape.Mesh) {
    radius = level.meshes[asset].radius * figure.scale;
  } else if (figure.shape === Shape.Sprite) {
    const { left, right, bottom, top } = level.sprites[asset];
    radius = Math.max(Math.abs(left), Math.abs(right), Math.abs(bottom), Math.abs(top)) * figure.scale;
  } else if (angles[0] === 0 && angles[1] === 0 && angles[2] === 0) {
    for (let i = 0; i < 6; i++) dst[i] = origin[i % 3] + level.models.bounds[6 * asset + i];
    return;
  } else {
    const { bounds } = level.models;
    for (let at = 6 * asset; at < 6 * asset + 3; at++) radius += Math.max(bounds[at] ** 2, bounds[at + 3] ** 2);
    radius = Math.sqrt(radius);
  }
  for (let axis = 0; axis < 3; axis++) {
    dst[axis] = origin[axis] - radius;
    dst[axis + 3] = origin[axis] + radius;
  }
}
