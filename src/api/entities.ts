// Entity types in the closure form, whose `spawn` sets hooks: a thin adapter over those that declare their state.
// They see each entity through a handle that has the members of that form and no others.
import * as v from "valibot";
import type { GameEntityType } from "../game/contract/entity.ts";
import type { Entity as EngineEntity } from "../game/entity.ts";
import { defineEntity, type EntityType as EngineEntityType } from "../game/entity-type.ts";
import { BOX, FLAG, listOf, recordOf, TEXT } from "./arguments.ts";
import { ENTITY_PART } from "./definition-shapes.ts";
import type { Entity, EntityType } from "./types.ts";

/** The name of a handle's one alarm among its entity's timers. No declared timer can have it. */
const ALARM = "";

const CLOSURE_TYPE = recordOf({
  classname: TEXT,
  brush: v.optional(FLAG),
  box: v.optional(BOX),
  solid: v.optional(FLAG),
  meshes: v.optional(listOf(TEXT)),
  sprites: v.optional(listOf(TEXT)),
  spawn: v.function("must be a function"),
});

const isDeclared = (type: unknown): type is GameEntityType => v.is(ENTITY_PART, type) && "initialState" in Object(type);

export const ENTITY_TYPES = v.optional(listOf(v.lazy((type) => (isDeclared(type) ? ENTITY_PART : CLOSURE_TYPE))));

const handles = new WeakMap<EngineEntity, Entity>();

function handleOf(entity: EngineEntity): Entity {
  // Sealed, so that a misspelt hook is an error and a member added later can clash with nobody's.
  let handle = handles.get(entity);
  if (!handle) {
    handle = Object.seal(createHandle(entity));
    handles.set(entity, handle);
  }
  return handle;
}

function createHandle(entity: EngineEntity): Entity {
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
    after: (seconds, action) => (action ? entity.after(seconds, ALARM, () => action()) : entity.cancel(ALARM)),
    fireTargets: () => entity.fireTargets(),
    remove: () => entity.remove(),
  };
}

export function gameTypes(types: readonly (EntityType | GameEntityType)[] = []): EngineEntityType[] {
  return types.map((type) => (isDeclared(type) ? (type as EngineEntityType) : adapt(type)));
}

function adapt(type: EntityType): EngineEntityType {
  const { classname, brush, box, meshes, sprites } = type;
  return defineEntity({
    classname,
    brush,
    box,
    assets: { meshes, sprites },
    respawns: true,
    spawn(self) {
      if (brush) self.showBrushes();
      if (type.solid) self.solid = brush ? "brushes" : "box";
      type.spawn(handleOf(self));
    },
    step: (self) => handleOf(self).onStep?.(),
    use: (self) => handleOf(self).onUse?.(),
    touch: (self, other) => handleOf(self).onTouch?.(handleOf(other)),
    hurt: (self, amount) => handleOf(self).onHurt?.(amount),
  });
}
