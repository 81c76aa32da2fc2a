// The package's "halfspace/player": the public interface in a browser. docs/api.md describes it.
import * as v from "valibot";
import { checkArgument, optionsOf } from "../api/arguments.ts";
import { gameTypes } from "../api/entities.ts";
import { GAME_CHOICE } from "../api/game-choice.ts";
import { createHeadlessGame } from "../api/headless-game.ts";
import type { Player, PlayerOptions } from "../api/player-types.ts";
import { createPublicRenderer } from "../api/renderer.ts";
import type { Game, GameOptions, Level, Renderer, RendererOptions } from "../api/types.ts";
import { createRenderer as createEngineRenderer } from "../app/display/renderer.ts";
import { mountApp } from "../app/mount.ts";
import { usualGame } from "../games/index.ts";
import { COMMON_OPTIONS, compiledLevel, ELEMENT, publicPlayer } from "./public-player.ts";
import { USUAL_GAME } from "./usual-game.ts";

export { loadLevel, saveLevel, sweepBox } from "../api/levels.ts";
export type * from "../api/player-types.ts";
export * from "../api/queries.ts";
export type {
  Box,
  Entity,
  EntityType,
  EntityView,
  Frame,
  Game,
  GameChoice,
  GameCommand,
  GameOptions,
  Level,
  Point,
  Renderer,
  RendererOptions,
  Stats,
  SweepResult,
  View,
  Viewpoint,
} from "../api/types.ts";
export { InputError } from "../formats/diagnostics.ts";
export { mountGame } from "./game-player.ts";

const PLAYER_OPTIONS = optionsOf({ level: v.unknown(), ...GAME_CHOICE, ...COMMON_OPTIONS });

/** One level, by default in Halfspace's own game. It fills `element`, which needs a height of its own. */
export function mountPlayer(element: HTMLElement, options: PlayerOptions): Player {
  checkArgument("element", ELEMENT, element);
  checkArgument("options", PLAYER_OPTIONS, options);
  const { level, game, entityTypes, ...others } = options;
  const setup = { ...(game ? { game } : USUAL_GAME), types: gameTypes(entityTypes) };
  return publicPlayer(mountApp(element, { ...setup, ...others, level: compiledLevel(level) }));
}

/** It must be disposed of. */
export function createRenderer(level: Level, options: RendererOptions): Promise<Renderer> {
  return createPublicRenderer(level, options, createEngineRenderer, usualGame);
}

/** A game with no window. Throws InputError for a save that it cannot use. */
export function createGame(level: Level, options: GameOptions = {}): Game {
  return createHeadlessGame(level, options, usualGame);
}
