// What a compile depended on, as a stamp for each file that it read and each folder that it searched. A level is
// current for as long as every stamp is unchanged.
import type { Files } from "../../src/formats/files.ts";
import { diskFiles, statIfThere } from "./disk.ts";

/** From a path, which for a folder ends in a slash, to its stamp. */
export type Inputs = Readonly<Record<string, string>>;

const ART_FILE = /\.(png|tga|jpe?g|glb|gltf|bin|mdl|spr|wav|ogg|mp3|ini|wad|lmp|lit|pak)$/i;
const ART_FOLDER = /wad|^(tex.*|gfx|env|meshes|sprites|sounds?|id1|lq1)$/i;
const WAD_OR_PALETTE = /\.(wad|lmp|pak)$/i;

/** The disk, telling of each path before it is used, so that a change during the reading is noticed too. */
export function trackedFiles(mapPath: string, onInput: (path: string, stamp: string) => void): Files {
  return {
    read(path) {
      onInput(path, stampOf(path, mapPath));
      return diskFiles.read(path);
    },
    open(path) {
      onInput(path, stampOf(path, mapPath));
      return diskFiles.open?.(path);
    },
    list(folder) {
      const path = folder.replace(/\/?$/, "/");
      onInput(path, stampOf(path, mapPath));
      return diskFiles.list(folder);
    },
  };
}

/** A folder's stamp leaves out what no compile would look at, such as the level itself and an editor's backups. */
export function stampOf(path: string, mapPath: string): string {
  if (!path.endsWith("/")) {
    const stats = statIfThere(path);
    return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "";
  }
  // The folders above a map include the likes of home and /tmp, which change all the time.
  const holdsMap = mapPath.startsWith(path);
  const files = holdsMap && mapPath.includes("/", path.length) ? WAD_OR_PALETTE : ART_FILE;
  const matters = diskFiles
    .list(path)
    .filter(({ name, isFolder }) => (isFolder ? !holdsMap || ART_FOLDER.test(name) : files.test(name)));
  return matters
    .map(({ name }) => name)
    .sort()
    .join("/");
}

export function isCurrent(inputs: Inputs, mapPath: string): boolean {
  return Object.entries(inputs).every(([path, stamp]) => stampOf(path, mapPath) === stamp);
}
