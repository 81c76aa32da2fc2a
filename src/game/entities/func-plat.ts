import { vector } from "../../world/vector.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, numberKey, positiveKey } from "../keys.ts";
import { Mover } from "../motion/mover.ts";

/** Units in from its edges that a rider must be, so that it does not leave while they are stepping on. */
const INSET = 25;
/** Seconds at the top, and then after its rider was last aboard. */
const LINGER = 3;
const RIDER_LINGER = 1;

export const funcPlat = defineEntity({
  classname: "func_plat",
  description: "A lift. Draw it at the top; it waits at the bottom. One with a name stays up until it is triggered.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    height: numberKey(0, "Units that it travels, if not 8 less than its own height"),
    speed: positiveKey(150, "Units a second"),
  },
  flags: { lowTrigger: { bit: 1, description: "Senses a rider only at the bottom" } },
  spawn(entity, { targetname, height, speed }, { lowTrigger }) {
    const mover = new Mover(entity, "lift");
    const travel = height || entity.extent(2) - 8;
    const top = entity.origin.slice();
    const bottom = vector(top[0], top[1], top[2] - travel);
    let held = targetname !== "";
    let isUp = held;

    const lower = () => {
      isUp = held = false;
      mover.moveTo(bottom, speed);
    };
    const raise = () => {
      isUp = true;
      mover.moveTo(top, speed, () => entity.after(LINGER, lower));
    };
    entity.onUse = () => {
      if (held) lower();
    };
    entity.onBlocked = (other) => {
      other.hurt(1);
      if (isUp) lower();
      else raise();
    };

    const field = entity.game.addEntity();
    field.placeAt(top);
    field.box.set(entity.box);
    for (let axis = 0; axis < 2; axis++) {
      const inset = Math.min(INSET, entity.extent(axis) / 2);
      field.box[axis] += inset;
      field.box[axis + 3] -= inset;
    }
    field.box[2] = entity.box[5] - travel;
    field.box[5] = (lowTrigger ? field.box[2] : entity.box[5]) + 8;
    field.onTouch = (other) => {
      if (!other.isPlayer || held || mover.moving || entity.removed) return;
      if (isUp) entity.after(RIDER_LINGER, lower);
      else raise();
    };
    if (!held) entity.placeAt(bottom);
  },
});
