// Volumes that trigger their targets when the player enters them, and the relays that pass a trigger on.
import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import { type Entity, Solid } from "../entity.ts";
import { defineEntity, type EntityType } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS, textKey } from "../keys.ts";
import { readDirection } from "../motion/mover.ts";

const TRIGGER_KEYS = {
  ...NAME_KEYS,
  ...TARGET_KEYS,
  angle: numberKey(0, "If not 0, the player must face this way"),
  health: numberKey(0, "If not 0, it is set off by this much damage and not by touch"),
};
const TRIGGER_FLAGS = { noTouch: { bit: 1, description: "Is set off only by another entity" } };

/** Calls `action` when the trigger is touched, shot or triggered, as its keys and flag allow. */
function arm(entity: Entity, { health = 0, angle = 0 }, noTouch: boolean, action: () => void): void {
  const facing = angle ? readDirection(entity.keys) : vector();
  const forward = vector();
  entity.onUse = action;
  if (health > 0) {
    entity.solid = Solid.Target;
    entity.onDamageOf(health, action);
  } else if (!noTouch) {
    entity.onTouch = (other) => {
      if (other.isPlayer && vec3.dot(directionOf(forward, 0, other.angles[1]), facing) >= 0) action();
    };
  }
}

function fireOnce(entity: Entity): void {
  entity.remove();
  entity.fireTargets();
}

const triggerOnce = defineEntity({
  classname: "trigger_once",
  description: "Triggers its targets the first time that the player enters it.",
  brush: true,
  keys: TRIGGER_KEYS,
  flags: TRIGGER_FLAGS,
  spawn: (entity, keys, { noTouch }) => arm(entity, keys, noTouch, () => fireOnce(entity)),
});

const triggerMultiple = defineEntity({
  classname: "trigger_multiple",
  description: "Triggers its targets again and again while the player is in it.",
  brush: true,
  keys: { ...TRIGGER_KEYS, wait: nonZeroKey(0.2, "Seconds between times; -1 for only once") },
  flags: TRIGGER_FLAGS,
  spawn(entity, keys, { noTouch }) {
    const { wait } = keys;
    let readyTime = 0;
    arm(entity, keys, noTouch, () => {
      if (entity.game.time < readyTime) return;
      readyTime = entity.game.time + wait;
      if (wait < 0) entity.remove();
      entity.fireTargets();
    });
  },
});

const triggerSecret = defineEntity({
  classname: "trigger_secret",
  description: "A trigger_once that counts as a secret found.",
  brush: true,
  keys: { ...TRIGGER_KEYS, message: textKey("You found a secret!", "Text to show") },
  flags: TRIGGER_FLAGS,
  spawn(entity, keys, { noTouch }) {
    const { game } = entity;
    game.status.secretTotal++;
    arm(entity, keys, noTouch, () => {
      game.status.secrets++;
      game.say(keys.message, "secret");
      fireOnce(entity);
    });
  },
});

const triggerRelay = defineEntity({
  classname: "trigger_relay",
  description: "Triggers its targets when it is triggered.",
  keys: { ...NAME_KEYS, ...TARGET_KEYS },
  spawn(entity) {
    entity.onUse = () => entity.fireTargets();
  },
});

const triggerCounter = defineEntity({
  classname: "trigger_counter",
  description: "Triggers its targets once it has been triggered so many times.",
  keys: { ...NAME_KEYS, ...TARGET_KEYS, count: positiveKey(2, "How many times") },
  flags: { quiet: { bit: 1, description: "Does not show how many are left" } },
  spawn(entity, { count }, { quiet }) {
    let left = Math.ceil(count);
    entity.onUse = () => {
      left--;
      if (!quiet) entity.game.say(left > 0 ? `${left} more to go` : "Sequence complete");
      if (left === 0) fireOnce(entity);
    };
  },
});

const triggerChangelevel = defineEntity({
  classname: "trigger_changelevel",
  description: "The exit. Entering it wins the game.",
  brush: true,
  keys: { ...NAME_KEYS, ...TARGET_KEYS, map: textKey("", "The level that comes next") },
  flags: { noTouch: { bit: 2, description: "Is set off only by another entity" } },
  spawn(entity, { map }, { noTouch }) {
    const { game } = entity;
    arm(entity, {}, noTouch, () => {
      if (!game.playing) return;
      game.status.won = true;
      game.status.nextMap = map;
      game.sounds.play("exit");
      fireOnce(entity);
    });
  },
});

const triggerSetskill = defineEntity({
  classname: "trigger_setskill",
  description: "Chooses the skill of the next game.",
  brush: true,
  keys: { message: numberKey(1, "0 for easy, 1 for normal, 2 for hard") },
  spawn(entity, { message }) {
    entity.onTouch = (other) => {
      if (other.isPlayer) entity.game.status.nextSkill = message < 1 ? 0 : message < 2 ? 1 : 2;
    };
  },
});

const infoNotnull = defineEntity({
  classname: "info_notnull",
  description: "Does nothing; or, by an old trick of Quake's authors, becomes a trigger when it is triggered.",
  keys: { ...NAME_KEYS, ...TARGET_KEYS, use: textKey("", "The class of trigger that it becomes") },
  spawn(entity, { use }) {
    entity.onUse = () => triggers.find(({ classname }) => classname === use)?.spawn(entity);
  },
});

export const triggers: readonly EntityType[] = [
  infoNotnull,
  triggerOnce,
  triggerMultiple,
  triggerSecret,
  triggerRelay,
  triggerCounter,
  triggerChangelevel,
  triggerSetskill,
];
