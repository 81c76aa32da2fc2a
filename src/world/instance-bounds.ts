import type { Level, Sprite } from "../level/level.ts";
import { type Instance, Shape } from "./instance.ts";

const spriteRadii = new WeakMap<Sprite, number>();

/** An upright sprite turns about one axis, and its corners can reach no farther along any than its edges do. */
function radiusOfSprite(sprite: Sprite): number {
  let radius = spriteRadii.get(sprite);
  if (radius === undefined) {
    const edges = [sprite, ...(sprite.poses?.flat() ?? [])].flatMap(({ left, right, bottom, top }) => [
      left,
      right,
      bottom,
      top,
    ]);
    radius = edges.reduce((most, edge) => Math.max(most, Math.abs(edge)), 0);
    if ((sprite.orientation ?? "upright") !== "upright") radius *= Math.SQRT2;
    spriteRadii.set(sprite, radius);
  }
  return radius;
}

/** Writes a box in world space (least corner, then greatest) that holds the instance, whichever way it faces. */
export function instanceBounds(dst: Float64Array, level: Level, instance: Instance): void {
  const { origin, angles, asset } = instance;
  let radius = 0;
  if (instance.shape === Shape.Mesh) {
    radius = level.meshes[asset].radius * instance.scale;
  } else if (instance.shape === Shape.Sprite) {
    radius = radiusOfSprite(level.sprites[asset]) * instance.scale;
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
