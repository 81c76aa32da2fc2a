// What a save holds: for each part of a game, the fields that outlast a step and the values that each may have.
// Saving and restoring are walks over these tables, so a new field is saved by adding it here.

import * as v from "valibot";
import { MAX_DECALS } from "../../level/effects.ts";
import { Entity } from "../entity.ts";
import type { Game } from "../game.ts";

export type Fields = Readonly<Record<string, v.GenericSchema>>;
type FieldsOf<Part> = { readonly [Name in keyof Part]?: v.GenericSchema };

/** No place, speed or time comes near this, and sums and products of such numbers stay finite. */
const LARGEST = 1e30;
const number = v.pipe(v.number(), v.minValue(-LARGEST), v.maxValue(LARGEST));
const integer = v.pipe(v.number(), v.safeInteger());
const count = v.pipe(integer, v.minValue(0));
/** A time may be for ever ago or never. */
const time = v.number();
const flag = v.boolean();
const text = v.string();
const numbers = (length: number) =>
  v.custom(
    (value) =>
      value instanceof Float64Array && value.length === length && value.every((part) => Math.abs(part) <= LARGEST),
  );
const vector = numbers(3);
const entity = v.custom((value) => value instanceof Entity);
const skill = v.picklist([0, 1, 2]);
const playback = v.object({ clip: text, loop: flag, seconds: number, played: number, since: number, speed: number });

const decal = v.object({
  sprite: text,
  model: count,
  origin: vector,
  normal: vector,
  up: vector,
  scale: number,
  opacity: number,
  owner: v.nullable(entity),
});

const pursuit = v.object({
  way: v.array(vector),
  budget: count,
  searchTime: time,
  mark: vector,
  markTime: time,
  lastTime: time,
});

export const ENTITY_FIELDS = {
  origin: vector,
  angles: vector,
  previousOrigin: vector,
  previousAngles: vector,
  velocity: vector,
  box: numbers(6),
  solid: v.picklist(["none", "box", "brushes", "shots"]),
  physics: v.picklist(["none", "fall", "walk", "fly", "swim", "push"]),
  movable: flag,
  touches: flag,
  sleeping: flag,
  ground: v.nullable(entity),
  groundNormal: vector,
  groundMaterial: integer,
  animation: v.nullable(v.object({ present: playback, previous: v.nullable(playback), began: number, fade: number })),
  hiddenParts: v.nullable(v.array(text)),
  attachment: v.nullable(v.object({ to: entity, joint: text })),
  skin: number,
  lift: number,
  scale: number,
  opacity: number,
  glow: number,
  castsShadow: flag,
  switched: flag,
  lightRadius: number,
  lightColor: vector,
  loopingSound: v.nullable(v.object({ name: text, volume: number, radius: number })),
  move: v.nullable(v.object({ goal: vector, speed: time, arrival: text })),
  moveSounds: text,
  crushTime: time,
  steering: v.nullable(
    v.object({ heading: number, wish: vector, side: v.picklist([1, -1]), pursuit: v.nullable(pursuit) }),
  ),
  facing: v.nullable(entity),
  firings: count,
  firedTime: time,
  firingsWaiting: count,
} satisfies FieldsOf<Entity>;

function part<Part extends object>(of: (game: Game) => Part, fields: FieldsOf<Part>) {
  return { of, fields: fields as Fields };
}

export const GAME_PARTS = {
  game: part((game) => game, {
    steps: count,
    time: number,
    messageTime: time,
    ownState: v.record(text, v.looseObject({})),
  }),
  command: part((game) => game.command, { pitch: number, yaw: number, fly: flag }),
  status: part((game) => game.status, {
    message: text,
    health: number,
    dead: flag,
    won: flag,
    nextMap: text,
    skipsIntermission: flag,
    nextSkill: skill,
    music: v.nullable(text),
    time: number,
    secrets: number,
    secretTotal: number,
    kills: number,
    enemyTotal: number,
  }),
  spawner: part((game) => game.spawner, { nextId: count }),
  targets: part((game) => game.targets, { delayed: v.array(v.object({ entity, showMessage: flag, time })) }),
  styles: part((game) => game.styles, { patterns: v.record(text, v.pipe(text, v.regex(/^[a-z]+$/))) }),
  decals: part((game) => game.decals, { placed: v.pipe(v.array(decal), v.maxLength(2 * MAX_DECALS)) }),
  pathfinder: part((game) => game.pathfinder, {
    searchStep: count,
    spreadTime: time,
    source: vector,
    closedPortals: v.array(count),
    closedLinks: v.array(count),
  }),
  firstPerson: part((game) => game.firstPerson, { ending: v.nullable(entity) }),
  player: part((game) => game.player, {
    flying: flag,
    hidden: flag,
    breath: time,
    stairRise: number,
    lastStood: vector,
    heldActions: v.array(text),
  }),
  movement: part((game) => game.player.movement, {
    depth: v.picklist([0, 1, 2, 3]),
    liquid: v.picklist([0, 1, 2, 3, 4, 5, 6]),
    jumped: flag,
    landingSpeed: number,
    jumpHeld: flag,
    climbing: flag,
  }),
  footsteps: part((game) => game.player.footsteps, { strides: number, depth: count, variant: count }),
  footstepChance: part((game) => game.player.footsteps.random, { seed: integer }),
  vitals: part((game) => game.player.vitals, { pain: number, joy: number, harmTime: time, cryTime: time }),
  inventory: part((game) => game.player.inventory, { counts: v.record(text, v.number()) }),
  arms: part((game) => game.player.arms, { chosen: text, firedTime: time, readyTime: time }),
};

/** An entity that code spawned has its keys here. Those of a map's entity are in the level. */
const savedEntity = v.object({
  id: integer,
  keys: v.optional(
    v.custom<Record<string, string>>((keys) => Object.values(Object(keys)).every((value) => typeof value === "string")),
  ),
  model: v.optional(count),
  removed: v.optional(flag),
  seed: integer,
  shows: v.optional(v.tuple([v.picklist(["brushes", "mesh", "sprite"]), text])),
  timers: v.optional(v.array(v.tuple([text, v.unknown()]))),
  /** Those of `ENTITY_FIELDS` that are not as its keys alone make them. */
  fields: v.record(text, v.unknown()),
  state: v.unknown(),
});

export const SNAPSHOT = v.object({
  skill,
  deathmatch: flag,
  explore: flag,
  parts: v.record(text, v.record(text, v.unknown())),
  entities: v.array(savedEntity),
});

export type Snapshot = v.InferOutput<typeof SNAPSHOT>;
export type SavedEntity = v.InferOutput<typeof savedEntity>;
