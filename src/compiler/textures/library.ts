import { join } from "pathe";
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { CompileOptions } from "../options.ts";
import type { Search } from "../search.ts";
import { folderShelf, readDeclarations } from "./folder.ts";
import { firstOf, memoryShelf, type Shelf, withFallback } from "./shelf.ts";
import { wadShelf } from "./wads.ts";

/** Every place that a map's textures may come from, in the order of search. */
export function openTextures(source: MapSource, search: Search, options: CompileOptions, report: Reporter): Shelf {
  for (const folder of [...(options.textures ?? []), ...(options.wadPath ?? [])]) {
    if (search.list(folder).length === 0) throw new InputError({ file: folder }, "this folder is missing or empty");
  }
  const own = [
    options.supplied?.textures ?? firstOf([]),
    memoryShelf(new Map(), readDeclarations(search, search.ancestors[0])),
    ...(options.textures ?? []).map((folder) => folderShelf(search, folder)),
    wadShelf(source, search, options, report),
    ...nearestShelf(search, "textures"),
    ...nearestShelf(search, "gfx/env"),
  ];
  return withFallback(firstOf(own), builtInShelf(search, options, "textures"));
}

export function openSprites(search: Search, options: CompileOptions): Shelf {
  const own = [
    options.supplied?.sprites ?? firstOf([]),
    folderShelf(search, search.ancestors[0], 0),
    ...nearestShelf(search, "sprites"),
  ];
  return withFallback(firstOf(own), builtInShelf(search, options, "sprites"));
}

function nearestShelf(search: Search, name: string): Shelf[] {
  const folder = search.findAbove(name, "folder");
  return folder ? [folderShelf(search, folder)] : [];
}

function builtInShelf(search: Search, { assetFolder }: CompileOptions, name: string): Shelf {
  return assetFolder === undefined ? firstOf([]) : folderShelf(search, join(assetFolder, name));
}
