// Writes entities into the scene, part of the way from their last step to the present one.
import { vec3 } from "gl-matrix";
import { MAX_MOVING_LIGHTS, type Scene } from "../../world/scene.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { wrapAngle } from "../angles.ts";
import type { Entity } from "../entity.ts";

const origin = vector();
const angles = vector();

/** Only a figure that has moved or turned is linked again. */
export function presentFigures(scene: Scene, entities: readonly Entity[], fraction: number): void {
  for (const entity of entities) {
    const { figure, previousAngles } = entity;
    if (!figure) continue;
    vec3.lerp(origin, entity.previousOrigin, entity.origin, fraction);
    for (let i = 0; i < 3; i++) {
      angles[i] = previousAngles[i] + wrapAngle(entity.angles[i] - previousAngles[i]) * fraction;
    }
    const still = vec3.exactEquals(origin, figure.origin) && vec3.exactEquals(angles, figure.angles);
    if (still && scene.links.isLinked(figure)) continue;
    vec3.copy(figure.origin, origin);
    vec3.copy(figure.angles, angles);
    scene.links.link(figure);
  }
}

/** Where there are more lights than the scene holds, those nearest to the eye shine. */
export function presentLights(scene: Scene, entities: readonly Entity[], fraction: number, eye: Vector): void {
  scene.lightCount = 0;
  for (const entity of entities) {
    if (entity.lightRadius <= 0) continue;
    const full = scene.lightCount === MAX_MOVING_LIGHTS;
    const light = scene.lights[full ? farthestLight(scene, eye) : scene.lightCount++];
    if (full && vec3.squaredDistance(light.origin, eye) <= vec3.squaredDistance(entity.origin, eye)) continue;
    vec3.lerp(light.origin, entity.previousOrigin, entity.origin, fraction);
    vec3.copy(light.color, entity.lightColor);
    light.radius = entity.lightRadius;
  }
}

function farthestLight({ lights }: Scene, eye: Vector): number {
  let farthest = 0;
  for (let i = 1; i < lights.length; i++) {
    if (vec3.squaredDistance(lights[i].origin, eye) > vec3.squaredDistance(lights[farthest].origin, eye)) farthest = i;
  }
  return farthest;
}
