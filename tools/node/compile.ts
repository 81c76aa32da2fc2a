import { availableParallelism } from "node:os";
import { type Opened, openLevel } from "../../src/compiler/open.ts";
import type { CompileOptions } from "../../src/compiler/options.ts";
import type { Reporter } from "../../src/formats/diagnostics.ts";
import type { Files } from "../../src/formats/files.ts";
import { diskFiles } from "./disk.ts";
import { spawnLightThread } from "./light-threads.ts";
import { compilerPath } from "./paths.ts";
import { projectPath } from "./project.ts";

/** Opens any kind of level on the disk. Paths may be relative. */
export function openFile(
  path: string,
  options: CompileOptions,
  report: Reporter,
  files: Files = diskFiles,
): Promise<Opened> {
  return openLevel(compilerPath(path), files, diskOptions(options), report);
}

/** Adds Halfspace's own assets, the game's needs and all cores, and makes paths absolute. */
export function diskOptions(options: CompileOptions): CompileOptions {
  const { textures, wadPath, palette, iwad } = options;
  return {
    assetFolder: compilerPath(projectPath("assets")),
    gameFor: async (entities) => (await import("./usual-game.ts")).usualCatalogue(entities),
    spawn: spawnLightThread,
    ...options,
    threads: options.threads ?? availableParallelism(),
    textures: textures?.map(compilerPath),
    wadPath: wadPath?.map(compilerPath),
    palette: palette && compilerPath(palette),
    iwad: iwad && compilerPath(iwad),
  };
}
