import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, nonZeroKey, positiveKey, textKey } from "../keys.ts";
import { waitAt } from "./markers.ts";

type Train = Entity<{ readonly speed: number }, object, { corner: Entity | null; awaitsTrigger: boolean }>;

export const funcTrain = defineEntity({
  classname: "func_train",
  description: "Carries its min corner from one path_corner to the next. One with a name waits to be triggered.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    target: textKey("", "The path_corner where it starts", "target"),
    speed: positiveKey(100, "Units a second"),
    dmg: nonZeroKey(2, "Damage to what blocks it"),
    sounds: choiceKey(0, "Its sounds", { 0: "silent", 1: "machine" }),
  },
  state: { corner: null as Entity | null, awaitsTrigger: false },
  spawn(self) {
    self.solid = "brushes";
    self.moveSounds = self.values.sounds ? "lift" : "";
  },
  ready(self) {
    const corner = self.findTarget() ?? null;
    self.state.corner = corner;
    if (corner) self.placeAt(placeAt(self, corner));
    if (self.values.targetname) self.state.awaitsTrigger = true;
    else arrive(self);
  },
  use(self) {
    if (self.state.awaitsTrigger) leave(self);
  },
  touch(self, other) {
    if (self.game.explore && other.isPlayer) self.use();
  },
  blocked: (self, other) => other.hurt(self.values.dmg, self, "crush"),
  timers: { leave, arrive },
});

function placeAt({ box }: Entity, corner: Entity): Float64Array {
  return corner.origin.map((part, axis) => part - box[axis]);
}

function leave(train: Train): void {
  const { state } = train;
  state.awaitsTrigger = false;
  state.corner = state.corner?.findTarget() ?? null;
  if (state.corner) train.moveTo(placeAt(train, state.corner), train.values.speed, "arrive");
}

function arrive(train: Train): void {
  const wait = train.state.corner ? waitAt(train.state.corner) : 0;
  if (wait < 0) train.state.awaitsTrigger = true;
  else if (wait > 0) train.after(wait, "leave");
  else leave(train);
}
