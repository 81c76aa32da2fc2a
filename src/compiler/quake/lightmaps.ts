// Quake's lightmaps are laid out as ours are, a luxel for every 16 texels, so they are taken over as they stand.
import type { Bsp } from "../../formats/quake/bsp.ts";
import type { BspFace } from "../../formats/quake/faces.ts";
import type { Level } from "../../level/level.ts";
import { gridFromFloors } from "../given-light/floor-grid.ts";
import { type Lightmap, lightmapTables } from "../given-light/lightmaps.ts";
import { type Extent, extentOf, type LuxelLayout, layOutLuxels } from "../light/lattice.ts";

const SHIFT = 4;
/** A dark face still needs luxels, for moving lights. */
const LONGEST_DARK_SIDE = 24;
/** Beyond this many luxels from the texture's origin, texels overflow the renderer's numbers. */
const FURTHEST_LUXEL = 1 << 24;
/** Faces may share their luxels, but not without end. */
const MAX_SHARING = 8;

/** `faces` has one for each surface, and `colors` is from the .lit file. A level with no light stays unlit. */
export function adoptLight(level: Level, faces: readonly BspFace[], { lighting }: Bsp, colors?: Uint8Array): Level {
  if (lighting.length === 0) return level;
  let luxelsLeft = MAX_SHARING * lighting.length;
  const lightmaps = faces.map((face, surface): Lightmap | undefined => {
    if (face.isSpecial || !level.materials[level.surfaces.material[surface]].lit) return undefined;
    const extent = extentOf(face.winding, face.mapping);
    if (face.firstLuxel < 0 || face.styles.length === 0) {
      const layout = layOutLuxels(extent, SHIFT, LONGEST_DARK_SIDE);
      return layout && { layout, layers: new Map() };
    }
    const stored = storedLayout(extent);
    const area = stored.width * stored.height;
    luxelsLeft -= face.styles.length * area;
    const fits = face.firstLuxel + face.styles.length * area <= lighting.length && luxelsLeft >= 0;
    if (!fits || !(Math.abs(stored.left) + Math.abs(stored.top) < FURTHEST_LUXEL))
      throw lighting.damaged("does not fit the faces");
    const layout = { ...stored, width: Math.max(stored.width, 2), height: Math.max(stored.height, 2) };
    const layers = face.styles.map((style, layer) => {
      return [style, readLayer(stored, layout, face.firstLuxel + layer * area, lighting.bytes, colors)] as const;
    });
    return { layout, layers: new Map(layers) };
  });
  const lit = { ...level, ...lightmapTables(lightmaps) };
  return { ...lit, ...gridFromFloors(lit) };
}

/** The file does not say how large a lightmap is. Its compiler worked that out in single precision, and so must we. */
function storedLayout(extent: Extent): LuxelLayout {
  const [minS, minT, maxS, maxT] = extent.map((texel) => Math.fround(texel) / (1 << SHIFT));
  const [left, top] = [Math.floor(minS), Math.floor(minT)];
  return { left, top, width: Math.ceil(maxS) - left + 1, height: Math.ceil(maxT) - top + 1, shift: SHIFT };
}

function readLayer(
  stored: LuxelLayout,
  { width, height }: LuxelLayout,
  first: number,
  greys: Uint8Array,
  colors?: Uint8Array,
): Uint8Array {
  const layer = new Uint8Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const luxel = first + Math.min(y, stored.height - 1) * stored.width + Math.min(x, stored.width - 1);
      for (let channel = 0; channel < 3; channel++) layer[at++] = colors ? colors[3 * luxel + channel] : greys[luxel];
    }
  }
  return layer;
}
