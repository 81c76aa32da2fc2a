import { vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, numberKey, positiveKey } from "../keys.ts";

/** Units in from its edges that a rider must be, so that it does not leave while they are stepping on. */
const INSET = 25;
/** Seconds at the top, and then after its rider was last aboard. */
const LINGER = 3;
const RIDER_LINGER = 1;

type Plat = Entity<
  { readonly speed: number },
  object,
  { top: Float64Array; bottom: Float64Array; isHeld: boolean; isUp: boolean }
>;

const platSensor = defineEntity({
  classname: "plat_sensor",
  internal: true,
  state: { plat: null as Entity | null },
  touch({ state }, other) {
    const plat = state.plat as Plat | null;
    if (!other.isPlayer || !plat || plat.state.isHeld || plat.moving || plat.removed) return;
    if (plat.state.isUp) plat.after(RIDER_LINGER, "lower");
    else raise(plat);
  },
});

export const funcPlat = defineEntity({
  classname: "func_plat",
  description: "A lift. Draw it at the top; it waits at the bottom. One with a name stays up until it is triggered.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    height: numberKey(0, "Units that it travels, if not 8 less than its own height"),
    speed: positiveKey(150, "Units a second"),
    sounds: choiceKey(2, "Its sounds. Both are the same lift", { 1: "fast machine", 2: "slow chain" }),
  },
  flags: { lowTrigger: { bit: 1, description: "Senses a rider only at the bottom" } },
  uses: [platSensor],
  state(self) {
    const [x, y, z] = self.origin;
    const isHeld = self.values.targetname !== "";
    return {
      top: vector(x, y, z),
      bottom: vector(x, y, z - (self.values.height || self.extent(2) - 8)),
      isHeld,
      isUp: isHeld,
    };
  },
  spawn(self) {
    const { top, bottom, isHeld } = self.state;
    self.solid = "brushes";
    self.moveSounds = "lift";
    const { box, state } = self.game.spawn(platSensor, { origin: top });
    state.plat = self;
    box.set(self.box);
    for (let axis = 0; axis < 2; axis++) {
      const inset = Math.min(INSET, self.extent(axis) / 2);
      box[axis] += inset;
      box[axis + 3] -= inset;
    }
    box[2] = self.box[5] - (top[2] - bottom[2]);
    box[5] = (self.flags.lowTrigger ? box[2] : self.box[5]) + 8;
    if (!isHeld) self.placeAt(bottom);
  },
  use(self) {
    if (self.state.isHeld) lower(self);
  },
  touch(self, other) {
    if (self.game.explore && other.isPlayer) self.use();
  },
  blocked(self, other) {
    other.hurt(1, self, "crush");
    if (self.state.isUp) lower(self);
    else raise(self);
  },
  timers: { lower, linger: (self) => self.after(LINGER, "lower") },
});

function lower(plat: Plat): void {
  plat.state.isUp = plat.state.isHeld = false;
  plat.cancel();
  plat.moveTo(plat.state.bottom, plat.values.speed);
}

function raise(plat: Plat): void {
  plat.state.isUp = true;
  plat.cancel();
  plat.moveTo(plat.state.top, plat.values.speed, "linger");
}
