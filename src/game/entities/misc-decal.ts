import { DECAL_REACH } from "../../level/effects.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, numberKey, positiveKey, textKey } from "../keys.ts";

const AXES = [0, 1, 2].flatMap((axis) => [-1, 1].map((sign) => [0, 1, 2].map((other) => (other === axis ? sign : 0))));

export const miscDecal = defineEntity({
  classname: "misc_decal",
  description: `A picture on the nearest wall, floor, ceiling or door within ${DECAL_REACH} units.`,
  box: { min: [-4, -4, -4], max: [4, 4, 4] },
  keys: {
    ...NAME_KEYS,
    sprite: textKey("", "The picture's name", "sprite"),
    scale: positiveKey(1, "Multiplies its size"),
    roll: numberKey(0, "Degrees by which it is turned anticlockwise"),
    alpha: positiveKey(1, "Its opacity"),
  },
  ready(self) {
    const { game, origin, values } = self;
    // Each ray starts a unit back, so that an origin that lies on a face finds that face.
    const along = (way: number[], units: number) => way.map((part, axis) => origin[axis] + units * part);
    const [nearest] = AXES.map((way) => game.trace(along(way, -1), along(way, DECAL_REACH), { as: "sight" }))
      .filter(({ entity, startsInside, hitSky }) => entity && !startsInside && !hitSky)
      .sort((a, b) => a.fraction - b.fraction);
    if (!nearest) return;
    const options = { on: nearest.entity, scale: values.scale, angle: values.roll, opacity: values.alpha };
    game.decals.add(values.sprite, nearest.end, nearest.normal, options, self);
  },
});
