// The package's "halfspace": the public interface under Node. docs/api.md describes it.
import * as v from "valibot";
import { checkArgument, listOf, oneOf, optionsOf, TEXT, THREADS } from "../../src/api/arguments.ts";
import { ENTITY_TYPES, gameTypes } from "../../src/api/entities.ts";
import { publicLevel } from "../../src/api/level-handles.ts";
import { createPublicRenderer } from "../../src/api/renderer.ts";
import type { EntityType, Level, Renderer, RendererOptions } from "../../src/api/types.ts";
import { Log } from "../../src/compiler/log.ts";
import { LIGHT_MODES } from "../../src/compiler/options.ts";
import { neededAssets } from "../../src/game/spawn.ts";
import type { LevelEntity } from "../../src/level/level.ts";
import { openFile } from "../node/compile.ts";
import { startRenderer } from "../node/renderer.ts";

export { loadLevel, saveLevel, sweepBox } from "../../src/api/levels.ts";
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

const COMPILE_OPTIONS = optionsOf({
  light: v.optional(oneOf(LIGHT_MODES)),
  threads: THREADS,
  textures: v.optional(listOf(TEXT)),
  wadPath: v.optional(listOf(TEXT)),
  palette: v.optional(TEXT),
  map: v.optional(TEXT),
  iwad: v.optional(TEXT),
  entityTypes: ENTITY_TYPES,
});

/** Compiles a `.map`, or any other file that the command line takes. Writes nothing. Throws InputError. */
export async function compileMap(path: string, options: CompileOptions = {}): Promise<CompileResult> {
  checkArgument("path", TEXT, path);
  checkArgument("options", COMPILE_OPTIONS, options);
  const { light = "full", entityTypes, ...others } = options;
  const assetsFor = (entities: readonly Pick<LevelEntity, "keys">[]) => {
    const texts = entities.map(({ keys }) => keys);
    return neededAssets(texts, gameTypes(entityTypes));
  };
  const log = new Log();
  const { level } = await openFile(path, { ...others, light, assetsFor }, log);
  return { level: publicLevel(level), warnings: log.warnings, leaked: level.leakTrail.count > 0 };
}

/** It must be disposed of. */
export function createRenderer(level: Level, options: RendererOptions): Promise<Renderer> {
  return createPublicRenderer(level, options, startRenderer);
}
