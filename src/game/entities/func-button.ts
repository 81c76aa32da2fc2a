import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS } from "../keys.ts";
import { DIRECTION_KEYS, Mover, slidAside } from "../motion/mover.ts";

export const funcButton = defineEntity({
  classname: "func_button",
  description: "Moves in when touched, or if it has health when shot, and then triggers its targets.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    ...TARGET_KEYS,
    ...DIRECTION_KEYS,
    speed: positiveKey(40, "Units a second"),
    wait: nonZeroKey(1, "Seconds before it returns; -1 for never"),
    lip: nonZeroKey(4, "Units of it left showing when in"),
    health: numberKey(0, "Damage that presses it"),
  },
  spawn(entity, { speed, wait, lip, health }) {
    const mover = new Mover(entity, null);
    const out = entity.origin.slice();
    const pressed = slidAside(entity, lip);
    let isPressed = false;

    const release = () => {
      isPressed = false;
      if (entity.instance) entity.instance.switched = false;
      mover.moveTo(out, speed);
    };
    const act = () => {
      if (entity.instance) entity.instance.switched = true;
      if (wait > 0) entity.after(wait, release);
      entity.fireTargets();
    };
    const press = () => {
      if (isPressed) return;
      isPressed = true;
      entity.game.sounds.play("button", entity);
      mover.moveTo(pressed, speed, act);
    };
    entity.onUse = press;
    if (health > 0) entity.onDamageOf(health, press);
    else {
      entity.onTouch = (other) => {
        if (other.isPlayer) press();
      };
    }
  },
});
