// Halfspace's own game, as the app is given it. A game of one's own is mounted without this module.
import type { GameSetup } from "../app/game-setup.ts";
import type { GameRules } from "../game/contract/definition.ts";
import logo from "../games/abbey/logo.svg?url&no-inline";
import { gameNameOf, halfspace, loadUsualGame } from "../games/usual.ts";

const loaded = new Map<string | undefined, GameRules>();

export const USUAL_GAME: GameSetup = {
  game: halfspace,
  rulesFor: ({ entities }) => loaded.get(gameNameOf(entities)) ?? halfspace,
  async loadRules({ entities }) {
    loaded.set(gameNameOf(entities), await loadUsualGame(entities));
  },
  files: { "logo.svg": logo },
};
