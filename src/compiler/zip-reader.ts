// Opens a level inside a .zip. The archive stands in the place of a folder, so the level's textures, .lit file and
// prefabs are found in it, and then above it, just as they would be if it were unpacked.
import { basename, extname, join } from "pathe";
import { type Files, readRequired } from "../formats/files.ts";
import { withArchive } from "../formats/memory-files.ts";
import { decodeText } from "../formats/text.ts";
import { parseZip } from "../formats/zip.ts";
import { chooseLevel, levelFilesAmong } from "./choose-level.ts";
import type { LevelReader, listLevels, openLevel } from "./open.ts";

/** A file in the archive, and the level's name where that file holds several. */
interface Member {
  readonly path: string;
  readonly map?: string;
}

/** A release often has a map beside what was compiled from it, but not the map's textures. The first of these wins. */
const PREFERRED = [".level", ".bsp", ".map", ".pak", ".wad"];

/** It is given the functions that open any other kind of file. */
export function zipReader(open: typeof openLevel, list: typeof listLevels): LevelReader {
  const mount = async (bytes: Uint8Array, archive: string, outer: Files) => {
    const contents = parseZip(bytes, archive);
    const files = withArchive(outer, archive, contents);
    const rank = (path: string) => PREFERRED.indexOf(extname(path).toLowerCase());
    const inside = [...contents.keys()].map((path) => join(archive, join("/", path))).filter((path) => rank(path) >= 0);
    const signatureOf = (path: string) => String.fromCharCode(...readRequired(files, path).subarray(0, 4));
    const paths = levelFilesAmong(inside, archive, signatureOf).sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));

    const levels = new Map<string, Member>();
    for (const path of withoutParts(paths, files)) {
      const maps = /\.(pak|wad)$/i.test(path) ? await list(path, files) : undefined;
      for (const map of maps ?? [undefined]) {
        const name = map ?? basename(path, extname(path));
        const known = levels.get(name);
        if (!known) levels.set(name, { path, map });
        else if (rank(known.path) === rank(path))
          levels.set(join(path.slice(archive.length + 1), map ?? ""), { path, map });
      }
    }
    return { files, inside, levels };
  };

  return {
    async list(bytes, path, files) {
      const { levels } = await mount(bytes, path, files);
      return levels.size > 1 ? [...levels.keys()].sort() : undefined;
    },
    async open(bytes, archive, outer, options, report) {
      const { files, inside, levels } = await mount(bytes, archive, outer);
      const ending = options.map && join("/", options.map).toLowerCase();
      const named = ending && inside.find((path) => path.toLowerCase().endsWith(ending) && !/\.(pak|wad)$/i.test(path));
      const { path, map }: Member = named ? { path: named } : chooseLevel(levels, options.map, archive)[1];
      return open(path, files, { ...options, map }, report);
    },
  };
}

/** Where some maps have a player start, the others are taken for their prefabs. */
function withoutParts(paths: readonly string[], files: Files): readonly string[] {
  const maps = paths.filter((path) => /\.map$/i.test(path));
  if (maps.length < 2) return paths;
  const parts = maps.filter((path) => !/"info_player_/i.test(decodeText(readRequired(files, path), path)));
  return parts.length < maps.length ? paths.filter((path) => !parts.includes(path)) : paths;
}
