import { availableParallelism } from "node:os";
import { type Opened, openLevel } from "../../src/compiler/open.ts";
import type { CompileOptions, CompileSettings } from "../../src/compiler/options.ts";
import type { Reporter } from "../../src/formats/diagnostics.ts";
import type { Files } from "../../src/formats/files.ts";
import type { GameScript } from "../project/script.ts";
import { diskFiles } from "./disk.ts";
import { spawnLightThread } from "./light-threads.ts";
import { compilerPath } from "./paths.ts";
import { ASSET_FOLDER, readyAssets } from "./ready-assets.ts";

/** The compiler's settings, and the game of the project that the level belongs to. Both are plain data. */
export interface BuildSettings extends CompileSettings {
  readonly script?: GameScript;
}

/** Opens any kind of level on the disk. Paths may be relative. */
export async function openFile(
  path: string,
  { script, ...options }: CompileOptions & BuildSettings,
  report: Reporter,
  files: Files = diskFiles,
): Promise<Opened> {
  const open = (own?: CompileOptions) =>
    openLevel(compilerPath(path), files, diskOptions({ ...options, ...own }), report);
  if (!script) return open();
  const { blameScript, loadCatalogue } = await import("../project/script.ts");
  return open({ gameFor: () => loadCatalogue(script) }).catch((error) => {
    throw blameScript(script, error);
  });
}

/** Adds Halfspace's own assets, the game's needs and all cores, and makes paths absolute. */
export function diskOptions(options: CompileOptions): CompileOptions {
  const { textures, wadPath, palette, iwad } = options;
  return {
    assetFolder: ASSET_FOLDER,
    readyAssets,
    gameFor: async (entities) => (await import("./usual-catalogue.ts")).loadUsualCatalogue(entities),
    spawn: spawnLightThread,
    ...options,
    threads: options.threads ?? availableParallelism(),
    textures: textures?.map(compilerPath),
    wadPath: wadPath?.map(compilerPath),
    palette: palette && compilerPath(palette),
    iwad: iwad && compilerPath(iwad),
  };
}
