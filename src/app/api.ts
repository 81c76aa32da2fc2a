// The package's "halfspace/player": the public interface in a browser. docs/api.md describes it.
import { engineLevel, gameTypes, publicRenderer } from "../api/engine.ts";
import type { EntityType, Level, Renderer, RendererOptions, Stats, View } from "../api/types.ts";
import { Renderer as EngineRenderer } from "../render/renderer.ts";
import { renderThreads } from "./display/render-threads.ts";
import { type LevelInput, mountPlayer as mount } from "./mount.ts";

export { loadLevel, saveLevel, sweepBox } from "../api/engine.ts";
export type * from "../api/types.ts";
export { InputError } from "../formats/diagnostics.ts";

/** The address of a `.level`, its bytes (gzipped or not), or the level itself. */
export type LevelSource = string | URL | Uint8Array | Level;

export interface PlayerOptions {
  readonly level: LevelSource;
  readonly entityTypes?: readonly EntityType[];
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
  load(level: LevelSource): Promise<boolean>;
  /** Leaves the title for a new game, at the level's start or with the eye at a view's. */
  play(view?: View): void;
  /** Gives the player the keyboard. */
  focus(): void;
  /** Stops the threads and sounds, and removes everything that `mountPlayer` added. */
  dispose(): void;
}

function levelInput(source: LevelSource): LevelInput {
  return typeof source === "string" || source instanceof URL || source instanceof Uint8Array
    ? source
    : engineLevel(source);
}

/** The game with its menus and HUD. It fills `element`, which needs a height of its own. */
export function mountPlayer(element: HTMLElement, { level, entityTypes, threads }: PlayerOptions): Player {
  const player = mount(element, { level: levelInput(level), entityTypes: gameTypes(entityTypes), threads });
  return {
    ready: player.ready,
    get view() {
      if (!player.camera) return undefined;
      const { origin, angles, fieldOfView } = player.camera;
      return { eye: [origin[0], origin[1], origin[2]] as const, pitch: angles[0], yaw: angles[1], fieldOfView };
    },
    get stats() {
      return player.stats && { ...player.stats };
    },
    load: (next) => player.load(levelInput(next)),
    play: (view) => player.play(view && { origin: view.eye, pitch: view.pitch ?? 0, yaw: view.yaw ?? 0 }),
    focus: player.focus,
    dispose: player.dispose,
  };
}

export async function createRenderer(level: Level, options: RendererOptions): Promise<Renderer> {
  return publicRenderer(await EngineRenderer.create(engineLevel(level), renderThreads(options.threads)), options);
}
