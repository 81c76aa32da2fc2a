// The game of a level that is given none. Quake's and Doom's are loaded only for a level that asks for them.
import { defineGame, type GameDefinition, type KeyTexts } from "../api/game.ts";
import { abbey } from "./abbey/index.ts";
import { SECTOR_TYPES } from "./doom/sectors.ts";
import { standIn } from "./quake/stand-ins.ts";
import { TRAPS } from "./quake/traps.ts";

export type MapEntities = readonly { readonly keys: KeyTexts }[];

/** The abbey's game, with what it takes to finish a level that the first release imported from Quake or Doom. */
export const halfspace = defineGame({
  ...abbey,
  entityTypes: [...(abbey.entityTypes ?? []), ...TRAPS, ...SECTOR_TYPES],
  standIn,
});

/** The compiler writes this key in a level that was made for Quake or Doom. The first release wrote none. */
export function gameNameOf(entities: MapEntities): string | undefined {
  return entities[0]?.keys._game?.toLowerCase();
}

/** What `usualGame` gives, for a caller that can wait. */
export async function loadUsualGame(entities: MapEntities): Promise<GameDefinition> {
  const name = gameNameOf(entities);
  if (name === "quake") return (await import("./quake/index.ts")).quake;
  return name === "doom" ? (await import("./doom/index.ts")).doom : halfspace;
}
