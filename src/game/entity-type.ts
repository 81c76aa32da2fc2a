// What a classname means: to the editor (keys, flags, size), to the compiler (assets) and to the game (handlers).
import type { Color } from "../level/material.ts";
import type { Box } from "../world/sweep.ts";
import type {
  Assets,
  EntityDescription,
  Flag,
  FlagValues,
  GameEntityType,
  Handlers,
  Key,
  KeyTexts,
  KeyValues,
} from "./contract/entity.ts";
import type { Entity } from "./entity.ts";
import { readKeys, readNumbers } from "./keys.ts";

export type { Assets, Flag };

export interface EntityType<Values = object, Flags = object, State = object>
  extends GameEntityType<Values, Flags, State>,
    Handlers<Entity, Entity> {
  readonly description: string;
  readonly brush: boolean;
  /** A point entity's box, in the editor and at the start. */
  readonly size: Box;
  readonly color: Color;
  readonly internal: boolean;
  readonly limit: number;
  readonly keys: Readonly<Record<string, Key>>;
  /** Its own; every type but the worldspawn has `MODE_FLAGS` too. */
  readonly flags: Readonly<Record<string, Flag>>;
  /** Its state is in closures, so restoring a save must call `spawn` again. */
  readonly respawns: boolean;
  /** What an entity with these keys wants compiled into its level. The game does without any that is missing. */
  assets(keys: KeyTexts): Required<Assets>;
  initialState(self: Entity): State;
}

/** The public `EntityDefinition`, with the engine's own view of an entity. */
interface Definition<Keys, Flags, State extends object>
  extends EntityDescription<Keys, Flags>,
    Handlers<Entity<KeyValues<Keys>, FlagValues<Flags>, NoInfer<State>>, Entity> {
  readonly state?: State | ((self: Entity<KeyValues<Keys>, FlagValues<Flags>>) => State);
  readonly respawns?: boolean;
}

export const MODE_FLAGS = {
  notOnEasy: { bit: 256, description: "Not on easy" },
  notOnNormal: { bit: 512, description: "Not on normal" },
  notOnHard: { bit: 1024, description: "Not on hard" },
  notInDeathmatch: { bit: 2048, description: "Not in deathmatch" },
} satisfies Record<string, Flag>;

export function hasFlag(keys: KeyTexts, flag: Flag): boolean {
  return (readNumbers(keys.spawnflags)[0] & flag.bit) !== 0;
}

/** `State` is `never` until it is inferred, so that a handler with a typed `self` fits while `state` is still unread. */
export function defineEntity<
  Keys extends Record<string, Key>,
  Flags extends Record<string, Flag>,
  State extends object = never,
>(definition: Definition<Keys, Flags, State>): EntityType<KeyValues<Keys>, FlagValues<Flags>, State> {
  const { keys = {} as Keys, flags = {} as Flags, assets = {}, box, state = {} as State } = definition;
  const handlers = definition as Handlers<Entity, Entity>;
  // Every type has every property, in one order, so that the game's loops meet objects of a single shape.
  return {
    kind: "entity",
    classname: definition.classname.toLowerCase(),
    description: definition.description ?? "",
    brush: definition.brush ?? false,
    size: box ? [...box.min, ...box.max] : [-8, -8, -8, 8, 8, 8],
    color: definition.color ?? [0, 160, 200],
    internal: definition.internal ?? false,
    limit: definition.limit ?? Number.POSITIVE_INFINITY,
    keys,
    flags,
    uses: definition.uses ?? [],
    respawns: definition.respawns ?? false,
    assets(texts) {
      const values = readKeys(keys, texts);
      const listed = typeof assets === "function" ? assets(values) : assets;
      const named = (type: Key["type"], others: readonly string[] = []) => {
        const names = Object.keys(keys).flatMap((name) => (keys[name].type === type ? String(values[name]) : []));
        return [...others, ...names].filter(Boolean);
      };
      return {
        meshes: named("mesh", listed.meshes),
        sprites: named("sprite", listed.sprites),
        sounds: named("sound", listed.sounds),
        clips: listed.clips ?? {},
      };
    },
    initialState: (self) => (typeof state === "function" ? state(self as never) : structuredClone(state)),
    spawn: handlers.spawn,
    ready: handlers.ready,
    step: handlers.step,
    use: handlers.use,
    touch: handlers.touch,
    hurt: handlers.hurt,
    blocked: handlers.blocked,
    timers: handlers.timers,
  };
}
