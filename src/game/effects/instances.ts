// Writes entities into the scene, part of the way from their last step to the present one.
import { vec3 } from "gl-matrix";
import { MAX_MOVING_LIGHTS, type Scene, Shape } from "../../world/scene.ts";
import type { Vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";
import { placeBetweenSteps } from "../motion/portals.ts";

/** Only an instance that has moved or turned is linked again. Written out, since a call would box its numbers. */
export function presentInstances(scene: Scene, entities: readonly Entity[], fraction: number): void {
  for (let index = 0; index < entities.length; index++) {
    const entity = entities[index];
    const { instance } = entity;
    if (!instance) continue;
    const { origin, previousOrigin, angles, previousAngles } = entity;
    if (entity.attachment !== null || instance.carrier !== null) {
      instance.carrier = entity.attachment?.to.instance ?? null;
      instance.joint = entity.attachment?.joint ?? "";
    }
    const scale = instance.carrier ? entity.scale * instance.carrier.scale : entity.scale;
    let changed = instance.scale !== scale;
    instance.scale = scale;
    instance.opacity = entity.opacity;
    instance.glow = entity.glow;
    instance.castsShadow = entity.castsShadow;
    instance.switched = entity.switched;
    if (instance.animation !== entity.animation) instance.animation = entity.animation;
    instance.skin = entity.skin;
    if (instance.hiddenParts !== entity.hiddenParts) instance.hiddenParts = entity.hiddenParts;
    for (let i = 0; i < 3; i++) {
      const place = previousOrigin[i] + (origin[i] - previousOrigin[i]) * fraction + (i === 2 ? entity.lift : 0);
      const turn = angles[i] - previousAngles[i];
      const angle = turn === 0 ? angles[i] : previousAngles[i] + (turn - 360 * Math.round(turn / 360)) * fraction;
      // A mesh or a sprite is linked by the ball round it, which turning does not change.
      changed ||= place !== instance.origin[i] || (instance.shape === Shape.Model && angle !== instance.angles[i]);
      instance.origin[i] = place;
      instance.angles[i] = angle;
    }
    if (changed) placeBetweenSteps(scene.linkedPortals, origin, instance.origin, instance.angles);
    if (changed || !scene.links.isLinked(instance)) scene.links.link(instance);
  }
}

/** Where there are more lights than the scene holds, those nearest to the eye shine. */
export function presentLights(scene: Scene, entities: readonly Entity[], fraction: number, eye: Vector): void {
  scene.lightCount = 0;
  for (let index = 0; index < entities.length; index++) {
    const entity = entities[index];
    if (entity.lightRadius <= 0) continue;
    const full = scene.lightCount === MAX_MOVING_LIGHTS;
    const light = scene.lights[full ? farthestLight(scene, eye) : scene.lightCount++];
    if (full && vec3.squaredDistance(light.origin, eye) <= vec3.squaredDistance(entity.origin, eye)) continue;
    vec3.lerp(light.origin, entity.previousOrigin, entity.origin, fraction);
    placeBetweenSteps(scene.linkedPortals, entity.origin, light.origin);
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
