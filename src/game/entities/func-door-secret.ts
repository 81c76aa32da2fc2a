import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS, textKey } from "../keys.ts";
import { extentAlong, Mover, readDirection } from "../motion/mover.ts";
import { DOOR_SOUNDS_KEY, doorNoise } from "./func-door.ts";

/** Seconds between its two moves. */
const PAUSE = 1;

export const funcDoorSecret = defineEntity({
  classname: "func_door_secret",
  description: "Steps back, then slides aside, when shot or triggered.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    ...TARGET_KEYS,
    message: textKey("", "Shown when it is touched before it has ever opened"),
    angle: numberKey(0, "The way of its second move; the first is to the right of that"),
    speed: positiveKey(50, "Units a second"),
    wait: nonZeroKey(5, "Seconds before it returns; -1 for never"),
    t_width: numberKey(0, "The length of its first move, if not its own width"),
    t_length: numberKey(0, "The length of its second move, if not its own length"),
    dmg: nonZeroKey(2, "Damage to what blocks it"),
    sounds: { ...DOOR_SOUNDS_KEY, ...nonZeroKey(1, "Its sounds") },
  },
  flags: {
    stays: { bit: 1, description: "Stays open" },
    left: { bit: 2, description: "First moves to the left" },
    down: { bit: 4, description: "First moves down" },
    noShot: { bit: 8, description: "Shots do not open it" },
    shot: { bit: 16, description: "Shots open it even if it has a name" },
  },
  spawn(entity, keys, flags) {
    const { speed, wait } = keys;
    const mover = new Mover(entity, doorNoise(keys.sounds));
    const along = readDirection(entity.keys);
    const side = flags.left ? -1 : 1;
    const back = flags.down ? vector(0, 0, -1) : vector(side * along[1], -side * along[0], 0);
    const shut = entity.origin.slice();
    const ajar = vec3.scaleAndAdd(vector(), shut, back, keys.t_width || extentAlong(entity, back));
    const open = vec3.scaleAndAdd(vector(), ajar, along, keys.t_length || extentAlong(entity, along));
    let { message } = keys;
    let isShut = true;

    const travel = (goal: Vector, onArrival: () => void) => {
      mover.moveTo(ajar, speed, () => entity.after(PAUSE, () => mover.moveTo(goal, speed, onArrival)));
    };
    const rest = () => {
      isShut = true;
    };
    const linger = () => {
      if (!flags.stays && wait > 0) entity.after(wait, () => travel(shut, rest));
    };
    entity.onUse = () => {
      if (!isShut) return;
      isShut = false;
      message = "";
      entity.fireTargets(false);
      travel(open, linger);
    };
    if (flags.shot || !(keys.targetname || flags.noShot)) entity.onHurt = entity.onUse;
    entity.onBlocked = (other) => other.hurt(keys.dmg);
    entity.onTouch = (other) => {
      if (message && other.isPlayer) entity.game.say(message, "message");
    };
  },
});
