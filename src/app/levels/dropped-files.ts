// The files that were dropped, as the compiler's worker sees them, and the levels among them.

import { extname, join } from "pathe";
import { levelFilesAmong } from "../../compiler/choose-level.ts";
import { LEVEL_EXTENSIONS, listLevels } from "../../compiler/open.ts";
import type { Files } from "../../formats/files.ts";
import { memoryFiles } from "../../formats/memory-files.ts";
import { bytesOfBinary, checkFileSize, MAX_FILE_BYTES } from "../../formats/text.ts";
import type { DroppedFile, DroppedLevel } from "./dropped-source.ts";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** The folders in which the compiler finds the dropped files, and Halfspace's own assets. */
export const DROPPED = "/dropped";
export const BUILT_IN = "/built-in";

const bytesOf = (blob: Blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
const signatureOf = ({ file }: DroppedFile) => String.fromCharCode(...bytesOf(file.slice(0, 4)));
const extensionOf = (path: string) => extname(path).toLowerCase();

/** A dropped folder may be a whole game, so a file is read only when the compiler asks for it. */
function lazyFiles(dropped: readonly DroppedFile[], assets: readonly (readonly [string, Uint8Array])[] = []): Files {
  const reader = (path: string, blob: Blob) => () => {
    checkFileSize(path, blob.size, MAX_FILE_BYTES);
    return bytesOf(blob);
  };
  const own = dropped.map(({ path, file }) => [join(DROPPED, path), reader(join(DROPPED, path), file)] as const);
  return memoryFiles([...own, ...assets]);
}

/** All that the level at `path` may need. Halfspace's own assets are downloaded only for one that is not yet compiled. */
export async function filesFor(path: string, dropped: readonly DroppedFile[]): Promise<Files> {
  if (extensionOf(path) === ".level") return lazyFiles(dropped);
  const { default: assets } = await import("virtual:built-in-assets");
  return lazyFiles(
    dropped,
    Object.entries(assets).map(([name, base64]) => [join(BUILT_IN, name), bytesOfBinary(atob(base64))]),
  );
}

/** The path of an IWAD that came with the file at `path`. */
export function findIwad(path: string, dropped: readonly DroppedFile[]): string | undefined {
  const wads = dropped.filter((each) => each.path !== path && extensionOf(each.path) === ".wad");
  return wads.find((each) => signatureOf(each) === "IWAD")?.path;
}

function levelPaths(dropped: readonly DroppedFile[]): string[] {
  // A lone file is opened whatever it is, to say what is wrong with it.
  if (dropped.length === 1) return [dropped[0].path];
  const candidates = dropped.filter(({ path }) => LEVEL_EXTENSIONS.includes(extensionOf(path)));
  const signatures = new Map(candidates.map((each) => [`/${each.path}`, signatureOf(each)]));
  return levelFilesAmong([...signatures.keys()], "", (path) => signatures.get(path) ?? "").map((path) => path.slice(1));
}

export async function findLevels(dropped: readonly DroppedFile[]): Promise<DroppedLevel[]> {
  const files = lazyFiles(dropped);
  const paths = levelPaths(dropped);
  const levels: DroppedLevel[] = [];
  for (const path of paths.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))) {
    // A file that cannot be listed is offered whole, and opening it says why.
    const maps = extensionOf(path) === ".map" ? [] : await listLevels(join(DROPPED, path), files).catch(() => []);
    levels.push(...(maps?.length ? maps.map((map) => ({ path, map })) : [{ path }]));
  }
  return levels;
}
