// The games that come with Halfspace, all at once. The page and the compiler use usual.ts, which loads less.
import type { GameDefinition } from "../api/game.ts";
import { doom } from "./doom/index.ts";
import { quake } from "./quake/index.ts";
import { gameNameOf, halfspace, type MapEntities } from "./usual.ts";

export { doom, halfspace, quake };

/** The game in which a level is played when none is named. */
export function usualGame(entities: MapEntities): GameDefinition {
  const name = gameNameOf(entities);
  return name === "quake" ? quake : name === "doom" ? doom : halfspace;
}
