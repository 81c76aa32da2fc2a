// Where a lightmap's lattice of luxels lies in its texture.
import type { Winding } from "../../geometry/winding.ts";
import { MAX_LUXEL_SHIFT } from "../../level/constants.ts";

/** In luxels. A face that overshoots a row by less, through rounding, needs no further row. */
const OVERSHOOT = 1e-3;
/** A surface that needs more luxels along a side even at the coarsest shift shows its own colours. */
const MAX_SIDE = 1024;

/** Least u and v, then greatest u and v. */
export type Extent = [number, number, number, number];

/** Where a lightmap lies in its texture, as the level's table has it. */
export interface LuxelLayout {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly shift: number;
}

/** Of points under a mapping. An extent that is given is grown. */
export function extentOf(
  points: Winding,
  m: ArrayLike<number>,
  extent: Extent = [Infinity, Infinity, -Infinity, -Infinity],
): Extent {
  for (let at = 0; at < points.length; at += 3) {
    const u = m[0] * points[at] + m[1] * points[at + 1] + m[2] * points[at + 2] + m[3];
    const v = m[4] * points[at] + m[5] * points[at + 1] + m[6] * points[at + 2] + m[7];
    if (u < extent[0]) extent[0] = u;
    if (v < extent[1]) extent[1] = v;
    if (u > extent[2]) extent[2] = u;
    if (v > extent[3]) extent[3] = v;
  }
  return extent;
}

function layOut(extent: Extent, shift: number): LuxelLayout {
  const step = 1 << shift;
  const left = Math.floor(extent[0] / step + OVERSHOOT);
  const top = Math.floor(extent[1] / step + OVERSHOOT);
  const width = Math.max(2, Math.ceil(extent[2] / step - OVERSHOOT) - left + 1);
  const height = Math.max(2, Math.ceil(extent[3] / step - OVERSHOOT) - top + 1);
  return { left, top, width, height, shift };
}

/** The finest layout from `shift` up that has at most `longest` luxels along a side. */
export function layOutLuxels(extent: Extent, shift: number, longest: number): LuxelLayout | undefined {
  const layout = layOut(extent, shift);
  const side = Math.max(layout.width, layout.height);
  if (side > longest && shift < MAX_LUXEL_SHIFT) return layOutLuxels(extent, shift + 1, longest);
  return side <= MAX_SIDE && Math.abs(layout.left) + Math.abs(layout.top) < 2 ** (30 - shift) ? layout : undefined;
}
