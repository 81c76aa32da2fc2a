import { join } from "pathe";
import type { Files, FolderEntry } from "./files.ts";

/** Each path with its file. A function is called whenever the file is read. */
type Contents = Iterable<readonly [string, Uint8Array | string | (() => Uint8Array)]>;

/** Files held in memory, such as those dropped on a page. A relative path counts from the root. */
export function memoryFiles(contents: Contents): Files {
  const files = new Map<string, Uint8Array | (() => Uint8Array)>();
  const folders = new Map<string, Map<string, FolderEntry>>();
  const partsOf = (path: string) => join("/", path).split("/").filter(Boolean);
  for (const [path, content] of contents) {
    const parts = partsOf(path);
    files.set(parts.join("/"), typeof content === "string" ? new TextEncoder().encode(content) : content);
    for (const [depth, name] of parts.entries()) {
      const folder = parts.slice(0, depth).join("/");
      const entries = folders.get(folder) ?? new Map<string, FolderEntry>();
      folders.set(folder, entries.set(name, { name, isFolder: depth < parts.length - 1 }));
    }
  }
  return {
    read(path) {
      const content = files.get(partsOf(path).join("/"));
      return typeof content === "function" ? content() : content;
    },
    list: (folder) => [...(folders.get(partsOf(folder).join("/"))?.values() ?? [])],
  };
}

/** The same files, with the archive at `path` seen as a folder. */
export function withArchive(files: Files, path: string, contents: Contents): Files {
  const inner = memoryFiles(contents);
  const isInside = (other: string) => `${other}/`.startsWith(`${path}/`);
  return {
    read: (other) => (other !== path && isInside(other) ? inner.read(other.slice(path.length)) : files.read(other)),
    list: (folder) => (isInside(folder) ? inner.list(folder.slice(path.length)) : files.list(folder)),
  };
}
