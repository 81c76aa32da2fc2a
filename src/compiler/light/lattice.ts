// Where a lightmap's lattice of luxels lies in its texture.
import type { Winding } from "../../geometry/winding.ts";
import { MAX_LUXEL_SHIFT } from "../../level/constants.ts";

/** In luxels. A face that overshoots a row by less, through rounding, needs no further row. */
const ROW_EPSILON = 1e-3;
/** A surface that needs more luxels along a side even at the coarsest shift shows its own colours. */
const MAX_SIDE = 1024;
/** So does one that is further than this from its texture's origin, where the renderer's integers would overflow. */
const MAX_TEXEL = 2 ** 30;

/** In texels: the minimum s and t, then the maximum s and t. */
export type Extent = [number, number, number, number];

/** Where a lightmap lies in its texture, as the level's table has it. */
export interface LuxelLayout {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly shift: number;
}

/** The texture-space bounds of some points. */
export function extentOf(points: Winding, mapping: ArrayLike<number>): Extent {
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    const s = mapping[0] * points[at] + mapping[1] * points[at + 1] + mapping[2] * points[at + 2] + mapping[3];
    const t = mapping[4] * points[at] + mapping[5] * points[at + 1] + mapping[6] * points[at + 2] + mapping[7];
    if (s < extent[0]) extent[0] = s;
    if (t < extent[1]) extent[1] = t;
    if (s > extent[2]) extent[2] = s;
    if (t > extent[3]) extent[3] = t;
  }
  return extent;
}

function layOut(extent: Extent, shift: number): LuxelLayout {
  const step = 1 << shift;
  const left = Math.floor(extent[0] / step + ROW_EPSILON);
  const top = Math.floor(extent[1] / step + ROW_EPSILON);
  const width = Math.max(2, Math.ceil(extent[2] / step - ROW_EPSILON) - left + 1);
  const height = Math.max(2, Math.ceil(extent[3] / step - ROW_EPSILON) - top + 1);
  return { left, top, width, height, shift };
}

/** The finest layout from `shift` up that has at most `longest` luxels along a side. */
export function layOutLuxels(extent: Extent, shift: number, longest: number): LuxelLayout | undefined {
  const layout = layOut(extent, shift);
  const side = Math.max(layout.width, layout.height);
  if (side > longest && shift < MAX_LUXEL_SHIFT) return layOutLuxels(extent, shift + 1, longest);
  const farthestTexel = (Math.abs(layout.left) + Math.abs(layout.top)) * (1 << shift);
  return side <= MAX_SIDE && farthestTexel < MAX_TEXEL ? layout : undefined;
}
