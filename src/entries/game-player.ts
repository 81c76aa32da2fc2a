// The package's "halfspace/game-player": `mountGame` alone, with none of Halfspace's own game in the download.
import * as v from "valibot";
import { checkArgument, optionsOf, TEXT } from "../api/arguments.ts";
import type { MountGameOptions, Player } from "../api/player-types.ts";
import { levelName } from "../app/levels/name.ts";
import { mountApp } from "../app/mount.ts";
import { COMMON_OPTIONS, compiledLevels, ELEMENT, GAME_CONTENT, publicPlayer } from "./public-player.ts";

export type * from "../api/player-types.ts";

const OPTIONS = optionsOf({ ...GAME_CONTENT, ...COMMON_OPTIONS, first: v.optional(TEXT) });

/** A whole game. It fills `element`, which needs a height of its own. */
export function mountGame(element: HTMLElement, options: MountGameOptions): Player {
  checkArgument("element", ELEMENT, element);
  checkArgument("options", OPTIONS, options);
  const { game, levels, first } = options;
  const given = Object.keys(levels).map((name) => name.toLowerCase());
  const wanted = [...(game.levels ?? []).map(levelName), ...(first === undefined ? [] : [first])];
  const missing = wanted.find((name) => !given.includes(name.toLowerCase()));
  if (missing !== undefined) throw new TypeError(`options.levels has no level "${missing}"`);
  return publicPlayer(mountApp(element, { ...options, levels: compiledLevels(levels) }));
}
