// A Quake level's textures mean what they do in a map, so its materials are made by the same code.
import { damagedFile } from "../../formats/binary.ts";
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSide, MapSource } from "../../formats/map/source.ts";
import { standardAxes } from "../../formats/map/texture-axes.ts";
import type { Bsp } from "../../formats/quake/bsp.ts";
import { MISSING_TEXTURE } from "../../formats/quake/faces.ts";
import { decodeMiptex } from "../../formats/wad.ts";
import { toolOf } from "../geometry/contents.ts";
import { isTrigger } from "../geometry/keys.ts";
import type { MaterialSet } from "../materials/set.ts";
import { SideMaterials } from "../materials/sides.ts";
import type { CompileOptions } from "../options.ts";
import type { Search } from "../search.ts";
import { type ImageSource, once } from "../textures/image-source.ts";
import { openTextures } from "../textures/library.ts";
import { findPalette } from "../textures/wads.ts";
import type { MaterialOf } from "./geometry.ts";

const POINTS = [
  [1, 0, 0],
  [0, 0, 0],
  [0, 1, 0],
] as const;
/** Textures may share their pixels in the file, but not without end. */
const MAX_PIXELS = 1 << 26;

export interface BspMaterials {
  readonly materialOf: MaterialOf;
  /** Call once every face has its material. */
  warnOfMissing(): void;
}

/** `owners` has the entity of each model, where there is one. */
export async function loadMaterials(
  bsp: Bsp,
  owners: readonly (MapEntity | undefined)[],
  world: MapEntity,
  search: Search,
  set: MaterialSet,
  options: CompileOptions,
  report: Reporter,
): Promise<BspMaterials> {
  const sideOf = (texture: string): MapSide => ({ line: world.line, points: POINTS, texture, ...standardAxes(POINTS) });
  const sides = new Map([MISSING_TEXTURE, ...bsp.textures].map(({ name }) => [name, sideOf(name)]));
  // The WADs are those of the author's machine, and are wanted only for textures that the level lacks.
  const isComplete = bsp.textures.every(({ name, miptex }) => miptex || name.startsWith("missing") || toolOf(name));
  const keys = new Map([...world.keys].filter(([key]) => !isComplete || !/^_?wad$/.test(key)));
  const source: MapSource = {
    file: search.mapPath,
    entities: [{ ...world, keys, brushes: [{ line: world.line, sides: [...sides.values()] }] }],
  };
  const supplied = { textures: embeddedImageSource(bsp, search, options, report) };
  const materials = await SideMaterials.load(
    source,
    openTextures(source, search, { ...options, supplied }, report),
    set,
    report,
  );
  return {
    materialOf({ texture: { name } }, model) {
      const owner = owners[model] ?? world;
      return toolOf(name) || isTrigger(owner) ? undefined : materials.resolve(sides.get(name) ?? sideOf(name), owner);
    },
    warnOfMissing: () => materials.warnOfMissing(report),
  };
}

function embeddedImageSource(
  { textures }: Bsp,
  search: Search,
  options: CompileOptions,
  report: Reporter,
): ImageSource {
  const file = search.mapPath;
  const palette = once(() => findPalette(search, options, [], { file }, report));
  let pixelsLeft = MAX_PIXELS;
  const decode = async (miptex: Uint8Array, name: string) => {
    const image = decodeMiptex(miptex, name, file, palette());
    pixelsLeft -= image.width * image.height;
    if (pixelsLeft < 0) throw damagedFile(file, `its textures have more than ${MAX_PIXELS} pixels`);
    return image;
  };
  const images = new Map(
    textures.flatMap(({ name, miptex }) => (miptex ? [[name, once(() => decode(miptex, name))] as const] : [])),
  );
  return { find: (name) => images.get(name), declaration: () => undefined };
}
