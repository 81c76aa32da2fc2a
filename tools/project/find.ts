// A project is a folder with a game.ts.
import { dirname, join, resolve } from "node:path";
import { diskFiles, statIfThere } from "../node/disk.ts";

export const GAME_FILE = "game.ts";

/** A map may lie below some other program's game.ts, which must not be run. */
const SIGN_OF_A_GAME = /["']halfspace\/games?["']|export\s*\{[^}]*\bdefault\b/;

/**
 * The folder of the project that a file belongs to: the nearest above it, short of leaving a package. With no file,
 * the working folder if that is a project. Files of other games, such as a WAD, belong to none.
 */
export function findProject(file: string | undefined): string | undefined {
  if (file === undefined) return statIfThere(GAME_FILE)?.isFile() ? resolve() : undefined;
  if (!/\.(map|level)$/i.test(file)) return undefined;
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    if (SIGN_OF_A_GAME.test(new TextDecoder().decode(diskFiles.read(join(folder, GAME_FILE))))) return folder;
    if (statIfThere(join(folder, "package.json")) || folder === dirname(folder)) return undefined;
  }
}
