// Makes a game's entities, from the level and as the game goes on.
import { NONE } from "../level/tables.ts";
import type { SpawnOptions } from "./contract/world.ts";
import { portalOf } from "./entities/linked-portals.ts";
import { Entity } from "./entity.ts";
import { type EntityType, hasFlag, MODE_FLAGS } from "./entity-type.ts";
import type { Game } from "./game.ts";
import type { KeyTexts } from "./keys.ts";

const SKILL_FLAGS = [MODE_FLAGS.notOnEasy, MODE_FLAGS.notOnNormal, MODE_FLAGS.notOnHard];
/** Entities that spawn each other without end would otherwise hang the page. */
const MAX_ENTITIES = 65_536;

export class Spawner {
  /** A map's entity has its place in the map as its id, and those that are spawned later count on from there. */
  nextId: number;
  private isLevelSpawning = false;

  constructor(private readonly game: Game) {
    this.nextId = game.level.entities.length;
  }

  spawnLevel(): void {
    const { level, catalogue, roster, deathmatch, skill } = this.game;
    const absent = deathmatch ? MODE_FLAGS.notInDeathmatch : SKILL_FLAGS[skill];
    this.isLevelSpawning = true;
    for (const [id, { keys, model }] of level.entities.entries()) {
      const type = id > 0 && catalogue.typeFor(keys, model !== NONE);
      // The brush of a linked portal has joined the world.
      if (type && !hasFlag(keys, absent) && !(type.brush && model === NONE && !portalOf(this.game, id)))
        this.game.attempt(() => this.begin(this.add(id, type, keys, model)), null);
    }
    roster.renew();
    for (const entity of roster.all) if (!entity.removed) this.game.attempt(() => entity.type.ready?.(entity), null);
    roster.renew();
    this.isLevelSpawning = false;
  }

  spawn(classname: string, { origin, angles, keys }: SpawnOptions, model: number): Entity {
    const { catalogue, roster } = this.game;
    const type = catalogue.typeOf(classname);
    if (!type) {
      throw new TypeError(`the game has no entity type "${classname}"; add it to its entityTypes, or to a type's uses`);
    }
    if (roster.all.length >= MAX_ENTITIES)
      throw new RangeError(`no ${classname} can be spawned: there are ${MAX_ENTITIES} entities`);
    if (type.limit < roster.all.length) {
      const others = roster.all.filter((other) => other.type === type && !other.removed);
      if (others.length >= type.limit) others[0]?.remove();
    }
    // The place is among the keys, so that the type's `state` sees it, now and when a save is restored.
    const texts: Record<string, string> = { ...keys, classname };
    if (origin) texts.origin = origin.join(" ");
    if (angles) texts.angles = angles.join(" ");
    const entity = this.add(this.nextId++, type, texts, model);
    entity.random.seed ^= Math.imul(entity.id, 0x85ebca6b);
    this.begin(entity);
    if (!this.isLevelSpawning && !entity.removed) type.ready?.(entity);
    return entity;
  }

  /** An entity as it is before any handler has run. */
  add(id: number, type: EntityType, keys: KeyTexts, model = NONE): Entity {
    const entity = new Entity(this.game, id, type, keys, model);
    this.game.roster.all.push(entity);
    this.game.targets.add(entity);
    return entity;
  }

  private begin(entity: Entity): void {
    // As in Quake, a trigger is never seen, whatever its textures.
    if (entity.type.brush && !entity.type.classname.startsWith("trigger_")) entity.showBrushes();
    entity.type.spawn?.(entity);
  }
}
