// From the public options that choose a game to the engine's.
import * as v from "valibot";
import type { GameRules } from "../game/contract/definition.ts";
import type { KeyTexts } from "../game/contract/entity.ts";
import type { EntityType } from "../game/entity-type.ts";
import { GAME } from "./definition-shapes.ts";
import { ENTITY_TYPES, gameTypes } from "./entities.ts";
import type { GameChoice } from "./types.ts";

type Entities = readonly { readonly keys: KeyTexts }[];

/** The game for a level where none is given. This layer knows no game, so each entry point hands it in. */
export type UsualGame = (entities: Entities) => GameRules;

export const GAME_CHOICE = { game: v.optional(GAME), entityTypes: ENTITY_TYPES };

export function chooseGame(
  { game, entityTypes }: GameChoice,
  entities: Entities,
  usualGame: UsualGame,
): { definition: GameRules; types: EntityType[] } {
  return { definition: game ?? usualGame(entities), types: gameTypes(entityTypes) };
}
