// A map with its prefabs expanded and its patches as brushes, as text that Quake's own tools can compile.
import { dirname, relative } from "pathe";
import type { Reporter } from "../formats/diagnostics.ts";
import type { Files } from "../formats/files.ts";
import type { MapEntity, MapSide, MapSource, TextureAxis } from "../formats/map/source.ts";
import { writeMap } from "../formats/map/write.ts";
import { length, normalize } from "../geometry/vector.ts";
import { flattenMap } from "./flatten.ts";
import { classOf, joinsWorld } from "./geometry/keys.ts";
import type { CompileOptions } from "./options.ts";
import { Search } from "./search.ts";
import { openTextures } from "./textures/library.ts";
import { findWad, wadsOf } from "./textures/wads.ts";

/** An editor drops this line when it saves, so a file that still has it is ours to replace. */
export const FLATTENED_MARK = "// Flattened by halfspace --emit-map, which will write over this file.";

/** That of the checkerboard which stands for a missing image. */
const USUAL_SIZE = { width: 64, height: 64 };

/** `target` is the path that it will have. */
export async function flattenedMapText(
  map: MapSource,
  target: string,
  files: Files,
  options: CompileOptions,
  report: Reporter,
): Promise<string> {
  const search = new Search(files, map.file);
  const source = await flattenMap(map, search, report);
  const [world, ...others] = await inPixels(source, search, options, report);
  // Other tools take a WAD's path as it is written, from the map's folder.
  const wads = wadsOf(world).map((written) => {
    const path = findWad(written, search, options.wadPath ?? []);
    return path ? relative(dirname(target), path) : written;
  });
  const keys = wads.length > 0 ? new Map(world.keys).set("wad", wads.join(";")) : world.keys;
  return writeMap([{ ...world, keys }, ...others].flatMap(withFacetsAsDetail), FLATTENED_MARK);
}

/** Patches and `brushDef` sides count in whole images, which Valve's dialect cannot. */
async function inPixels(
  source: MapSource,
  search: Search,
  options: CompileOptions,
  report: Reporter,
): Promise<MapEntity[]> {
  const all = source.entities.flatMap(({ brushes }) => brushes.flatMap(({ sides }) => sides));
  const names = new Set(all.filter(({ normalized }) => normalized).map(({ texture }) => texture));
  const images = names.size > 0 ? openTextures(source, search, options, report) : undefined;
  const sizes = new Map<string, typeof USUAL_SIZE | undefined>();
  for (const name of names) sizes.set(name, await images?.find(name)?.());

  const times = ({ axis, offset, scale }: TextureAxis, pixels: number): TextureAxis => {
    return { axis: normalize(axis), offset: offset * pixels, scale: scale / (length(axis) * pixels) };
  };
  const convert = (side: MapSide): MapSide => {
    if (!side.normalized) return side;
    const { width, height } = sizes.get(side.texture) ?? USUAL_SIZE;
    return { ...side, s: times(side.s, width), t: times(side.t, height), normalized: false };
  };
  return source.entities.map((entity) => ({
    ...entity,
    brushes: entity.brushes.map((brush) => ({ ...brush, sides: brush.sides.map(convert) })),
  }));
}

/** In the world, other tools would take a curve's facets for structure, and would not smooth their light. */
function withFacetsAsDetail(entity: MapEntity): MapEntity[] {
  const facets = entity.brushes.filter(({ isFacet }) => isFacet);
  if (facets.length === 0 || !joinsWorld(entity)) return [entity];
  const classname = classOf(entity) === "func_detail_illusionary" ? classOf(entity) : "func_detail_fence";
  const inherited = classOf(entity) === "worldspawn" ? [] : [...entity.keys].filter(([key]) => !key.startsWith("_tb_"));
  const keys = new Map([["_phong", "1"], ...inherited, ["classname", classname]]);
  return [
    { ...entity, brushes: entity.brushes.filter(({ isFacet }) => !isFacet) },
    { ...entity, keys, brushes: facets },
  ];
}
