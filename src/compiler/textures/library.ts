import { join } from "pathe";
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { CompileOptions } from "../options.ts";
import type { Search } from "../search.ts";
import { folderImageSource, readDeclarations } from "./folder.ts";
import { firstOf, type ImageSource, memoryImageSource, withFallback } from "./image-source.ts";
import { wadImageSource } from "./wads.ts";

/** Every place that a map's textures may come from, in the order of search. */
export function openTextures(
  source: MapSource,
  search: Search,
  options: CompileOptions,
  report: Reporter,
): ImageSource {
  for (const folder of [...(options.textures ?? []), ...(options.wadPath ?? [])]) {
    if (search.list(folder).length === 0) throw new InputError({ file: folder }, "this folder is missing or empty");
  }
  const own = [
    options.supplied?.textures ?? firstOf([]),
    memoryImageSource(new Map(), readDeclarations(search, search.ancestors[0])),
    ...(options.textures ?? []).map((folder) => folderImageSource(search, folder)),
    wadImageSource(source, search, options, report),
    ...nearestImageSource(search, "textures"),
    ...nearestImageSource(search, "gfx/env"),
  ];
  return withFallback(firstOf(own), builtInImageSource(search, options, "textures"));
}

export function openSprites(search: Search, options: CompileOptions): ImageSource {
  const own = [
    options.supplied?.sprites ?? firstOf([]),
    folderImageSource(search, search.ancestors[0], 0),
    ...nearestImageSource(search, "sprites"),
  ];
  return withFallback(firstOf(own), builtInImageSource(search, options, "sprites"));
}

function nearestImageSource(search: Search, name: string): ImageSource[] {
  const folder = search.findAbove(name, "folder");
  return folder ? [folderImageSource(search, folder)] : [];
}

function builtInImageSource(search: Search, { assetFolder }: CompileOptions, name: string): ImageSource {
  return assetFolder === undefined ? firstOf([]) : folderImageSource(search, join(assetFolder, name));
}
