// The package's "halfspace/player": the public interface in a browser. docs/api.md describes it.
import * as v from "valibot";
import { checkArgument, optionsOf, THREADS, VIEWPOINT } from "../api/arguments.ts";
import { chooseGame, GAME_CHOICE } from "../api/game-choice.ts";
import { createHeadlessGame } from "../api/headless-game.ts";
import { engineLevel } from "../api/level-handles.ts";
import { createPublicRenderer } from "../api/renderer.ts";
import type {
  Game,
  GameChoice,
  GameOptions,
  Level,
  Renderer,
  RendererOptions,
  Stats,
  View,
  Viewpoint,
} from "../api/types.ts";
import { createRenderer as createEngineRenderer } from "../app/display/renderer.ts";
import type { CompiledLevel } from "../app/levels/download.ts";
import { mountApp } from "../app/mount.ts";
import { usualGame } from "../games/index.ts";

export { loadLevel, saveLevel, sweepBox } from "../api/levels.ts";
export type * from "../api/types.ts";
export { InputError } from "../formats/diagnostics.ts";

/** The address of a `.level`, its bytes (gzipped or not), or the level itself. */
export type LevelInput = string | URL | Uint8Array | ArrayBuffer | Level;

export interface PlayerOptions extends GameChoice {
  readonly level: LevelInput;
  /** By default one for each core. A page that is not cross-origin isolated always has one. */
  readonly threads?: number;
}

export interface Player {
  /** True once the first level is on the screen; false if it failed, which the player then says itself. */
  readonly ready: Promise<boolean>;
  /** Of the last frame. Undefined while there is no level. */
  readonly view: View | undefined;
  readonly stats: Stats | undefined;
  /** Opens another level, and resolves as `ready` does. */
  load(level: LevelInput): Promise<boolean>;
  /** Begins a new game, at the level's start or at a viewpoint. Throws while there is no level. */
  play(viewpoint?: Viewpoint): void;
  /** Gives the player the keyboard. */
  focus(): void;
  /** Stops the threads and sounds, lets go of the memory, and removes everything that `mountPlayer` added. */
  dispose(): void;
}

// By its kind of node, since an element of another frame is not of this frame's class.
const ELEMENT = v.custom((value) => Object(value).nodeType === Node.ELEMENT_NODE, "must be an element of the page");
const PLAYER_OPTIONS = optionsOf({ level: v.unknown(), ...GAME_CHOICE, threads: THREADS });

function compiledLevel(level: LevelInput): CompiledLevel {
  if (level instanceof ArrayBuffer) return new Uint8Array(level);
  if (level instanceof URL) return level.href;
  return typeof level === "string" || level instanceof Uint8Array ? level : engineLevel(level);
}

/** The game with its menus and HUD. It fills `element`, which needs a height of its own. */
export function mountPlayer(element: HTMLElement, options: PlayerOptions): Player {
  checkArgument("element", ELEMENT, element);
  checkArgument("options", PLAYER_OPTIONS, options);
  const app = mountApp(element, {
    level: compiledLevel(options.level),
    gameFor: ({ entities }) => chooseGame(options, entities, usualGame),
    threads: options.threads,
  });
  return {
    ready: app.ready,
    get view() {
      if (!app.camera) return undefined;
      const { origin, angles, fieldOfView } = app.camera;
      return { eye: [...origin], pitch: angles[0], yaw: angles[1], fieldOfView };
    },
    get stats() {
      return app.stats && { ...app.stats };
    },
    load: async (level) => app.load(compiledLevel(level)),
    play(viewpoint) {
      checkArgument("viewpoint", v.optional(VIEWPOINT), viewpoint);
      if (!app.camera) throw new Error("the player has no level: `ready` or `load` must have resolved to true");
      app.play(viewpoint && { origin: [...viewpoint.eye], pitch: viewpoint.pitch ?? 0, yaw: viewpoint.yaw ?? 0 });
    },
    focus: app.focus,
    dispose: app.dispose,
  };
}

/** It must be disposed of. */
export function createRenderer(level: Level, options: RendererOptions): Promise<Renderer> {
  return createPublicRenderer(level, options, createEngineRenderer, usualGame);
}

/** A game with no window. Throws InputError for a save that it cannot use. */
export function createGame(level: Level, options: GameOptions = {}): Game {
  return createHeadlessGame(level, options, usualGame);
}
