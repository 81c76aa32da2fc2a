// The package's "halfspace/project": the game of game.ts in a page that is built with the Vite plugin.
import site from "virtual:halfspace-site";
import { checkArgument, optionsOf, THREADS } from "../api/arguments.ts";
import type { Player } from "../api/player-types.ts";
import { seekIsolation } from "../app/isolation.ts";
import { mountProject as mountApp } from "../app/project/mount.ts";
import { ELEMENT, publicPlayer } from "./public-player.ts";

export type { Player, PlayerEvents } from "../api/player-types.ts";

export interface ProjectOptions {
  /** By default one for each core. A page that is not cross-origin isolated always has one. */
  readonly threads?: number;
}

/** The game fills `element`, which needs a height of its own. Rejects if the game's script cannot be downloaded. */
export async function mountProject(element: HTMLElement, options: ProjectOptions = {}): Promise<Player> {
  checkArgument("element", ELEMENT, element);
  checkArgument("options", optionsOf({ threads: THREADS }), options);
  // A scope has one service worker, and the page's own must not be replaced.
  if (site.isolates && options.threads !== 1 && !navigator.serviceWorker?.controller) await seekIsolation();
  return publicPlayer(await mountApp(element, site.address, options));
}
