import { defineEntity } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS } from "../keys.ts";
import { DIRECTION_KEYS, slidAside } from "../motion/direction.ts";
import { wearsOut } from "./func-door.ts";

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
    sounds: choiceKey(0, "Its sound. All four are the same click", {
      0: "steam",
      1: "wood",
      2: "metal",
      3: "in and out",
    }),
  },
  state: (self) => ({ out: self.origin.slice(), in: slidAside(self, self.values.lip), isPressed: false, taken: 0 }),
  spawn(self) {
    self.solid = "brushes";
  },
  use(self) {
    if (self.state.isPressed) return;
    self.state.isPressed = true;
    self.sound("button");
    self.moveTo(self.state.in, self.values.speed, "act");
  },
  touch(self, other) {
    if (other.isPlayer && self.values.health <= 0) self.use();
  },
  hurt(self, amount) {
    if (wearsOut(self.state, amount, self.values.health)) self.use();
  },
  timers: {
    act(self) {
      self.switched = true;
      if (self.values.wait > 0) self.after(self.values.wait, "release");
      self.fireTargets();
    },
    release(self) {
      self.state.isPressed = self.switched = false;
      self.moveTo(self.state.out, self.values.speed);
    },
  },
});
