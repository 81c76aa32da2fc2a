// The two lattices of a surface. Luxels follow its texture. Probes, where bounced light is gathered, are far coarser and
// follow the world's axes, so that all the faces of one plane share them whatever their textures do.
import { majorAxis } from "../../geometry/plane.ts";
import { addScaled, dot, scale, type Vector } from "../../geometry/vector.ts";
import type { Winding } from "../../geometry/winding.ts";
import { MAX_LUXEL_SHIFT, MIN_LUXEL_SHIFT } from "../../level/level.ts";
import type { Outline } from "./outlines.ts";

/** In luxels or probes. A face that overshoots a row by less, through rounding, needs no further row. */
const OVERSHOOT = 1e-3;
const PROBE_SPACING = 64;
/** Units across the widest face that makes do with one row of probes. Most faces of a detailed level are narrower. */
const NARROW = 48;
/** A surface that needs more luxels along a side even at the coarsest shift shows its own colours. */
const MAX_SIDE = 1024;

const ZERO: Vector = [0, 0, 0];

/** Least u and v, then greatest u and v. */
export type Extent = [number, number, number, number];

/** Point (i, j) is `origin + i * across + j * down`. */
export interface Lattice {
  readonly origin: Vector;
  readonly across: Vector;
  readonly down: Vector;
  readonly width: number;
  readonly height: number;
  /** Takes a point of the world to i, then to j, each as x, y, z and an offset. */
  readonly mapping: readonly number[];
  /** Units by which the points may miss the face, where one row of them stands for all of it. */
  readonly slack: number;
}

/** Where a lightmap lies in its texture, as the level's table has it. */
export interface LuxelLayout {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly shift: number;
}

export const NO_LATTICE: Lattice = {
  origin: ZERO,
  across: ZERO,
  down: ZERO,
  width: 0,
  height: 0,
  mapping: [0, 0, 0, 0, 0, 0, 0, 0],
  slack: 0,
};

export function extentOf(points: Winding, m: readonly number[]): Extent {
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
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

/** The finest shift at which luxels are at least so many units and so many texels apart. */
export function finestShift({ mapping: m }: Outline, units: number, texels: number): number {
  const texelsPerUnit = Math.sqrt((m[0] ** 2 + m[1] ** 2 + m[2] ** 2 + m[4] ** 2 + m[5] ** 2 + m[6] ** 2) / 2);
  let shift = MIN_LUXEL_SHIFT;
  while (shift < MAX_LUXEL_SHIFT && 1 << shift < Math.max(0.9 * units * texelsPerUnit, texels)) shift++;
  return shift;
}

/** The finest layout from `shift` up that has at most `longest` luxels along a side. */
export function layOutLuxels(extent: Extent, shift: number, longest: number): LuxelLayout | undefined {
  const layout = layOut(extent, shift);
  const side = Math.max(layout.width, layout.height);
  if (side > longest && shift < MAX_LUXEL_SHIFT) return layOutLuxels(extent, shift + 1, longest);
  return side <= MAX_SIDE && Math.abs(layout.left) + Math.abs(layout.top) < 2 ** (30 - shift) ? layout : undefined;
}

/**
 * Inverts a mapping within the outline's plane. Where a texture is smeared along the face there is no inverse, and a
 * little damping gives the nearest thing: a row of points through the centre.
 */
function latticeOf({ plane }: Outline, centre: Vector, m: readonly number[], layout: LuxelLayout): Lattice {
  const normal: Vector = [plane.x, plane.y, plane.z];
  const perTexel = 1 / (1 << layout.shift);
  const fullU: Vector = [m[0] * perTexel, m[1] * perTexel, m[2] * perTexel];
  const fullV: Vector = [m[4] * perTexel, m[5] * perTexel, m[6] * perTexel];
  const offsetU = m[3] * perTexel - layout.left;
  const offsetV = m[7] * perTexel - layout.top;
  const u = addScaled(fullU, normal, -dot(fullU, normal));
  const v = addScaled(fullV, normal, -dot(fullV, normal));
  const uv = dot(u, v);
  const trace = dot(u, u) + dot(v, v);
  const damping = dot(u, u) * dot(v, v) - uv * uv > 1e-7 * trace * trace ? 0 : 1e-4 * trace + 1e-12;
  const uu = dot(u, u) + damping;
  const vv = dot(v, v) + damping;
  const determinant = uu * vv - uv * uv;
  const across = addScaled(scale(u, vv / determinant), v, -uv / determinant);
  const down = addScaled(scale(v, uu / determinant), u, -uv / determinant);
  const origin = addScaled(
    addScaled(centre, across, -dot(fullU, centre) - offsetU),
    down,
    -dot(fullV, centre) - offsetV,
  );
  const mapping = [fullU[0], fullU[1], fullU[2], offsetU, fullV[0], fullV[1], fullV[2], offsetV];
  return { origin, across, down, width: layout.width, height: layout.height, mapping, slack: 0 };
}

export function luxelLattice(outline: Outline, centre: Vector, layout: LuxelLayout): Lattice {
  return latticeOf(outline, centre, outline.mapping, layout);
}

const AXIS_MAPPINGS = [
  [0, 1, 0, 0, 0, 0, 1, 0],
  [1, 0, 0, 0, 0, 0, 1, 0],
  [1, 0, 0, 0, 0, 1, 0, 0],
];

export function probeLattice(outline: Outline, centre: Vector, longest: number): Lattice {
  const axes = AXIS_MAPPINGS[majorAxis(outline.plane)];
  const extent = extentOf(outline.winding, axes);
  const layout = layOutLuxels(extent, Math.log2(PROBE_SPACING), longest);
  if (!layout) return NO_LATTICE;
  const lattice = latticeOf(outline, centre, axes, layout);
  const step = 1 << layout.shift;
  let { origin, across, down, width, height } = lattice;
  const mapping = [...lattice.mapping];
  // Both rows of a narrow face go to its middle, rounded so that its neighbours can share them.
  const middleOf = (axis: number) =>
    (Math.round((extent[axis] + extent[axis + 2]) / PROBE_SPACING) * PROBE_SPACING) / 2 / step;
  if (extent[2] - extent[0] <= NARROW) {
    origin = addScaled(origin, across, middleOf(0) - layout.left);
    across = ZERO;
    width = 2;
    mapping.fill(0, 0, 4);
  }
  if (extent[3] - extent[1] <= NARROW) {
    origin = addScaled(origin, down, middleOf(1) - layout.top);
    down = ZERO;
    height = 2;
    mapping.fill(0, 4, 8);
  }
  return {
    origin,
    across,
    down,
    width,
    height,
    mapping,
    slack: across === ZERO || down === ZERO ? PROBE_SPACING / 2 : 0,
  };
}
