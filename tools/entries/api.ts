// The package's "halfspace": the public interface under Node. docs/api.md describes it.
import { engineLevel, gameTypes, publicRenderer } from "../../src/api/engine.ts";
import type { EntityType, Level, Renderer, RendererOptions } from "../../src/api/types.ts";
import { Log } from "../../src/compiler/log.ts";
import { LIGHT_MODES } from "../../src/compiler/options.ts";
import { neededAssets } from "../../src/game/spawn.ts";
import { openFile } from "../node/compile.ts";
import { createRenderer as createEngineRenderer } from "../node/renderer.ts";

export { loadLevel, saveLevel, sweepBox } from "../../src/api/engine.ts";
export type * from "../../src/api/types.ts";
export { InputError } from "../../src/formats/diagnostics.ts";

/** Each but the last is the command line's option of the same name. */
export interface CompileOptions {
  readonly light?: "none" | "fast" | "full";
  readonly threads?: number;
  readonly textures?: readonly string[];
  readonly wadPath?: readonly string[];
  readonly palette?: string;
  readonly map?: string;
  readonly iwad?: string;
  /** Their meshes and sprites are compiled in. */
  readonly entityTypes?: readonly EntityType[];
}

export interface CompileResult {
  readonly level: Level;
  /** Each as `file:line: warning: ...`. */
  readonly warnings: readonly string[];
  readonly leaked: boolean;
}

/** Compiles a `.map`, or any other file that the command line takes. Writes nothing. Throws InputError. */
export async function compileMap(path: string, options: CompileOptions = {}): Promise<CompileResult> {
  const { light = "full", threads, textures, wadPath, palette, map, iwad } = options;
  if (!LIGHT_MODES.includes(light)) throw new RangeError(`light must be one of ${LIGHT_MODES.join(", ")}`);
  const types = gameTypes(options.entityTypes);
  const log = new Log();
  const { level } = await openFile(
    path,
    {
      light,
      threads,
      textures,
      wadPath,
      palette,
      map,
      iwad,
      assetsFor: (all) =>
        neededAssets(
          all.map(({ keys }) => keys),
          types,
        ),
    },
    log,
  );
  return { level, warnings: log.warnings, leaked: level.leakTrail.count > 0 };
}

export async function createRenderer(level: Level, options: RendererOptions): Promise<Renderer> {
  return publicRenderer(await createEngineRenderer(engineLevel(level), options.threads), options);
}
