// A project whose code has been bundled and run.
import { join } from "node:path";
import type { GameDefinition } from "../../src/api/game.ts";
import { formatDiagnostic, InputError } from "../../src/formats/diagnostics.ts";
import { Catalogue } from "../../src/game/catalogue.ts";
import { FGD_HEADING, FGD_PATH, writeFgd } from "../editor/fgd.ts";
import { diskFiles, writeAtomically } from "../node/disk.ts";
import { showPath } from "../node/paths.ts";
import { type BundleListener, bundleGame } from "./bundle.ts";
import { blameScript, type GameScript, loadGame } from "./script.ts";

export interface Project {
  readonly folder: string;
  readonly script: GameScript;
  readonly definition: GameDefinition;
  readonly catalogue: Catalogue;
  /** Its entity types, as the editor is told them. */
  readonly fgd: string;
}

/** Also brings the editor's entity definitions up to date. Throws InputError for an error in the code. */
export async function openProject(folder: string, listener?: BundleListener): Promise<Project> {
  const script = await bundleGame(folder, listener);
  const definition = await loadGame(script);
  try {
    const catalogue = new Catalogue(definition);
    const fgd = writeFgd([...catalogue.types.values()]);
    updateFgd(join(folder, FGD_PATH), fgd);
    return { folder, script, definition, catalogue, fgd };
  } catch (error) {
    throw blameScript(script, error);
  }
}

function updateFgd(path: string, fgd: string): void {
  try {
    const bytes = diskFiles.read(path);
    const old = new TextDecoder().decode(bytes).replaceAll("\r\n", "\n");
    // Without our heading, the file is the author's own.
    if (old !== fgd && (!bytes || old.startsWith(FGD_HEADING))) writeAtomically(path, fgd);
  } catch (error) {
    // The game can be played all the same.
    if (!(error instanceof InputError)) throw error;
    console.error(formatDiagnostic({ file: showPath(path) }, "warning", error.reason));
  }
}
