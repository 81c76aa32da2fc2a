// Halfspace's own game, as the app is given it. A game of one's own is mounted without this module.
import type { GameSetup } from "../app/game-setup.ts";
import logo from "../games/abbey/logo.svg?url&no-inline";
import { halfspace, usualGame } from "../games/index.ts";

export const USUAL_GAME: GameSetup = {
  game: halfspace,
  rulesFor: (level) => usualGame(level.entities),
  files: { "logo.svg": logo },
};
