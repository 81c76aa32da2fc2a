// Lists the project's own folders, for the build and for the commands that copy from them.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** What file managers, archivers, editors and merges leave in a folder. */
const STRAY_NAMES = [
  /^\./, // .DS_Store, AppleDouble's ._NAME, Vim's .NAME.swp and Emacs's .#NAME
  /^(thumbs\.db|ehthumbs\.db|desktop\.ini|__MACOSX|@eaDir|Icon\r)$/i,
  /^#.*#$|~$|^4913$/, // Emacs's autosaves, backups, and the file with which Vim tests a folder
  /\.(bak|orig|rej|old|tmp|swp|swo|blend\d+)$|___jb_\w+___$|Zone\.Identifier$/i,
];

export const isStray = (name) => STRAY_NAMES.some((pattern) => pattern.test(name));

/** The files in a folder and below it, as sorted paths from that folder with forward slashes. Stray ones are left out. */
export function listFiles(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !isStray(name))
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : entry.name,
    )
    .sort();
}

/** The same files, each as a whole path. */
export const listPaths = (folder) => listFiles(folder).map((path) => join(folder, path));
