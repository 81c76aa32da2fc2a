// What a classname means: to the editor (keys, flags, size), to the compiler (assets) and to the game (spawn).
import type { Color } from "../level/material.ts";
import type { Box } from "../world/sweep.ts";
import type { Entity } from "./entity.ts";
import { type Key, type KeyTexts, type KeyValues, readKeys, readNumbers } from "./keys.ts";

export interface Flag {
  /** Its value in `spawnflags`. */
  readonly bit: number;
  readonly description: string;
}

export interface Assets {
  readonly meshes?: readonly string[];
  readonly sprites?: readonly string[];
}

export interface EntityType {
  readonly classname: string;
  readonly description: string;
  /** True if it is made of brushes. */
  readonly brush: boolean;
  /** A point entity's box, in the editor and at the start. */
  readonly size: Box;
  /** In the editor. */
  readonly color: Color;
  readonly keys: Readonly<Record<string, Key>>;
  /** Its own; every type but the worldspawn has `MODE_FLAGS` too. */
  readonly flags: Readonly<Record<string, Flag>>;
  /** What an entity with these keys wants compiled into its level. The game does without any that is missing. */
  assets(keys: KeyTexts): Assets;
  spawn(entity: Entity): void;
}

export interface EntityDefinition<Keys, Flags>
  extends Pick<EntityType, "classname" | "description">,
    Partial<Pick<EntityType, "brush" | "size" | "color">> {
  readonly keys?: Keys;
  readonly flags?: Flags;
  readonly assets?: Assets | ((keys: KeyValues<Keys>) => Assets);
  /** Gives a new entity its behaviour. Other entities may not exist until `onReady`. */
  spawn?(entity: Entity, keys: KeyValues<Keys>, flags: Record<keyof Flags, boolean>): void;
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

export function defineEntity<Keys extends Record<string, Key>, Flags extends Record<string, Flag>>(
  definition: EntityDefinition<Keys, Flags>,
): EntityType {
  const { keys = {} as Keys, flags = {} as Flags, assets = {}, spawn } = definition;
  return {
    classname: definition.classname.toLowerCase(),
    description: definition.description,
    brush: definition.brush ?? false,
    size: definition.size ?? [-8, -8, -8, 8, 8, 8],
    color: definition.color ?? [0, 160, 200],
    keys,
    flags,
    assets: (texts) => (typeof assets === "function" ? assets(readKeys(keys, texts)) : assets),
    spawn(entity) {
      const set = Object.entries(flags).map(([name, flag]) => [name, hasFlag(entity.keys, flag)]);
      spawn?.(entity, readKeys(keys, entity.keys), Object.fromEntries(set));
    },
  };
}
