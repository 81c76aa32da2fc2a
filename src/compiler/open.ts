// The one way in for every kind of file that holds a level. Each kind's reader loads only when it is needed.
import { extname } from "pathe";
import { InputError, type Reporter } from "../formats/diagnostics.ts";
import { type Files, readRequired } from "../formats/files.ts";
import type { Level } from "../level/level.ts";
import type { TreeStats } from "./geometry/build.ts";
import type { CompileOptions } from "./options.ts";

export interface Opened {
  readonly level: Level;
  /** Absent for a level that was compiled before. */
  readonly stats?: TreeStats;
}

export interface LevelReader {
  /** The names of the levels in a file that may hold several. `options.map` picks one. */
  list?(bytes: Uint8Array, path: string, files: Files): string[] | Promise<string[] | undefined>;
  open(bytes: Uint8Array, path: string, files: Files, options: CompileOptions, report: Reporter): Promise<Opened>;
}

interface Format {
  readonly extension: string;
  /** Matches the file's first bytes, which count for more than its name. */
  readonly signature?: RegExp;
  load(): Promise<LevelReader>;
}

/** The first is also tried on a file that matches none. */
const FORMATS: readonly Format[] = [
  { extension: ".map", load: async () => ({ open: (await import("./compile.ts")).compileBytes }) },
  {
    extension: ".level",
    signature: /^\x89HSL/,
    async load() {
      const { readLevel } = await import("../level/read.ts");
      return { open: async (bytes, path) => ({ level: readLevel(bytes, path) }) };
    },
  },
  { extension: ".wad", signature: /^[IP]WAD/, load: async () => (await import("./doom/reader.ts")).doomReader },
  { extension: ".bsp", signature: /^(BSP2|2PSB)/, load: async () => (await import("./quake/reader.ts")).bspReader },
  { extension: ".pak", signature: /^PACK/, load: async () => (await import("./quake/reader.ts")).pakReader },
  { extension: ".zip", signature: /^PK/, load: loadZipReader },
  { extension: ".pk3", load: loadZipReader },
];

async function loadZipReader(): Promise<LevelReader> {
  return (await import("./zip-reader.ts")).zipReader(openLevel, listLevels);
}

export const LEVEL_EXTENSIONS = FORMATS.map(({ extension }) => extension);

/** Compiles the file if it needs that. `path` should be absolute. Throws InputError. */
export async function openLevel(
  path: string,
  files: Files,
  options: CompileOptions,
  report: Reporter,
): Promise<Opened> {
  report.progress("read", 0);
  const bytes = readRequired(files, path);
  return (await readerFor(bytes, path)).open(bytes, path, files, options, report);
}

/** The levels to choose from with `options.map`, or undefined for a kind of file that holds just one. */
export async function listLevels(path: string, files: Files): Promise<string[] | undefined> {
  const bytes = readRequired(files, path);
  return (await readerFor(bytes, path)).list?.(bytes, path, files);
}

function readerFor(bytes: Uint8Array, file: string): Promise<LevelReader> {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (/^WAD[23]/.test(start))
    throw new InputError({ file }, "this WAD holds textures, not levels; open a map that uses it");
  const format =
    FORMATS.find(({ signature }) => signature?.test(start)) ??
    FORMATS.find(({ extension }) => extension === extname(file).toLowerCase());
  return (format ?? FORMATS[0]).load();
}
