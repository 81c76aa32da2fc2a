import type { EntityDefinition, Flag, FlagValues, GameEntityType, Key, KeyValues } from "../contract/entity.ts";
import { defineEntity } from "../entity-type.ts";
import { FACING_KEYS, NAME_KEYS, TARGET_KEYS } from "../keys.ts";

/** `defineEntity` for games. The editor offers the keys by which any entity is turned, named and wired. */
export function defineGameEntity<
  Keys extends Record<string, Key>,
  Flags extends Record<string, Flag>,
  State extends object = never,
>(definition: EntityDefinition<Keys, Flags, State>): GameEntityType<KeyValues<Keys>, FlagValues<Flags>, State> {
  const usual = definition.internal ? {} : { ...NAME_KEYS, ...TARGET_KEYS, ...(definition.brush ? {} : FACING_KEYS) };
  return defineEntity({ ...definition, keys: { ...usual, ...definition.keys } as Keys });
}
