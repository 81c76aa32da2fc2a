// Volumes that trigger their targets when the player enters them, and the relays that pass a trigger on.
import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import type { Entity } from "../entity.ts";
import { defineEntity, type EntityType } from "../entity-type.ts";
import { choiceKey, NAME_KEYS, nonZeroKey, numberKey, positiveKey, TARGET_KEYS, textKey } from "../keys.ts";
import { readDirection } from "../motion/direction.ts";
import { wearsOut } from "./func-door.ts";

const TRIGGER_KEYS = {
  ...NAME_KEYS,
  ...TARGET_KEYS,
  angle: numberKey(0, "If not 0, the player must face this way"),
  health: numberKey(0, "If not 0, it is set off by this much damage and not by touch"),
  sounds: choiceKey(0, "Its sound", { 0: "none", 1: "secret", 2: "message", 3: "button" }),
};
const TRIGGER_SOUNDS = ["", "secret", "message", "button"];

type Trigger = Entity<
  { readonly angle: number; readonly health: number; readonly sounds: number },
  { readonly noTouch: boolean },
  { taken: number; readyTime: number }
>;

const forward = vector();

/** What those that are set off by a touch, a shot or another entity have in common. Each adds its `use`. */
const TRIGGER = {
  brush: true,
  flags: { noTouch: { bit: 1, description: "Is set off only by another entity" } },
  state: { taken: 0, readyTime: 0 },
  spawn(self: Trigger) {
    if (self.values.health > 0) self.solid = "shots";
  },
  hurt(self: Trigger, amount: number) {
    if (wearsOut(self.state, amount, self.values.health)) self.use();
  },
  touch(self: Trigger, other: Entity) {
    const { angle, health } = self.values;
    if (!other.isPlayer || health > 0 || self.flags.noTouch) return;
    if (!angle || vec3.dot(directionOf(forward, 0, other.angles[1]), readDirection(self.keys)) >= 0) self.use();
  },
};

function chime({ game, values }: Trigger): void {
  if (TRIGGER_SOUNDS[values.sounds]) game.sound(TRIGGER_SOUNDS[values.sounds]);
}

function fireOnce(self: Entity): void {
  self.remove();
  self.fireTargets();
}

const triggerOnce = defineEntity({
  ...TRIGGER,
  classname: "trigger_once",
  description: "Triggers its targets the first time that the player enters it.",
  keys: TRIGGER_KEYS,
  use(self) {
    chime(self);
    fireOnce(self);
  },
});

const triggerMultiple = defineEntity({
  ...TRIGGER,
  classname: "trigger_multiple",
  description: "Triggers its targets again and again while the player is in it.",
  keys: { ...TRIGGER_KEYS, wait: nonZeroKey(0.2, "Seconds between times; -1 for only once") },
  use(self) {
    const { state, values, game } = self;
    if (game.time < state.readyTime) return;
    state.readyTime = game.time + values.wait;
    chime(self);
    if (values.wait < 0) self.remove();
    self.fireTargets();
  },
});

const triggerSecret = defineEntity({
  ...TRIGGER,
  classname: "trigger_secret",
  description: "A trigger_once that counts as a secret found.",
  keys: { ...TRIGGER_KEYS, message: textKey("", "Text to show, if not the usual") },
  spawn(self) {
    TRIGGER.spawn(self);
    self.game.tally.secretTotal++;
  },
  use(self) {
    const { game, values } = self;
    game.tally.secrets++;
    game.say(values.message || game.catalogue.texts.foundSecret, TRIGGER_SOUNDS[values.sounds] || "secret");
    fireOnce(self);
  },
});

const triggerCheckpoint = defineEntity({
  ...TRIGGER,
  classname: "trigger_checkpoint",
  description: "A trigger_once that saves the game. After a death, play goes on from there.",
  keys: { ...TRIGGER_KEYS, message: textKey("", "Text to show, if not the usual") },
  use(self) {
    const { game } = self;
    if (!game.playing) return;
    if (!game.explore) {
      game.sayText("checkpoint", {}, "message");
      game.emit("checkpoint");
    }
    fireOnce(self);
  },
});

const triggerRelay = defineEntity({
  classname: "trigger_relay",
  description: "Triggers its targets when it is triggered.",
  keys: { ...NAME_KEYS, ...TARGET_KEYS },
  use: (self) => self.fireTargets(),
});

const triggerCounter = defineEntity({
  classname: "trigger_counter",
  description: "Triggers its targets once it has been triggered so many times.",
  keys: { ...NAME_KEYS, ...TARGET_KEYS, count: positiveKey(2, "How many times") },
  flags: { quiet: { bit: 1, description: "Does not show how many are left" } },
  state: ({ values }) => ({ left: Math.ceil(values.count) }),
  use(self) {
    const count = --self.state.left;
    if (!self.flags.quiet) self.game.sayText(count > 0 ? "moreToGo" : "sequenceComplete", { count });
    if (count === 0) fireOnce(self);
  },
});

const triggerChangelevel = defineEntity({
  classname: "trigger_changelevel",
  description: "The exit. It leads to its map, or with none to the game's next level.",
  brush: true,
  keys: { ...NAME_KEYS, ...TARGET_KEYS, map: textKey("", "The level that comes next") },
  flags: {
    noIntermission: { bit: 1, description: "Goes straight on, with no end screen" },
    noTouch: { bit: 2, description: "Is set off only by another entity" },
  },
  touch(self, other) {
    if (other.isPlayer && !self.flags.noTouch) self.use();
  },
  use(self) {
    const { game } = self;
    if (!game.playing) return;
    game.status.skipsIntermission = self.flags.noIntermission;
    game.exit(self.values.map);
    fireOnce(self);
  },
});

const triggerSetskill = defineEntity({
  classname: "trigger_setskill",
  description: "Chooses the skill of the next game.",
  brush: true,
  keys: { message: numberKey(1, "0 for easy, 1 for normal, 2 for hard") },
  touch({ game, values: { message } }, other) {
    if (other.isPlayer) game.status.nextSkill = message < 1 ? 0 : message < 2 ? 1 : 2;
  },
});

const infoNotnull = defineEntity({
  classname: "info_notnull",
  description: "Does nothing; or, by an old trick of Quake's authors, becomes a trigger when it is triggered.",
  keys: { ...NAME_KEYS, ...TARGET_KEYS, use: textKey("", "The class of trigger that it becomes") },
  use(self) {
    const type = triggers.find(({ classname }) => classname === self.values.use);
    if (!type) return;
    self.remove();
    self.game.spawn(type, { keys: self.keys }, self.model);
  },
});

export const triggers: readonly EntityType[] = [
  infoNotnull,
  triggerOnce,
  triggerMultiple,
  triggerSecret,
  triggerCheckpoint,
  triggerRelay,
  triggerCounter,
  triggerChangelevel,
  triggerSetskill,
];
