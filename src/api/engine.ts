// The public functions that work alike under Node and in a browser, in terms of the engine's own.
import { Solid } from "../game/entity.ts";
import { defineEntity, type EntityType as GameEntityType } from "../game/entity-type.ts";
import { Game } from "../game/game.ts";
import type { Level as EngineLevel } from "../level/level.ts";
import { readLevel } from "../level/read.ts";
import { writeLevel } from "../level/write.ts";
import type { Renderer as EngineRenderer } from "../render/renderer.ts";
import { FILTERS } from "../render/settings.ts";
import { Camera } from "../world/camera.ts";
import { Scene } from "../world/scene.ts";
import { POINT, Sweep } from "../world/sweep.ts";
import type { Box, Entity, EntityType, Level, Point, Renderer, RendererOptions, SweepResult } from "./types.ts";

export function engineLevel(level: Level): EngineLevel {
  if (!(level instanceof Object && "nodes" in level))
    throw new TypeError("expected a level from loadLevel or compileMap");
  return level as EngineLevel;
}

/** Reads the bytes of a `.level`, which must not change afterwards. `name` is for errors. Throws InputError. */
export function loadLevel(bytes: Uint8Array | ArrayBuffer, name = "level"): Level {
  return readLevel(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes), name);
}

/** The bytes of a `.level`. */
export function saveLevel(level: Level): Uint8Array {
  return writeLevel(engineLevel(level));
}

const sweeps = new WeakMap<Level, Sweep>();

/** Moves a box, or without one a point, in a straight line through the static world until something stops it. */
export function sweepBox(level: Level, from: Point, to: Point, box?: Box): SweepResult {
  const sweep = sweeps.get(level) ?? new Sweep(engineLevel(level));
  sweeps.set(level, sweep);
  const { fraction, end, normal, startsInside } = sweep.run(from, to, box ? [...box.min, ...box.max] : POINT);
  const wasHit = fraction < 1 && !startsInside;
  return {
    fraction,
    end: [end[0], end[1], end[2]],
    normal: wasHit ? [normal[0], normal[1], normal[2]] : null,
    startsInside,
  };
}

export function gameTypes(types: readonly EntityType[] = []): GameEntityType[] {
  return types.map((type) => {
    const { classname, brush, box, meshes, sprites } = type;
    return defineEntity({
      classname,
      description: "",
      brush,
      size: box && [...box.min, ...box.max],
      assets: { meshes, sprites },
      spawn(entity) {
        if (brush) entity.showModel();
        if (type.solid) entity.solid = brush ? Solid.Model : Solid.Box;
        // The cast is for `onTouch` alone, whose argument is wider here than callers are told.
        type.spawn(entity satisfies Omit<Entity, "onTouch"> as unknown as Entity);
      },
    });
  });
}

/** The level as a game finds it at its start, or else the static world alone. */
export function startingScene(level: EngineLevel, entities = true, entityTypes?: readonly EntityType[]): Scene {
  if (!entities) return new Scene(level);
  const game = new Game(level, { types: gameTypes(entityTypes) });
  game.idle(0, new Camera());
  return game.scene;
}

/** Takes over a renderer, and disposes of it if the options are refused. */
export function publicRenderer(renderer: EngineRenderer, options: RendererOptions): Renderer {
  const { filter = "nearest", gamma = 1 } = options;
  const camera = new Camera();
  let scene: Scene | undefined;
  try {
    if (!FILTERS.includes(filter)) throw new RangeError(`filter must be one of ${FILTERS.join(", ")}`);
    if (!(gamma > 0)) throw new RangeError("gamma must be above 0");
    Object.assign(renderer.settings, { filter, gamma, keepDepth: true, timeStages: true });
    renderer.resize(options.width, options.height);
    scene = startingScene(renderer.level, options.entities, options.entityTypes);
  } catch (error) {
    renderer.dispose();
    throw error;
  }
  return {
    render({ eye, pitch = 0, yaw = 0, fieldOfView = 90, time = 0 }) {
      if (!scene) throw new Error("the renderer has been disposed of");
      if (!(fieldOfView > 0 && fieldOfView < 180)) throw new RangeError("fieldOfView must be between 0 and 180");
      camera.origin.set(eye);
      camera.angles.set([pitch, yaw]);
      camera.fieldOfView = fieldOfView;
      scene.time = time;
      renderer.render(camera, scene);
      const { width, height, pixels, inverseDepth, stats } = renderer;
      return { width, height, pixels, inverseDepth, stats: { ...stats } };
    },
    resize: (width, height) => renderer.resize(width, height),
    dispose() {
      scene = undefined;
      renderer.dispose();
    },
  };
}
