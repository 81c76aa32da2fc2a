import { InputError } from "./diagnostics.ts";

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** A file of which only some parts may be wanted. */
export interface OpenFile {
  readonly size: number;
  /** Fewer bytes where the file ends sooner. */
  read(start: number, length: number): Uint8Array;
}

/** The files that a compile may read: a disk under Node, dropped files in a browser. Paths use forward slashes. */
export interface Files {
  /** Undefined where there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** Optional, for files that are slow to read whole. Undefined where there is no such file. */
  open?(path: string): OpenFile | undefined;
  /** Empty where there is no such folder. */
  list(folder: string): FolderEntry[];
}

export function openBytes(bytes: Uint8Array): OpenFile {
  return { size: bytes.length, read: (start, length) => bytes.subarray(start, start + length) };
}

export function openRequired(files: Files, path: string): OpenFile {
  return files.open?.(path) ?? openBytes(readRequired(files, path));
}

export function readRequired(files: Files, path: string): Uint8Array {
  const bytes = files.read(path);
  if (bytes) return bytes;
  throw new InputError(
    { file: path },
    files.list(path).length > 0 ? "this is a folder; name a file" : "there is no such file",
  );
}
