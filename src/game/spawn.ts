// From a level's entities to the game's.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { ENTITY_TYPES } from "./entities/index.ts";
import { standInFor } from "./entities/stand-ins.ts";
import { type Assets, type EntityType, hasFlag, MODE_FLAGS } from "./entity-type.ts";
import type { Game } from "./game.ts";
import type { KeyTexts } from "./keys.ts";

const SKILL_FLAGS = [MODE_FLAGS.notOnEasy, MODE_FLAGS.notOnNormal, MODE_FLAGS.notOnHard];
/** Their brushes have joined the world, or they speak to the compiler alone. */
const COMPILED_AWAY = /^(worldspawn|func_group|func_detail.*)$/;

/** Finds a classname's type. The later of two types with one name wins. */
function typeFinder(extraTypes: readonly EntityType[]): (classname?: string) => EntityType | undefined {
  const types = new Map([...ENTITY_TYPES, ...extraTypes].map((type) => [type.classname, type]));
  // As for the compiler, any class that starts with "light" is a light.
  return (classname = "") => types.get(classname) ?? (classname.startsWith("light") ? types.get("light") : undefined);
}

/** The meshes and sprites that a level with these entities wants, each named once. */
export function neededAssets(entities: readonly KeyTexts[], extraTypes: readonly EntityType[] = []): Required<Assets> {
  const findType = typeFinder(extraTypes);
  const all = entities.map((keys) => findType(keys.classname)?.assets(keys) ?? {});
  const gather = (kind: keyof Assets) => {
    return [...new Set(all.flatMap((assets) => assets[kind] ?? []).map((name) => name.toLowerCase()))].filter(Boolean);
  };
  return { meshes: gather("meshes"), sprites: gather("sprites") };
}

/** Returns the classes that have no type, in order and each once. */
export function spawnEntities(game: Game, level: Level, extraTypes: readonly EntityType[]): string[] {
  const findType = typeFinder(extraTypes);
  const absent = game.deathmatch ? MODE_FLAGS.notInDeathmatch : SKILL_FLAGS[game.skill];
  const unknown = new Set<string>();
  for (const { keys, model } of level.entities) {
    const { classname = "" } = keys;
    if (COMPILED_AWAY.test(classname)) continue;
    const known = findType(classname);
    if (!known && classname) unknown.add(classname);
    const type = known ?? standInFor(keys);
    if (!type || hasFlag(keys, absent) || (type.brush && model === NONE)) continue;
    const entity = game.addEntity(keys, model);
    if (model === NONE) entity.box.set(type.size);
    type.spawn(entity);
  }
  game.roster.renew();
  for (const entity of game.roster.all) entity.onReady?.();
  game.roster.renew();
  return [...unknown].sort();
}
