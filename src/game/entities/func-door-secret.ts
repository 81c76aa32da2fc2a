import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { cosine, directionOf, sine } from "../angles.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS, textKey } from "../keys.ts";
import { extentAlong, readAngles } from "../motion/direction.ts";
import { DOOR_SOUNDS_KEY, doorSounds } from "./func-door.ts";

/** Seconds between its two moves. */
const PAUSE = 1;

/** All three angles count, so a roll can send the first move any way round the second. */
function axesOf([pitch, yaw, roll]: Vector): { forward: Vector; right: Vector; up: Vector } {
  const [level, upright] = [directionOf(vector(), 0, yaw - 90), directionOf(vector(), pitch - 90, yaw)];
  const mix = (a: number, b: number) => vec3.scaleAndAdd(vector(), vec3.scale(vector(), level, a), upright, b);
  return {
    forward: directionOf(vector(), pitch, yaw),
    right: mix(cosine(roll), -sine(roll)),
    up: mix(sine(roll), cosine(roll)),
  };
}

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
  state(self) {
    const { values, flags } = self;
    const { forward, right, up } = axesOf(readAngles(self.keys));
    const back = vec3.scale(vector(), flags.down ? up : right, flags.down || flags.left ? -1 : 1);
    const shut = self.origin.slice();
    const ajar = vec3.scaleAndAdd(vector(), shut, back, values.t_width || extentAlong(self, back));
    const open = vec3.scaleAndAdd(vector(), ajar, forward, values.t_length || extentAlong(self, forward));
    return { shut, ajar, open, isShut: true, isClosing: false, message: values.message };
  },
  spawn(self) {
    self.solid = "brushes";
    self.moveSounds = doorSounds(self.values.sounds);
  },
  use(self) {
    const { state } = self;
    if (!state.isShut) return;
    state.isShut = state.isClosing = false;
    state.message = "";
    self.fireTargets(false);
    self.moveTo(state.ajar, self.values.speed, "pause");
  },
  hurt(self) {
    if (self.flags.shot || !(self.values.targetname || self.flags.noShot)) self.use();
  },
  touch(self, other) {
    if (!other.isPlayer) return;
    if (self.game.explore && other.ground !== self) self.use();
    else if (self.state.message) self.game.say(self.state.message, "message");
  },
  blocked: (self, other) => other.hurt(self.values.dmg, self, "crush"),
  timers: {
    pause: (self) => self.after(PAUSE, "slide"),
    slide(self) {
      const { isClosing, shut, open } = self.state;
      self.moveTo(isClosing ? shut : open, self.values.speed, "arrive");
    },
    arrive(self) {
      if (self.state.isClosing) self.state.isShut = true;
      else if (!self.flags.stays && self.values.wait > 0) self.after(self.values.wait, "close");
    },
    close(self) {
      self.state.isClosing = true;
      self.moveTo(self.state.ajar, self.values.speed, "pause");
    },
  },
});
