// The games that come with Halfspace.
import { defineGame, type GameDefinition, type KeyTexts } from "../api/game.ts";
import { abbey } from "./abbey/index.ts";
import { DOOM_TYPES } from "./doom/index.ts";
import { standIn } from "./quake/stand-ins.ts";
import { TRAPS } from "./quake/traps.ts";

/** The abbey's game, with what a level made for Quake or Doom needs beyond it. */
export const halfspace = defineGame({
  ...abbey,
  entityTypes: [...(abbey.entityTypes ?? []), ...TRAPS, ...DOOM_TYPES],
  standIn,
});

/** The game in which a level is played when none is named. */
export function usualGame(_entities: readonly { readonly keys: KeyTexts }[]): GameDefinition {
  return halfspace;
}
