import { InputError } from "./diagnostics.ts";

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** The files that a compile may read: a disk under Node, dropped files in a browser. Paths use forward slashes. */
export interface Files {
  /** Undefined where there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** Empty where there is no such folder. */
  list(folder: string): FolderEntry[];
}

export function readRequired(files: Files, path: string): Uint8Array {
  const bytes = files.read(path);
  if (bytes) return bytes;
  throw new InputError(
    { file: path },
    files.list(path).length > 0 ? "this is a folder; name a file" : "there is no such file",
  );
}
