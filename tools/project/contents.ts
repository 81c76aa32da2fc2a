// What a project has beside its code: its levels, and the files that the page downloads by themselves.
import { extname, isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { InputError, type Place } from "../../src/formats/diagnostics.ts";
import { quote } from "../../src/formats/text.ts";
import type { LevelEntity } from "../../src/level/level.ts";
import { listFiles } from "../build/files.mjs";
import { diskFiles, statIfThere } from "../node/disk.ts";
import { isMapFile } from "../node/paths.ts";
import type { Project } from "./open.ts";

export interface Levels {
  /** The file of every level that an exit could name. */
  readonly paths: ReadonlyMap<string, string>;
  /** The names of those that the game is known to have, with the one at which it begins first. */
  readonly wanted: readonly string[];
  /** The names of the other maps that are directly in `maps`. */
  readonly spare: readonly string[];
}

export const FILE_TYPES: Readonly<Record<string, string>> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".svg": "image/svg+xml",
  ".ico": "image/x-icon",
  ".wav": "audio/wav",
  ".ogg": "audio/ogg",
  ".mp3": "audio/mpeg",
};

/** Where TrenchBroom keeps its own copies. */
const BACKUP = /(^|\/)autosave\//;

const nameOf = (path: string) => parse(path).name;

/** A game that lists no levels has all the maps in `maps`. A file that the command was given comes before any. */
export function levelsOf(project: Project, named?: string): Levels {
  const { folder, definition, script } = project;
  const maps = listFiles(join(folder, "maps")).filter((path) => isMapFile(path) && !BACKUP.test(path));
  const listed = new Map<string, string>();
  for (const path of definition.levels ?? []) {
    const file = resolve(folder, path);
    const fail = (reason: string) => new InputError(placeOfText(project, path), `the level ${quote(path)} ${reason}`);
    if (!statIfThere(file)?.isFile()) throw fail('was not found; give its path from game.ts, such as "maps/first.map"');
    if ((listed.get(nameOf(file)) ?? file) !== file) throw fail("has the name of another; rename one of them");
    listed.set(nameOf(file), file);
  }
  // A map in a folder of its own is likely to be a prefab.
  const near = maps.filter((path) => !path.includes("/")).map((path) => join(folder, "maps", path));
  const all = maps.map((path) => join(folder, "maps", path));
  const wanted = [...(named === undefined ? [] : [resolve(named)]), ...(listed.size > 0 ? listed.values() : near)];
  if (wanted.length === 0)
    throw new InputError({ file: script.file }, "the game has no level; put a map in a folder called maps beside it");
  const paths = new Map<string, string>();
  for (const path of [...wanted, ...near, ...all]) if (!paths.has(nameOf(path))) paths.set(nameOf(path), path);
  const names = new Set(wanted.map(nameOf));
  return { paths, wanted: [...names], spare: near.map(nameOf).filter((name) => !names.has(name)) };
}

/** The level that an entity's `map` key leads to. As in Quake, case does not count. */
export function levelNamed({ paths }: Levels, text: string): string | undefined {
  const fold = (name: string) => name.normalize().toLowerCase();
  return paths.has(text) ? text : [...paths.keys()].find((name) => fold(name) === fold(nameOf(text)));
}

/** From the path that the definition gives to the file. */
export function filesOf(project: Project): Map<string, string> {
  const { logo, icon, music, tracks = [] } = project.definition;
  const paths = [logo, icon, music, ...tracks].flatMap((path) => path || []);
  return new Map(paths.map((path) => [path, publicFile(project, path, () => placeOfText(project, path))]));
}

/** The same for a level's own music. What cannot be had is given to `onProblem`, and the level does without. */
export function filesOfLevel(
  project: Project,
  file: string,
  [{ keys, line }]: readonly LevelEntity[],
  onProblem: (problem: InputError) => void,
): Map<string, string> {
  try {
    return new Map(keys.music ? [[keys.music, publicFile(project, keys.music, () => ({ file, line }))]] : []);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onProblem(error);
    return new Map();
  }
}

/** A map may come from anyone, so a path in it must not publish whatever file it likes. */
function publicFile({ folder }: Project, path: string, place: () => Place): string {
  const file = resolve(folder, path.replaceAll("\\", "/"));
  const inside = relative(folder, file);
  const fail = (reason: string) => new InputError(place(), `the file ${quote(path)} ${reason}`);
  if (isAbsolute(inside) || inside.split(sep)[0] === "..") throw fail("is outside the project; move it in");
  if (!FILE_TYPES[extname(file).toLowerCase()]) throw fail(`is none of ${Object.keys(FILE_TYPES).join(", ")}`);
  if (!statIfThere(file)?.isFile()) throw fail("was not found; give its path from game.ts");
  return file;
}

/** The line of game.ts that has this string, if one does. */
function placeOfText({ script: { file } }: Project, text: string): Place {
  const lines = new TextDecoder().decode(diskFiles.read(file)).split("\n");
  const index = lines.findIndex((line) => ['"', "'", "`"].some((mark) => line.includes(mark + text + mark)));
  return { file, line: index < 0 ? undefined : index + 1 };
}
