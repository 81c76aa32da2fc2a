// Halfspace's own game, for the tools that are given no other. They load this only when they need entities.
import { Catalogue } from "../../src/game/catalogue.ts";
import { Game, type GameOptions } from "../../src/game/game.ts";
import { usualGame } from "../../src/games/index.ts";
import type { Level } from "../../src/level/level.ts";

export function newGame(level: Level, options: GameOptions = {}): Game {
  return new Game(level, { definition: usualGame(level.entities), ...options });
}

export function usualCatalogue(entities: Level["entities"] = []): Catalogue {
  return new Catalogue(usualGame(entities));
}
