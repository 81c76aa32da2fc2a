// The package's "halfspace": the public interface under Node. docs/api.md describes it.
import * as v from "valibot";
import { checkArgument, listOf, oneOf, optionsOf, TEXT, THREADS } from "../../src/api/arguments.ts";
import { convertPublicLevel } from "../../src/api/convert.ts";
import { chooseGame, GAME_CHOICE } from "../../src/api/game-choice.ts";
import { createHeadlessGame } from "../../src/api/headless-game.ts";
import { publicLevel } from "../../src/api/level-handles.ts";
import { createPublicRenderer } from "../../src/api/renderer.ts";
import type {
  ConvertOptions,
  ConvertResult,
  Game,
  GameChoice,
  GameOptions,
  Level,
  Renderer,
  RendererOptions,
} from "../../src/api/types.ts";
import { Log } from "../../src/compiler/log.ts";
import { LIGHT_MODES } from "../../src/compiler/options.ts";
import { Catalogue } from "../../src/game/catalogue.ts";
import { usualGame } from "../../src/games/index.ts";
import type { LevelEntity } from "../../src/level/level.ts";
import { openFile } from "../node/compile.ts";
import { startRenderer } from "../node/renderer.ts";

export { loadLevel, saveLevel, sweepBox } from "../../src/api/levels.ts";
export * from "../../src/api/queries.ts";
export type * from "../../src/api/types.ts";
export { InputError } from "../../src/formats/diagnostics.ts";

/** The game's meshes and sprites are compiled in. Each of the rest is the command line's option of the same name. */
export interface CompileOptions extends GameChoice {
  readonly light?: "none" | "fast" | "full";
  readonly threads?: number;
  readonly textures?: readonly string[];
  readonly wadPath?: readonly string[];
  readonly palette?: string;
  readonly map?: string;
  readonly iwad?: string;
}

export interface CompileResult {
  readonly level: Level;
  /** Each as `file:line: warning: ...`. */
  readonly warnings: readonly string[];
  readonly leaked: boolean;
}

const COMPILE_OPTIONS = optionsOf({
  light: v.optional(oneOf(LIGHT_MODES)),
  threads: THREADS,
  textures: v.optional(listOf(TEXT)),
  wadPath: v.optional(listOf(TEXT)),
  palette: v.optional(TEXT),
  map: v.optional(TEXT),
  iwad: v.optional(TEXT),
  ...GAME_CHOICE,
});

/** Compiles a `.map`, or any other file that the command line takes. Writes nothing. Throws InputError. */
export async function compileMap(path: string, options: CompileOptions = {}): Promise<CompileResult> {
  checkArgument("path", TEXT, path);
  checkArgument("options", COMPILE_OPTIONS, options);
  const { light = "full", game: _game, entityTypes: _types, ...others } = options;
  const gameFor = (entities: readonly Pick<LevelEntity, "keys">[]) => {
    const { definition, types } = chooseGame(options, entities, usualGame);
    return new Catalogue(definition, types);
  };
  const log = new Log();
  const { level } = await openFile(path, { ...others, light, gameFor }, log);
  return { level: publicLevel(level), warnings: log.warnings, leaked: level.leakTrail.count > 0 };
}

/** The level as binary glTF, with its light. Writes nothing. */
export function convertLevel(level: Level, options: ConvertOptions = {}): Promise<ConvertResult> {
  return convertPublicLevel(level, options, usualGame);
}

/** It must be disposed of. */
export function createRenderer(level: Level, options: RendererOptions): Promise<Renderer> {
  return createPublicRenderer(level, options, startRenderer, usualGame);
}

/** A game with no window. Throws InputError for a save that it cannot use. */
export function createGame(level: Level, options: GameOptions = {}): Game {
  return createHeadlessGame(level, options, usualGame);
}
