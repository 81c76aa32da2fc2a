import type { Level } from "../level/level.ts";
import { type Instance, Shape } from "./instance.ts";

/** Writes a box in world space (least corner, then greatest) that holds the instance, whichever way it faces. */
export function instanceBounds(dst: Float64Array, level: Level, instance: Instance): void {
  const { origin, angles, asset } = instance;
  let radius = 0;
  if (instance.shape === Shape.Mesh) {
    radius = level.meshes[asset].radius * instance.scale;
  } else if (instance.shape === Shape.Sprite) {
    const { left, right, bottom, top } = level.sprites[asset];
    radius = Math.max(Math.abs(left), Math.abs(right), Math.abs(bottom), Math.abs(top)) * instance.scale;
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
