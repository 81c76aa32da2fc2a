import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../src/formats/diagnostics.ts";
import type { Files } from "../../src/formats/files.ts";
import { checkFileSize, MAX_FILE_BYTES } from "../../src/formats/text.ts";
import { listFiles } from "../build/files.mjs";

export const diskFiles: Files = {
  read: (path) => (sizeOfFile(path) === undefined ? undefined : readBytes(path)),
  open(path) {
    const size = sizeOfFile(path);
    return size === undefined ? undefined : { size, read: (start, length) => readPart(path, start, length) };
  },
  list(folder) {
    try {
      return readdirSync(folder, { withFileTypes: true }).map((entry) => {
        const target = entry.isSymbolicLink() ? statIfThere(join(folder, entry.name)) : entry;
        return { name: entry.name, isFolder: target?.isDirectory() ?? false };
      });
    } catch {
      return [];
    }
  },
};

/** A file that the user named, which may be a pipe. */
export function readInput(path: string): Uint8Array {
  checkFileSize(path, statIfThere(path)?.size ?? 0, MAX_FILE_BYTES);
  return readBytes(path);
}

/** Makes the folders. Whatever goes wrong, the path holds either its old bytes or all of the new. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    const stats = statIfThere(path);
    // Renaming over a device, such as /dev/null, would replace it.
    if (stats && !stats.isFile()) writeFileSync(path, content);
    else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(draft, content);
      renameSync(draft, path);
    }
  } catch (error) {
    if (statIfThere(draft)) rmSync(draft);
    throw asInputError(error, path, "written");
  }
}

/** Node's own `cpSync` fails on Windows under a path that is not ASCII. Stray files are left out. */
export function copyFolder(source: string, destination: string): void {
  for (const path of listFiles(source)) writeAtomically(join(destination, path), readBytes(join(source, path)));
}

export function statIfThere(path: string) {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function sizeOfFile(path: string): number | undefined {
  const stats = statIfThere(path);
  // A device or a pipe named in a map might never end.
  if (!stats?.isFile()) return undefined;
  checkFileSize(path, stats.size, MAX_FILE_BYTES);
  return stats.size;
}

function readPart(path: string, start: number, length: number): Uint8Array {
  try {
    const descriptor = openSync(path, "r");
    try {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw asInputError(error, path, "read");
  }
}

function readBytes(path: string): Uint8Array {
  try {
    const { buffer, byteOffset, length } = readFileSync(path);
    // A plain view, since a Buffer's `slice` does not copy.
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    throw asInputError(error, path, "read");
  }
}

function asInputError(error: unknown, file: string, verb: string): unknown {
  const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return cause ? new InputError({ file }, `the file cannot be ${verb}: ${cause}`) : error;
}
