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
  state: ({ origin }) => ({ center: origin.slice(), corner: null as Entity | null, leaveTime: 0 }),
  spawn(self) {
    vec3.scale(self.lightColor, self.values._color, BRIGHTNESS);
    self.glow = 1;
    if (!self.flags.startsOff) self.use();
  },
  ready(self) {
    self.state.corner = self.findTarget() ?? null;
  },
  use(self) {
    self.lightRadius = self.values.radius - self.lightRadius;
    if (self.lightRadius > 0) self.showSprite(self.values.sprite);
    else self.hide();
  },
  step({ origin, angles, values: { target, orbit, speed }, state, game: { time } }) {
    const { corner, center } = state;
    if (corner && time >= state.leaveTime) {
      const share = (speed * STEP) / vec3.distance(origin, corner.origin);
      vec3.lerp(origin, origin, corner.origin, Math.min(share, 1));
      if (share < 1) return;
      state.leaveTime = time + waitAt(corner);
      state.corner = corner.findTarget() ?? null;
    } else if (orbit && !target) {
      const angle = angles[1] + (180 * speed * time) / (Math.PI * orbit);
      origin[0] = center[0] + orbit * cosine(angle);
      origin[1] = center[1] + orbit * sine(angle);
    }
  },
});
