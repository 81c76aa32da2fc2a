// Decides the size of every lightmap.
import { MAX_LUXEL_SHIFT, MIN_LUXEL_SHIFT } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { NONE, type Tables } from "../../level/tables.ts";
import { type Extent, layOutLuxels } from "./lattice.ts";
import type { Rig } from "./rig/rig.ts";

/** The most luxels along a side. It is halved, which coarsens only the largest faces, until the level is within budget. */
const LONGEST_SIDE = 256;
const SHORTEST_LIMIT = 8;
const LUXEL_BUDGET = 4_000_000;

export type Layouts = Pick<Tables["lightmaps"], "origin" | "size" | "shift">;

/** Spacings are powers of two, so one that is this close to what the map asks for is taken rather than doubled. */
const LENIENCE = 0.9;

/** The finest shift at which a surface's luxels are at least so many units and so many texels apart. */
function finestShift({ surfaces: { mapping } }: Level, surface: number, units: number, texels: number): number {
  let squares = 0;
  for (let at = 8 * surface; at < 8 * surface + 3; at++)
    squares += mapping[at] * mapping[at] + mapping[at + 4] * mapping[at + 4];
  const smallest = Math.max(LENIENCE * units * Math.sqrt(squares / 2), texels);
  let shift = MIN_LUXEL_SHIFT;
  while (shift < MAX_LUXEL_SHIFT && 1 << shift < smallest) shift++;
  return shift;
}

/** Grows its surface's extent to hold a face. This is `extentOf` on the tables, since a level has too many faces to copy. */
function addFace(
  extents: Float64Array,
  { faces, corners, vertices: { position }, surfaces: { mapping } }: Level,
  face: number,
): void {
  const surface = faces.surface[face];
  const first = faces.corners[2 * face];
  for (let corner = first; corner < first + faces.corners[2 * face + 1]; corner++) {
    const point = 3 * corners.vertex[corner];
    for (let axis = 0, at = 8 * surface; axis < 2; axis++, at += 4) {
      const texel =
        mapping[at] * position[point] +
        mapping[at + 1] * position[point + 1] +
        mapping[at + 2] * position[point + 2] +
        mapping[at + 3];
      if (texel < extents[4 * surface + axis]) extents[4 * surface + axis] = texel;
      if (texel > extents[4 * surface + axis + 2]) extents[4 * surface + axis + 2] = texel;
    }
  }
}

/** For each surface, the `Extent` of its faces and the finest shift that it may have. One that is not lit has the shift NONE. */
function surfaceExtents(level: Level, { surfaceSettings }: Rig) {
  const { faces, surfaces, materials } = level;
  const extents = new Float64Array(4 * surfaces.count);
  for (let at = 0; at < extents.length; at++) extents[at] = at & 2 ? -Infinity : Infinity;
  const shifts = new Int8Array(surfaces.count).fill(NONE);
  for (let face = 0; face < faces.count; face++) {
    const surface = faces.surface[face];
    const { lit, kind } = materials[surfaces.material[surface]];
    const { lightsLiquids, unitsPerLuxel, texelsPerLuxel } = surfaceSettings[surface];
    if (!lit || kind === "sky" || (kind === "liquid" && !lightsLiquids)) continue;
    addFace(extents, level, face);
    shifts[surface] = finestShift(level, surface, unitsPerLuxel, texelsPerLuxel);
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
      const at = 4 * surface;
      const extent: Extent = [extents[at], extents[at + 1], extents[at + 2], extents[at + 3]];
      const layout = shifts[surface] !== NONE && layOutLuxels(extent, shifts[surface], longest);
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
