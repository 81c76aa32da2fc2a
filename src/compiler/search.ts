// Maps are written where letter case and the direction of slashes do not matter, and compiled where they do.
import { dirname, join, normalize } from "pathe";
import { type Files, type FolderEntry, readRequired } from "../formats/files.ts";
import { decodeImage } from "../formats/image/decode.ts";
import type { Image } from "../formats/image/image.ts";
import type { CompileOptions } from "./options.ts";

const fold = (name: string) => name.normalize().toLowerCase();

/** Finds files whatever their case. Each folder is listed once, so make a new one for each compile. */
export class Search {
  /** The map's folder, then each folder above it. */
  readonly ancestors: string[] = [];
  private readonly listings = new Map<string, FolderEntry[]>();
  /** For each folder, its entries by their folded names. */
  private readonly indexes = new Map<string, Map<string, FolderEntry[]>>();

  constructor(
    readonly files: Files,
    readonly mapPath: string,
    private readonly options: Pick<CompileOptions, "cache" | "readyAssets"> = {},
  ) {
    for (let folder = dirname(mapPath); !this.ancestors.includes(folder); folder = dirname(folder)) {
      this.ancestors.push(folder);
    }
  }

  load<Value>(file: string, decode: (bytes: Uint8Array, file: string) => Promise<Value>): Promise<Value> {
    const bytes = readRequired(this.files, file);
    return this.options.cache?.decoded(file, bytes, decode) ?? decode(bytes, file);
  }

  loadImage(file: string): Promise<Image> {
    return this.load(file, async (bytes) => this.options.readyAssets?.image(file, bytes) ?? decodeImage(bytes, file));
  }

  /** In one order on every system. */
  list(folder: string): FolderEntry[] {
    const entries = this.listings.get(folder) ?? this.files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    this.listings.set(folder, entries);
    return entries;
  }

  /** The true path of `relative` under `folder`. A match in the same case comes first. */
  find(folder: string, relative: string, kind: "file" | "folder" = "file"): string | undefined {
    const parts = normalize(relative).split("/").filter(Boolean);
    let path = folder;
    for (const [depth, part] of parts.entries()) {
      const isFolder = kind === "folder" || depth < parts.length - 1;
      const fits = this.named(path, part).filter((entry) => entry.isFolder === isFolder);
      const name = part === ".." ? part : (fits.find((entry) => entry.name === part) ?? fits[0])?.name;
      if (name === undefined) return undefined;
      path = join(path, name);
    }
    return path;
  }

  /** The first of the folders that holds `relative`. */
  findIn(folders: readonly string[], relative: string, kind?: "file" | "folder"): string | undefined {
    for (const folder of folders) {
      const path = this.find(folder, relative, kind);
      if (path) return path;
    }
    return undefined;
  }

  /** Beside the map, or in the nearest folder above it. */
  findAbove(relative: string, kind?: "file" | "folder"): string | undefined {
    return this.findIn(this.ancestors, relative, kind);
  }

  private named(folder: string, name: string): FolderEntry[] {
    let index = this.indexes.get(folder);
    if (!index) {
      index = new Map();
      for (const entry of this.list(folder)) {
        const folded = fold(entry.name);
        index.set(folded, [...(index.get(folded) ?? []), entry]);
      }
      this.indexes.set(folder, index);
    }
    return index.get(fold(name)) ?? [];
  }
}
