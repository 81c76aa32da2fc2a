// A whole game as JSON, and back. No handler runs when a game is restored: each entity is made from its keys, and its
// fields and state are written over.
import * as v from "valibot";
import { InputError } from "../../formats/diagnostics.ts";
import { quote } from "../../formats/text.ts";
import { NONE } from "../../level/tables.ts";
import { Shape } from "../../world/scene.ts";
import { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import type { Game } from "../game.ts";
import { ENTITY_FIELDS, type Fields, GAME_PARTS, type SavedEntity, type Snapshot } from "./fields.ts";
import { decode, encode, mergeState, SaveFault } from "./plain-data.ts";

type Bag = Record<string, unknown>;

export function snapshotGame(game: Game): Snapshot {
  // An entity that has been removed is saved if anything still refers to it, so this set grows as it is walked.
  const entities = new Set([game.worldspawn, ...game.entities]);
  const toJson = (value: unknown, path: string) =>
    encode(value, (entity) => entities.add(entity) && { $entity: entity.id }, path);
  const read = (source: object, fields: Fields, names: readonly string[], path: string) => {
    const entries = names.map((name) => {
      const value = (source as Bag)[name];
      // A save that would be refused later is worse than none now, since it takes the place of a good one.
      if (!v.is(fields[name], value))
        throw new TypeError(
          `${path}.${name} cannot be saved: it has a value that it may not have, such as NaN or undefined`,
        );
      return [name, toJson(value, `${path}.${name}`)];
    });
    return Object.fromEntries(entries);
  };

  const parts = Object.entries(GAME_PARTS).map(([name, { of, fields }]) => [
    name,
    read(of(game), fields, Object.keys(fields), name),
  ]);
  const saved: SavedEntity[] = [];
  for (const entity of entities) {
    const { id, keys, model, removed, timers } = entity;
    const isSpawned = id >= game.level.entities.length;
    const line = isSpawned ? 0 : game.level.entities[id]?.line;
    const name = `${keys.classname}${line ? ` (line ${line})` : ""}`;
    const named = timers.filter(({ action }) => !action);
    saved.push({
      id,
      keys: isSpawned ? keys : undefined,
      model: isSpawned && model !== NONE ? model : undefined,
      removed: removed || undefined,
      seed: entity.random.seed,
      shows: shownBy(entity),
      timers: named.length > 0 ? named.map((timer) => [timer.name, toJson(timer.time, name)]) : undefined,
      fields: read(entity, ENTITY_FIELDS, changedFields(entity), name),
      state: toJson(entity.state, `${name}: state`),
    });
  }
  const { skill, deathmatch, explore } = game;
  return { skill, deathmatch, explore, parts: Object.fromEntries(parts), entities: saved };
}

const BLANK = defineEntity({ classname: "", box: { min: [0, 0, 0], max: [0, 0, 0] } });

/** The entity as its keys alone make it. Its type plays no part, so a change to the type cannot change a save. */
function blankOf({ game, id, keys, model }: Entity): Entity & Bag {
  return new Entity(game, id, BLANK, keys, model) as Entity & Bag;
}

const FIELD_NAMES = Object.keys(ENTITY_FIELDS);
/** Making the blanks is most of a first save's work, so they are kept for the saves in the midst of play. */
const blanks = new WeakMap<Entity, Bag>();

function isSame(value: unknown, usual: unknown): boolean {
  if (!(value instanceof Float64Array)) return Object.is(value, usual);
  for (let at = 0; at < value.length; at++) if (!Object.is(value[at], (usual as Float64Array)[at])) return false;
  return true;
}

function changedFields(entity: Entity): string[] {
  const blank = blanks.get(entity) ?? blankOf(entity);
  blanks.set(entity, blank);
  return FIELD_NAMES.filter((name) => !isSame((entity as Entity & Bag)[name], blank[name]));
}

/** By name, since the level's rows change when it is compiled with other assets. */
function shownBy({ instance, game: { level } }: Entity): SavedEntity["shows"] {
  if (!instance) return undefined;
  if (instance.shape === Shape.Model) return ["brushes", ""];
  return instance.shape === Shape.Mesh
    ? ["mesh", level.meshes[instance.asset].name]
    : ["sprite", level.sprites[instance.asset].name];
}

/** The game must be new, with no entity but the worldspawn and the player. */
export function restoreGame(game: Game, snapshot: Snapshot, file: string): void {
  try {
    restore(game, snapshot);
  } catch (error) {
    if (error instanceof SaveFault) throw new InputError({ file }, `the save does not fit this game: ${error.message}`);
    throw error;
  }
}

function restore(game: Game, { parts, entities: saved }: Snapshot): void {
  const entities = new Map<unknown, Entity>();
  for (const one of saved) {
    if (entities.has(one.id)) throw new SaveFault(`it has entity ${one.id} twice`);
    entities.set(one.id, createEntity(game, one));
  }
  const fromJson = (json: unknown) => {
    return decode(json, (id) => {
      const entity = entities.get(id);
      if (!entity) throw new SaveFault("it refers to an entity that it does not hold");
      return entity;
    });
  };
  const restoreParts = () => {
    for (const [name, { of, fields }] of Object.entries(GAME_PARTS)) {
      writeFields(of(game), fields, fromJson(parts[name] ?? {}) as Bag, name);
    }
  };

  // A type in the closure form spawns afresh, at the saved time. What its `spawn` does to the game is then undone.
  restoreParts();
  for (const entity of entities.values()) if (entity.type.respawns) entity.type.spawn?.(entity);
  restoreParts();
  for (const one of saved) restoreEntity(entities.get(one.id) as Entity, one, fromJson);
  game.roster.renew();
}

function createEntity(game: Game, { id, keys: spawnedKeys, model: spawnedModel = NONE }: SavedEntity): Entity {
  const { level, catalogue, spawner, worldspawn, player } = game;
  if (id === worldspawn.id) return worldspawn;
  if (id === player.entity.id) return player.entity;
  const { keys, model } = level.entities[id] ?? { keys: spawnedKeys ?? {}, model: spawnedModel };
  const type = model < level.models.count ? catalogue.typeFor(keys, model !== NONE) : undefined;
  if (!type) throw new SaveFault(`it has a ${quote(keys.classname ?? "")}, and the game has no such entity type`);
  return spawner.add(id, type, keys, model);
}

function restoreEntity(entity: Entity, saved: SavedEntity, fromJson: (json: unknown) => unknown): void {
  const { type } = entity;
  const blank = blankOf(entity);
  const usual = Object.fromEntries(FIELD_NAMES.map((name) => [name, blank[name]]));
  writeFields(entity, ENTITY_FIELDS, { ...usual, ...(fromJson(saved.fields) as Bag) }, type.classname);
  mergeState(entity.state, fromJson(saved.state), `${type.classname}.state`);
  entity.random.seed = saved.seed | 0;
  if (entity.solid === "brushes" && entity.model === NONE) throw new SaveFault(`a ${type.classname} has no brushes`);

  const timers = (saved.timers ?? []).map(([name, time]) => {
    const seconds = fromJson(time);
    if (!v.is(v.number(), seconds)) throw new SaveFault(`${type.classname}'s timer ${quote(name)} has no time`);
    return { name, time: seconds };
  });
  const names = [...timers.map(({ name }) => name), ...(entity.move?.arrival ? [entity.move.arrival] : [])];
  const unknown = names.find((name) => !Object.hasOwn(type.timers ?? {}, name));
  if (unknown !== undefined) throw new SaveFault(`${type.classname} has no timer ${quote(unknown)}`);
  entity.timers = [...timers, ...entity.timers].sort((a, b) => a.time - b.time);

  const [shape, name = ""] = saved.shows ?? [];
  if (shape === "brushes") entity.showBrushes();
  else if (shape === "mesh") entity.showMesh(name);
  else if (shape === "sprite") entity.showSprite(name);
  else entity.hide();
  entity.game.sounds.setLoop(entity, entity.loopingSound);
  if (saved.removed) entity.remove();
}

/** A field that the save lacks is left as it is, so that a later version can add fields. */
function writeFields(target: object, fields: Fields, values: Bag, path: string): void {
  const bag = target as Bag;
  for (const [name, schema] of Object.entries(fields)) {
    if (!Object.hasOwn(values, name)) continue;
    const [present, value] = [bag[name], values[name]];
    if (!v.is(schema, value)) throw new SaveFault(`${path}.${name} has a value that it cannot have`);
    if (present instanceof Float64Array) present.set(value as Float64Array);
    else bag[name] = value;
  }
}
