// Entity types from outside. They see each entity through a handle that has the public members and no others.
import * as v from "valibot";
import { type Entity as GameEntity, Solid } from "../game/entity.ts";
import { defineEntity, type EntityType as GameEntityType } from "../game/entity-type.ts";
import { BOX, FLAG, listOf, recordOf, TEXT } from "./arguments.ts";
import type { Entity, EntityType } from "./types.ts";

export const ENTITY_TYPES = v.optional(
  listOf(
    recordOf({
      classname: TEXT,
      brush: v.optional(FLAG),
      box: v.optional(BOX),
      solid: v.optional(FLAG),
      meshes: v.optional(listOf(TEXT)),
      sprites: v.optional(listOf(TEXT)),
      spawn: v.function("must be a function"),
    }),
  ),
);

const handles = new WeakMap<GameEntity, Entity>();

function handleOf(entity: GameEntity): Entity {
  // Sealed, so that a misspelt hook is an error and a member added later can clash with nobody's.
  const handle = handles.get(entity) ?? Object.seal(createHandle(entity));
  handles.set(entity, handle);
  return handle;
}

function createHandle(entity: GameEntity): Entity {
  const { game, origin, angles, lightColor } = entity;
  return {
    keys: Object.freeze({ ...entity.keys }),
    origin,
    angles,
    isPlayer: entity.isPlayer,
    get lightRadius() {
      return entity.lightRadius;
    },
    set lightRadius(radius) {
      entity.lightRadius = radius;
    },
    lightColor,
    game: {
      get time() {
        return game.time;
      },
      say: (text) => game.say(String(text)),
    },
    onStep: null,
    onUse: null,
    onTouch: null,
    onHurt: null,
    showMesh: (name) => void entity.showMesh(name),
    showSprite: (name) => void entity.showSprite(name),
    hide: () => entity.hide(),
    hurt: (damage) => entity.hurt(damage),
    after: (seconds, action) => entity.after(seconds, action),
    fireTargets: () => entity.fireTargets(),
    remove: () => entity.remove(),
  };
}

export function gameTypes(types: readonly EntityType[] = []): GameEntityType[] {
  return types.map((type) => {
    const { classname, brush, box, meshes, sprites } = type;
    return defineEntity({
      classname,
      description: "",
      brush,
      size: box && [...box.min, ...box.max],
      assets: { meshes, sprites },
      spawn(entity) {
        if (brush) entity.showModel();
        if (type.solid) entity.solid = brush ? Solid.Model : Solid.Box;
        const handle = handleOf(entity);
        entity.onStep = () => handle.onStep?.();
        entity.onUse = () => handle.onUse?.();
        entity.onTouch = (other) => handle.onTouch?.(handleOf(other));
        entity.onHurt = (damage) => handle.onHurt?.(damage);
        type.spawn(handle);
      },
    });
  });
}
