// A level's progress may hang on a monster or an item that cannot be shown: kill three knights and a gate opens.
// Where an entity with no class or no model has targets, an unseen stand-in fires them at about the right moment.
import { defineEntity, type GameEntity, type GameEntityType, type KeyTexts } from "../../api/game.ts";

const SIGHT_RANGE = 1500;
const WATCH_SECONDS = 0.25;
/** Seconds from being seen or woken to counting as killed. */
const FIGHT_SECONDS = 2;

function end(self: GameEntity): void {
  self.fireTargets();
  self.remove();
}

/** It dies soon after it is seen or woken. Teleporters move it, as they would bring the monster in. */
const monster = defineEntity({
  classname: "monster_stand_in",
  internal: true,
  box: { min: [-16, -16, -24], max: [16, 16, 40] },
  state: { isFighting: false },
  spawn(self) {
    self.touches = true;
    self.after(WATCH_SECONDS, "watch");
  },
  use(self) {
    if (self.state.isFighting) return;
    self.state.isFighting = true;
    self.cancel();
    self.after(FIGHT_SECONDS, "end");
  },
  timers: {
    end,
    watch(self) {
      const player = self.game.player.entity;
      if (self.distanceTo(player) < SIGHT_RANGE && self.canSee(player)) self.use();
      else self.after(WATCH_SECONDS, "watch");
    },
  },
});

/** It is picked up by walking over its place. */
const item = defineEntity({
  classname: "item_stand_in",
  internal: true,
  box: { min: [-16, -16, -24], max: [32, 32, 56] },
  touch(self, other) {
    if (other.isPlayer) end(self);
  },
});

export function standIn({ classname = "", target, killtarget }: KeyTexts): GameEntityType | undefined {
  if (!target && !killtarget) return undefined;
  if (classname.startsWith("monster_")) return monster;
  return /^(item|weapon)_/.test(classname) ? item : undefined;
}

export const STAND_INS = [monster, item];

/** For an entity whose model the level lacks. Its type must list `STAND_INS` in its `uses`. */
export function giveWay(self: GameEntity, type = standIn(self.keys)): void {
  self.remove();
  if (type) self.game.spawn(type, { keys: self.keys });
}
