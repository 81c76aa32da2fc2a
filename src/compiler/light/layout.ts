// Decides the size of every lightmap.
import { MAX_LUXEL_SHIFT, MIN_LUXEL_SHIFT } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { windingAt } from "../../level/rows.ts";
import type { Tables } from "../../level/tables.ts";
import { type Extent, extentOf, layOutLuxels } from "./lattice.ts";
import type { Rig } from "./rig/rig.ts";

/** The most luxels along a side. It is halved, which coarsens only the largest faces, until the level is within budget. */
const LONGEST_SIDE = 256;
const SHORTEST_LIMIT = 8;
const LUXEL_BUDGET = 4_000_000;

export type Layouts = Pick<Tables["lightmaps"], "origin" | "size" | "shift">;

/** Spacings are powers of two, so one that is this close to what the map asks for is taken rather than doubled. */
const LENIENCE = 0.9;

/** The finest shift at which a surface's luxels are at least so many units and so many texels apart. */
function finestShift(mapping: Float64Array, units: number, texels: number): number {
  let squares = 0;
  for (let axis = 0; axis < 3; axis++) squares += mapping[axis] * mapping[axis] + mapping[4 + axis] * mapping[4 + axis];
  const smallest = Math.max(LENIENCE * units * Math.sqrt(squares / 2), texels);
  let shift = MIN_LUXEL_SHIFT;
  while (shift < MAX_LUXEL_SHIFT && 1 << shift < smallest) shift++;
  return shift;
}

/** For each lit surface, the texture-space bounds of its faces and the finest luxel spacing that it may have. */
function surfaceExtents(level: Level, { surfaceSettings }: Rig) {
  const { faces, surfaces, materials } = level;
  const extents = new Array<Extent | undefined>(surfaces.count);
  const shifts = new Uint8Array(surfaces.count);
  // A view of the table for each face would take longer to make than the rest of the loop takes.
  const mapping = new Float64Array(8);
  for (let face = 0; face < faces.count; face++) {
    const surface = faces.surface[face];
    const { lit, kind } = materials[surfaces.material[surface]];
    const { lightsLiquids, unitsPerLuxel, texelsPerLuxel } = surfaceSettings[surface];
    if (!lit || kind === "sky" || (kind === "liquid" && !lightsLiquids)) continue;
    for (let i = 0; i < 8; i++) mapping[i] = surfaces.mapping[8 * surface + i];
    extents[surface] = extentOf(windingAt(level, faces.corners, face), mapping, extents[surface]);
    shifts[surface] = finestShift(mapping, unitsPerLuxel, texelsPerLuxel);
  }
  return { extents, shifts };
}

export function layOutLightmaps(level: Level, rig: Rig): Layouts {
  const { count } = level.surfaces;
  const { extents, shifts } = surfaceExtents(level, rig);
  for (let longest = LONGEST_SIDE; ; longest /= 2) {
    const [origin, size] = [new Int32Array(2 * count), new Int32Array(2 * count)];
    const shift = new Uint8Array(count).fill(MIN_LUXEL_SHIFT);
    let total = 0;
    for (let surface = 0; surface < count; surface++) {
      const extent = extents[surface];
      const layout = extent && layOutLuxels(extent, shifts[surface], longest);
      if (!layout) continue;
      origin[2 * surface] = layout.left;
      origin[2 * surface + 1] = layout.top;
      size[2 * surface] = layout.width;
      size[2 * surface + 1] = layout.height;
      shift[surface] = layout.shift;
      total += layout.width * layout.height;
    }
    if (total <= LUXEL_BUDGET || longest <= SHORTEST_LIMIT) return { origin, size, shift };
  }
}
