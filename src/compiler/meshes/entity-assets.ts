// Finds the meshes, sprites and sounds that a level needs.
import { join } from "pathe";
import type { Reporter } from "../../formats/diagnostics.ts";
import type { LevelEntity, Sprite } from "../../level/level.ts";
import type { Tables } from "../../level/tables.ts";
import type { MaterialSet } from "../materials/set.ts";
import type { CompileOptions } from "../options.ts";
import type { Search } from "../search.ts";
import { loadSounds } from "../sounds.ts";
import { openSprites } from "../textures/library.ts";
import { WantedAssets } from "../wanted-assets.ts";
import type { MeshTables } from "./mesh-set.ts";
import { loadSprite } from "./sprites.ts";

/** Those that entities name, and those that the game will show and play for them. */
export async function loadEntityAssets(
  entities: readonly LevelEntity[],
  search: Search,
  materials: MaterialSet,
  options: CompileOptions,
  report: Reporter,
): Promise<Partial<Tables & MeshTables> & { sprites: Sprite[] }> {
  const game = await options.gameFor?.(entities);
  const imageSource = openSprites(search, options);
  const wantedSprites = new WantedAssets("sprites", entities, game, search.mapPath);
  const sprites: Sprite[] = [];
  for (const name of wantedSprites.names) {
    const sprite = await loadSprite(name, search.mapPath, imageSource, materials, report);
    if (sprite) sprites.push(sprite);
    else
      wantedSprites.warnOfMissing(name, name, "put its PNG beside the map", report, () =>
        namesIn("sprites", search, options),
      );
  }
  const sounds = loadSounds(entities, search, game, options.supplied?.sounds, report);

  const files = findMeshes(new WantedAssets("meshes", entities, game, search.mapPath), search, options, report);
  if (files.size === 0) return { sprites, ...sounds };
  // Reading glTF takes a large library, so it is loaded only now.
  const { MeshSet } = await import("./mesh-set.ts");
  const meshes = new MeshSet(search, materials, report);
  for (const [name, file] of files) await meshes.add(name, file);
  return { sprites, ...sounds, ...meshes.finish() };
}

/** What a misspelt name may have meant. */
function namesIn(folder: string, search: Search, { assetFolder }: CompileOptions): string[] {
  const folders = [search.findAbove(folder, "folder"), assetFolder && join(assetFolder, folder)];
  return folders.flatMap((path) => (path ? search.list(path) : [])).map(({ name }) => name.replace(/\.\w+$/, ""));
}

function findMeshes(wanted: WantedAssets, search: Search, options: CompileOptions, report: Reporter) {
  const { assetFolder } = options;
  const files = new Map<string, string>();
  for (const name of wanted.names) {
    const relative = /\.(glb|gltf)$/i.test(name) ? name : `${name}.glb`;
    const file =
      search.find(search.ancestors[0], relative) ??
      search.findAbove(`meshes/${relative}`) ??
      // An editor writes a path from the game's folder.
      (/[/\\]/.test(name) ? search.findAbove(relative) : undefined) ??
      (assetFolder === undefined ? undefined : search.findIn([join(assetFolder, "meshes"), assetFolder], relative));
    if (file) files.set(name, file);
    else
      wanted.warnOfMissing(name, relative, "put it beside the map", report, () => namesIn("meshes", search, options));
  }
  return files;
}
