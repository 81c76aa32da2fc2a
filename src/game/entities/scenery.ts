// Brush entities that go nowhere.
import { wrapAngle } from "../angles.ts";
import { STEP } from "../command.ts";
import { Solid } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey } from "../keys.ts";

export const funcWall = defineEntity({
  classname: "func_wall",
  description: "A wall that can be removed or left out by skill. Triggering it switches its textures.",
  brush: true,
  keys: NAME_KEYS,
  spawn(entity) {
    entity.solid = Solid.Model;
    entity.showModel();
    entity.onUse = () => {
      if (entity.instance) entity.instance.switched = !entity.instance.switched;
    };
  },
});

export const funcIllusionary = defineEntity({
  classname: "func_illusionary",
  description: "Is seen, but stops nothing.",
  brush: true,
  keys: NAME_KEYS,
  spawn: (entity) => entity.showModel(),
});

export const funcRotating = defineEntity({
  classname: "func_rotating",
  description: "Turns about its origin brush, and stops nothing. Triggering it stops or starts it.",
  brush: true,
  keys: { ...NAME_KEYS, speed: nonZeroKey(100, "Degrees a second; negative turns the other way") },
  flags: { aboutX: { bit: 4, description: "Turns about X" }, aboutY: { bit: 8, description: "Turns about Y" } },
  spawn(entity, { speed }, { aboutX, aboutY }) {
    const angle = aboutX ? 2 : aboutY ? 0 : 1;
    const turn = () => {
      entity.angles[angle] = wrapAngle(entity.angles[angle] + speed * STEP);
    };
    entity.showModel();
    entity.onStep = turn;
    entity.onUse = () => {
      entity.onStep = entity.onStep ? null : turn;
    };
  },
});
