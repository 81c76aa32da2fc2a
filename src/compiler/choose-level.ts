import { InputError } from "../formats/diagnostics.ts";
import { quote } from "../formats/text.ts";

const MAX_LISTED = 80;

/** The one of a file's levels that `wanted` names, in any case. With no name, a file's only level. */
export function chooseLevel<Found>(
  levels: ReadonlyMap<string, Found>,
  wanted: string | undefined,
  file: string,
): [string, Found] {
  const all = [...levels];
  const chosen = all.find(([name]) =>
    wanted === undefined ? all.length === 1 : name.toLowerCase() === wanted.toLowerCase(),
  );
  if (chosen) return chosen;
  if (all.length === 0) throw new InputError({ file }, "there is no level in this file");
  const names = [...levels.keys()].slice(0, MAX_LISTED).join(", ") + (all.length > MAX_LISTED ? ", ..." : "");
  const fault = wanted === undefined ? `it holds ${all.length} levels` : `it has no level ${quote(wanted)}`;
  throw new InputError({ file }, `${fault}; choose one with --map: ${names}`);
}

/** An editor's backups, prefabs, and the models that Quake keeps as tiny levels. */
const NOT_A_LEVEL = /\/(autosave|prefabs|progs)\/|\.prefab\.map$|\/b_[^/]*\.bsp$/i;

/** Of the files in `folder` that have a level's extension, those that hold levels. `signatureOf` gives four bytes. */
export function levelFilesAmong(
  paths: readonly string[],
  folder: string,
  signatureOf: (path: string) => string,
): string[] {
  const candidates = paths
    .filter((path) => !NOT_A_LEVEL.test(path.slice(folder.length)))
    .map((path) => ({ path, signature: /\.wad$/i.test(path) ? signatureOf(path) : "" }))
    .filter(({ signature }) => !signature.startsWith("WAD"));
  // An IWAD that comes with a PWAD is there for its textures, as Quake's WAD2 and WAD3 always are.
  const hasPatch = candidates.some(({ signature }) => signature === "PWAD");
  return candidates.filter(({ signature }) => !hasPatch || signature !== "IWAD").map(({ path }) => path);
}
