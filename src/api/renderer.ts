import * as v from "valibot";
import { Game } from "../game/game.ts";
import type { Level as EngineLevel } from "../level/level.ts";
import { MAX_PICTURE_SIDE } from "../render/kernels/layout.ts";
import type { Renderer as EngineRenderer } from "../render/renderer.ts";
import { FILTERS } from "../render/settings.ts";
import { Camera } from "../world/camera.ts";
import { Scene } from "../world/scene.ts";
import {
  checkArgument,
  countUpTo,
  FIELD_OF_VIEW,
  FLAG,
  NUMBER,
  numberThat,
  oneOf,
  optionsOf,
  recordOf,
  THREADS,
  VIEWPOINT,
} from "./arguments.ts";
import { chooseGame, GAME_CHOICE, type UsualGame } from "./game-choice.ts";
import { engineLevel } from "./level-handles.ts";
import type { Level, Renderer, RendererOptions } from "./types.ts";

const OPTIONS = optionsOf({
  width: countUpTo(MAX_PICTURE_SIDE),
  height: countUpTo(MAX_PICTURE_SIDE),
  entities: v.optional(FLAG),
  ...GAME_CHOICE,
  filter: v.optional(oneOf(FILTERS)),
  gamma: v.optional(numberThat("a number above 0", (gamma) => gamma > 0)),
  threads: THREADS,
});
const VIEW = recordOf({
  ...VIEWPOINT.entries,
  fieldOfView: FIELD_OF_VIEW,
  time: v.optional(NUMBER),
});

/** `create` is the platform's way to a renderer and its threads. */
export async function createPublicRenderer(
  handle: Level,
  options: RendererOptions,
  create: (level: EngineLevel, threads?: number) => Promise<EngineRenderer>,
  usualGame: UsualGame,
): Promise<Renderer> {
  const level = engineLevel(handle);
  checkArgument("options", OPTIONS, options);
  const { width, height, entities = true, filter = "nearest", gamma = 1 } = options;
  const scene = entities
    ? new Game(level, chooseGame(options, level.entities, usualGame)).startingScene()
    : new Scene(level);
  const renderer = await create(level, options.threads);
  Object.assign(renderer.settings, { filter, gamma, keepDepth: true, timeStages: true });
  renderer.resize(width, height);
  return publicRenderer({ renderer, scene });
}

/** Nothing but `parts` holds the engine, so a renderer that is kept after `dispose` keeps no memory. */
function publicRenderer(parts: { renderer: EngineRenderer; scene: Scene } | undefined): Renderer {
  const camera = new Camera();
  const use = () => {
    if (!parts) throw new Error("the renderer has been disposed of");
    return parts;
  };
  return {
    render(view) {
      const { renderer, scene } = use();
      checkArgument("view", VIEW, view);
      camera.origin.set(view.eye);
      camera.angles.set([view.pitch ?? 0, view.yaw ?? 0]);
      camera.fieldOfView = view.fieldOfView ?? 90;
      scene.time = view.time ?? 0;
      scene.animate();
      renderer.render(camera, scene);
      const { width, height, pixels, inverseDepth, stats } = renderer;
      return { width, height, pixels, inverseDepth, stats: { ...stats } };
    },
    resize(width, height) {
      checkArgument("width", OPTIONS.entries.width, width);
      checkArgument("height", OPTIONS.entries.height, height);
      use().renderer.resize(width, height);
    },
    dispose() {
      parts?.renderer.dispose();
      parts = undefined;
    },
  };
}
