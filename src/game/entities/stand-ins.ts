// A level's progress may hang on a monster or an item that this game lacks: kill three knights and a gate opens.
// Where an entity of an unknown class has targets, an unseen stand-in fires them at about the right moment.
import { distanceToPlayer, seesPlayer } from "../enemies/senses.ts";
import { defineEntity, type EntityType } from "../entity-type.ts";
import type { KeyTexts } from "../keys.ts";

const SIGHT_RANGE = 1500;
const WATCH_SECONDS = 0.25;
/** Seconds from being seen or woken to counting as killed. */
const FIGHT_SECONDS = 2;

const monster = defineEntity({
  classname: "monster",
  description: "Dies soon after it is seen or woken. Teleporters move it, as they would bring the monster in.",
  size: [-16, -16, -24, 16, 16, 40],
  spawn(entity) {
    const die = () => {
      entity.fireTargets();
      entity.remove();
    };
    const fight = () => {
      entity.onUse = null;
      entity.after(FIGHT_SECONDS, die);
    };
    const watch = () => {
      if (distanceToPlayer(entity) < SIGHT_RANGE && seesPlayer(entity)) fight();
      else entity.after(WATCH_SECONDS, watch);
    };
    entity.touches = true;
    entity.onUse = fight;
    entity.after(WATCH_SECONDS, watch);
  },
});

const item = defineEntity({
  classname: "item",
  description: "Is picked up by walking over its place.",
  size: [-16, -16, -24, 32, 32, 56],
  spawn(entity) {
    entity.onTouch = (other) => {
      if (!other.isPlayer) return;
      entity.fireTargets();
      entity.remove();
    };
  },
});

export function standInFor({ classname = "", target, killtarget }: KeyTexts): EntityType | undefined {
  if (!target && !killtarget) return undefined;
  if (classname.startsWith("monster_")) return monster;
  return /^(item|weapon)_/.test(classname) ? item : undefined;
}
