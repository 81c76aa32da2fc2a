// A public level is a handle: the engine's tables stay out of reach, so that they can change between releases.
import type { Level as EngineLevel } from "../level/level.ts";
import type { Level } from "./types.ts";

const engineLevels = new WeakMap<Level, EngineLevel>();

export function publicLevel(level: EngineLevel): Level {
  const entities = level.entities.map(({ keys }) => Object.freeze({ keys: Object.freeze({ ...keys }) }));
  const handle = Object.freeze({ entities: Object.freeze(entities) }) as Level;
  engineLevels.set(handle, level);
  return handle;
}

export function engineLevel(handle: Level): EngineLevel {
  const level = engineLevels.get(handle);
  if (!level) throw new TypeError("level must be one that loadLevel or compileMap gave");
  return level;
}
