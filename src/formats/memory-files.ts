import { join } from "pathe";
import type { Files, FolderEntry } from "./files.ts";

/** Files held in memory, such as those dropped on a page. A relative path counts from the root. */
export function memoryFiles(contents: Iterable<readonly [string, Uint8Array | string]>): Files {
  const files = new Map<string, Uint8Array>();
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
    read: (path) => files.get(partsOf(path).join("/")),
    list: (folder) => [...(folders.get(partsOf(folder).join("/"))?.values() ?? [])],
  };
}
