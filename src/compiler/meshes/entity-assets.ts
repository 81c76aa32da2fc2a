// Finds the meshes and sprites that a level needs.
import { join } from "pathe";
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import { quote } from "../../formats/text.ts";
import type { LevelEntity, Sprite } from "../../level/level.ts";
import type { MaterialSet } from "../materials/set.ts";
import type { CompileOptions } from "../options.ts";
import type { Search } from "../search.ts";
import { openSprites } from "../textures/library.ts";
import type { MeshTables } from "./mesh-set.ts";
import { loadSprite } from "./sprites.ts";

/** Each name in lower case, with the first entity that has it in a key. What only the game asks for has no place. */
type Wanted = Map<string, Place | undefined>;

/** The meshes and sprites that entities name, and those that the game will show for them. */
export async function loadEntityAssets(
  entities: readonly LevelEntity[],
  search: Search,
  materials: MaterialSet,
  options: CompileOptions,
  report: Reporter,
): Promise<Partial<MeshTables> & { sprites: Sprite[] }> {
  const needed = await options.assetsFor?.(entities);
  const wanted = (key: string, names: readonly string[] = []): Wanted => {
    const places: Wanted = new Map(names.map((name) => [name, undefined]));
    for (const { keys, line } of entities.slice(1)) {
      const name = keys[key]?.toLowerCase();
      if (name && !places.get(name)) places.set(name, { file: search.mapPath, line });
    }
    return places;
  };

  const imageSource = openSprites(search, options);
  const sprites: Sprite[] = [];
  for (const [name, place] of wanted("sprite", needed?.sprites)) {
    const sprite = await loadSprite(name, search.mapPath, imageSource, materials, report);
    if (sprite) sprites.push(sprite);
    else if (place) report.warn(place, `the sprite ${quote(name)} was not found; put its PNG beside the map`);
  }

  const files = findMeshes(wanted("mesh", needed?.meshes), search, options, report);
  if (files.size === 0) return { sprites };
  // Reading glTF takes a large library, so it is loaded only now.
  const { MeshSet } = await import("./mesh-set.ts");
  const meshes = new MeshSet(search, materials, report);
  for (const [name, file] of files) await meshes.add(name, file);
  return { sprites, ...meshes.finish() };
}

function findMeshes(wanted: Wanted, search: Search, { assetFolder }: CompileOptions, report: Reporter) {
  const files = new Map<string, string>();
  for (const [name, place] of wanted) {
    const relative = /\.(glb|gltf)$/i.test(name) ? name : `${name}.glb`;
    const file =
      search.find(search.ancestors[0], relative) ??
      search.findAbove(`meshes/${relative}`) ??
      // An editor writes a path from the game's folder.
      (/[/\\]/.test(name) ? search.findAbove(relative) : undefined) ??
      (assetFolder === undefined ? undefined : search.findIn([join(assetFolder, "meshes"), assetFolder], relative));
    if (file) files.set(name, file);
    else if (place) report.warn(place, `the mesh ${quote(relative)} was not found; put it beside the map`);
  }
  return files;
}
