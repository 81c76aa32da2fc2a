import { vec3 } from "gl-matrix";
import { cosine, sine } from "../angles.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { colorKey, NAME_KEYS, numberKey, positiveKey, textKey } from "../keys.ts";
import { waitAt } from "./markers.ts";

/** Above 1, so that it shows on walls that are lit already. */
const BRIGHTNESS = 1.4;

export const miscLight = defineEntity({
  classname: "misc_light",
  description: "A moving light, which is not baked. Triggering it switches it.",
  color: [255, 255, 160],
  keys: {
    ...NAME_KEYS,
    _color: colorKey("255 255 255", "Colour"),
    radius: positiveKey(200, "How far it reaches"),
    sprite: textKey("glow", "What is seen of it; none for nothing"),
    target: textKey("", "A path_corner to travel to", "target"),
    orbit: numberKey(0, "Without a target, the radius of a circle to travel round its origin"),
    speed: positiveKey(80, "Units a second"),
  },
  flags: { startsOff: { bit: 1, description: "Starts off" } },
  assets: ({ sprite }) => ({ sprites: sprite === "none" ? [] : [sprite] }),
  spawn(entity, { _color, radius, sprite, target, orbit, speed }, { startsOff }) {
    vec3.scale(entity.lightColor, _color, BRIGHTNESS);
    entity.onUse = () => {
      entity.lightRadius = radius - entity.lightRadius;
      const instance = entity.lightRadius > 0 ? entity.showSprite(sprite) : entity.hide();
      if (instance) instance.glow = 1;
    };
    if (!startsOff) entity.onUse();
    if (target) entity.onReady = () => followCorners(entity, speed);
    else if (orbit) circle(entity, orbit, speed);
  },
});

function followCorners(entity: Entity, speed: number): void {
  let corner = entity.findTarget();
  let leaveTime = 0;
  entity.onStep = () => {
    if (!corner || entity.game.time < leaveTime) return;
    const share = (speed * STEP) / vec3.distance(entity.origin, corner.origin);
    vec3.lerp(entity.origin, entity.origin, corner.origin, Math.min(share, 1));
    if (share < 1) return;
    leaveTime = entity.game.time + waitAt(corner);
    corner = corner.findTarget();
  };
}

function circle(entity: Entity, radius: number, speed: number): void {
  const [x, y] = entity.origin;
  const start = entity.angles[1];
  entity.onStep = () => {
    const angle = start + (180 * speed * entity.game.time) / (Math.PI * radius);
    entity.origin[0] = x + radius * cosine(angle);
    entity.origin[1] = y + radius * sine(angle);
  };
}
