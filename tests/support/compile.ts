import { compileMap } from "../../src/compiler/compile.ts";
import { Log } from "../../src/compiler/log.ts";
import type { CompileOptions } from "../../src/compiler/options.ts";
import { memoryFiles } from "../../src/formats/memory-files.ts";
import type { Level } from "../../src/level/level.ts";

export const MAP_PATH = "/game/maps/test.map";

export interface TestOptions extends CompileOptions {
  /** Other files, by their paths from /game, such as `textures/brick.png` and `textures/materials.ini`. */
  readonly files?: Record<string, Uint8Array | string>;
}

/** Compiles in memory, on one thread, unlit unless `light` says otherwise. A texture with no file is a checkerboard. */
export async function compileWithLog(mapText: string | Uint8Array, options: TestOptions = {}) {
  const others = Object.entries(options.files ?? {}).map(([path, content]) => [`/game/${path}`, content] as const);
  const files = memoryFiles([[MAP_PATH, mapText], ...others]);
  const log = new Log();
  return { ...(await compileMap(MAP_PATH, files, { light: "none", threads: 1, ...options }, log)), log };
}

export async function compileText(mapText: string | Uint8Array, options?: TestOptions): Promise<Level> {
  return (await compileWithLog(mapText, options)).level;
}
