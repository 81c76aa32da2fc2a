// Brush entities that go nowhere.
import { wrapAngle } from "../angles.ts";
import { STEP } from "../command.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey } from "../keys.ts";

export const funcWall = defineEntity({
  classname: "func_wall",
  description: "A wall that can be removed or left out by skill. Triggering it switches its textures.",
  brush: true,
  keys: NAME_KEYS,
  spawn(self) {
    self.solid = "brushes";
  },
  use(self) {
    self.switched = !self.switched;
  },
});

export const funcIllusionary = defineEntity({
  classname: "func_illusionary",
  description: "Is seen, but stops nothing.",
  brush: true,
  keys: NAME_KEYS,
});

export const funcRotating = defineEntity({
  classname: "func_rotating",
  description: "Turns about its origin brush, and stops nothing. Triggering it stops or starts it.",
  brush: true,
  keys: { ...NAME_KEYS, speed: nonZeroKey(100, "Degrees a second; negative turns the other way") },
  flags: { aboutX: { bit: 4, description: "Turns about X" }, aboutY: { bit: 8, description: "Turns about Y" } },
  state: { isTurning: true },
  step({ angles, values, flags, state }) {
    const angle = flags.aboutX ? 2 : flags.aboutY ? 0 : 1;
    if (state.isTurning) angles[angle] = wrapAngle(angles[angle] + values.speed * STEP);
  },
  use({ state }) {
    state.isTurning = !state.isTurning;
  },
});
