// A level's progress may hang on a monster or an item that this game lacks: kill three knights and a gate opens.
// Where an entity of an unknown class has targets, an unseen stand-in fires them at about the right moment.
import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { defineEntity, type EntityType } from "../entity-type.ts";
import type { KeyTexts } from "../keys.ts";

const SIGHT_RANGE = 1500;
/** Seconds from being seen or woken to counting as killed. */
const FIGHT_SECONDS = 2;

const monster = defineEntity({
  classname: "monster",
  description: "Dies soon after it is seen or woken. Teleporters move it, as they would bring the monster in.",
  size: [-16, -16, -24, 16, 16, 40],
  spawn(entity) {
    const { player, collision } = entity.game;
    const eye = vector();
    const head = vector();
    const die = () => {
      entity.fireTargets();
      entity.remove();
    };
    const fight = () => {
      entity.onUse = null;
      entity.after(FIGHT_SECONDS, die);
    };
    const watch = () => {
      vec3.copy(head, entity.origin)[2] += 24;
      if (vec3.distance(player.eye(eye), head) < SIGHT_RANGE && collision.canSee(eye, head)) fight();
      else entity.after(0.25, watch);
    };
    entity.touches = true;
    entity.onUse = fight;
    entity.after(0.25, watch);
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
