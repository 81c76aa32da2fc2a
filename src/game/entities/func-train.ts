import { vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, nonZeroKey, positiveKey, textKey } from "../keys.ts";
import { Mover } from "../motion/mover.ts";
import { waitAt } from "./markers.ts";

export const funcTrain = defineEntity({
  classname: "func_train",
  description: "Carries its least corner from one path_corner to the next. One with a name waits to be triggered.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    target: textKey("", "The path_corner where it starts", "target"),
    speed: positiveKey(100, "Units a second"),
    dmg: nonZeroKey(2, "Damage to what blocks it"),
    sounds: choiceKey(0, "Its sounds", { 0: "silent", 1: "machine" }),
  },
  spawn(entity, { targetname, speed, dmg, sounds }) {
    const mover = new Mover(entity, sounds ? "lift" : null);
    const place = vector();
    let corner: Entity | undefined;

    const placeBy = ({ origin }: Entity) => {
      for (let axis = 0; axis < 3; axis++) place[axis] = origin[axis] - entity.box[axis];
      return place;
    };
    const leave = () => {
      entity.onUse = null;
      corner = corner?.findTarget();
      if (corner) mover.moveTo(placeBy(corner), speed, arrive);
    };
    const arrive = () => {
      const wait = corner ? waitAt(corner) : 0;
      if (wait < 0) entity.onUse = leave;
      else if (wait > 0) entity.after(wait, leave);
      else leave();
    };
    entity.onBlocked = (other) => other.hurt(dmg);
    entity.onReady = () => {
      corner = entity.findTarget();
      if (corner) entity.placeAt(placeBy(corner));
      if (targetname) entity.onUse = leave;
      else arrive();
    };
  },
});
