// The two lattices of a chart. Luxels follow its texture. Probes, where bounced light is gathered, are far coarser and
// follow the world's axes, so that all the faces of one plane share them whatever their textures do.

import { dot, getW, getX, getY, greater, lesser, scaled, splat, withW } from "../../../../geometry/kernels/vector";
import { List, zeroedRecords } from "../core/arrays";
import { coordinateOf, longestAxis, plusScaled, unitAlong } from "../core/lanes";
import { Chart } from "./charts";
import { prepared } from "./prepared";
import { scene } from "./scene";

const PROBE_SPACING: f32 = 64;
/** Units across the widest face that makes do with one row of probes. Most faces of a detailed level are narrower. */
const NARROW: f32 = 48;
/**
 * In probes. Bounced light dips sharply at the foot of a wall, which is seen edge-on from there. A probe in that dip would
 * darken all its square, so it stands this far off.
 */
const STANDOFF: f32 = 1 / 8;
/** In probes. A face that overshoots a row by less, through rounding, needs no further row. */
const ROW_EPSILON: f32 = 0.001;
/** A chart may have this many probes, and one more for every four luxels. */
const FREE_PROBES = 64;

/** Point (column, row) is `origin + column * across + row * down`. */
@unmanaged
export class Lattice {
  origin: v128;
  across: v128;
  down: v128;
  /** The coordinates that give the column and the row of a point of the world. */
  u: v128;
  v: v128;
  width: i32;
  height: i32;
  /** Units by which a point may lie further from the face than its neighbours' spacing explains, and still be used. */
  slack: f32;
  /** Units by which a point at a wall is moved away from it. */
  standoff: f32;
  /** Once the chart's job is accepted: the sample of each point, row by row. Either all are NOWHERE, or none is. */
  samples: List<i32>;

  get count(): i32 {
    return this.width * this.height;
  }

  get squareCount(): i32 {
    return (this.width - 1) * (this.height - 1);
  }

  pointAt(column: i32, row: i32): v128 {
    return plusScaled(plusScaled(this.origin, this.across, <f32>column), this.down, <f32>row);
  }

  /** A point's column and row, with their fractions. */
  coordinatesOf(point: v128): v128 {
    return f32x4(coordinateOf(this.u, point), coordinateOf(this.v, point), 0, 0);
  }

  /** The first column and row of the nearest square between four points. */
  squareAt(coordinates: v128): v128 {
    const last = f32x4(<f32>(this.width - 2), <f32>(this.height - 2), 0, 0);
    return greater(splat(0), lesser(last, f32x4.floor(coordinates)));
  }

  /** The number of the nearest square, counted row by row. */
  squareOf(point: v128): i32 {
    const square = this.squareAt(this.coordinatesOf(point));
    return <i32>(getY(square) * <f32>(this.width - 1) + getX(square));
  }

  /** The number of a square's first point. */
  firstPointOf(square: v128): i32 {
    return <i32>getY(square) * this.width + <i32>getX(square);
  }
}

/**
 * Finds the lattice's steps from its coordinates, by inverting them within the plane. Where a texture is smeared along
 * the face there is no inverse, and a little damping gives the nearest thing: a row of points through the centre.
 */
function invert(lattice: Lattice, chart: Chart): void {
  const u = withW(plusScaled(lattice.u, chart.plane, -dot(lattice.u, chart.plane)), 0);
  const v = withW(plusScaled(lattice.v, chart.plane, -dot(lattice.v, chart.plane)), 0);
  const uv = dot(u, v);
  const trace = dot(u, u) + dot(v, v);
  const isSmeared = dot(u, u) * dot(v, v) - uv * uv <= trace * trace * 1e-5;
  const damping: f32 = isSmeared ? trace * 1e-3 + 1e-12 : 0;
  const uu = dot(u, u) + damping;
  const vv = dot(v, v) + damping;
  const determinant = uu * vv - uv * uv;
  lattice.across = plusScaled(scaled(u, vv / determinant), v, -uv / determinant);
  lattice.down = plusScaled(scaled(v, uu / determinant), u, -uv / determinant);
  const center = lattice.coordinatesOf(chart.center);
  lattice.origin = plusScaled(plusScaled(chart.center, lattice.across, -getX(center)), lattice.down, -getY(center));
}

/** A coordinate that counts `step`s of another, from the step `first`. */
function coarsen(coordinate: v128, step: f32, first: f32): v128 {
  return withW(scaled(coordinate, 1 / step), getW(coordinate) / step - first);
}

function layOutLuxels(chart: Chart, surface: i32): void {
  const luxels = chart.luxels;
  const step = <f32>(1 << (<i32>scene.lightmapShifts[surface]));
  luxels.width = scene.lightmapSizes[2 * surface];
  luxels.height = scene.lightmapSizes[2 * surface + 1];
  luxels.u = coarsen(chart.s, step, <f32>scene.lightmapOrigins[2 * surface]);
  luxels.v = coarsen(chart.t, step, <f32>scene.lightmapOrigins[2 * surface + 1]);
  invert(luxels, chart);
}

/** Along one axis of the world, on which the face reaches from `mins` to `maxs`. */
function firstProbe(mins: f32, maxs: f32, step: f32): f32 {
  if (maxs - mins > NARROW) return floor(mins / step + ROW_EPSILON);
  // The one row of a narrow face is at its middle, rounded so that its neighbours can share it.
  return (nearest((mins + maxs) / PROBE_SPACING) * PROBE_SPACING) / (step * 2);
}

function countProbes(mins: f32, maxs: f32, step: f32): i32 {
  if (maxs - mins <= NARROW) return 2;
  return max(2, <i32>(ceil(maxs / step - ROW_EPSILON) - firstProbe(mins, maxs, step)) + 1);
}

function layOutProbes(chart: Chart): void {
  const mins = chart.mins;
  const maxs = chart.maxs;
  const facing = longestAxis(f32x4.abs(chart.plane));
  const across = unitAlong(facing === 0 ? 1 : 0);
  const down = unitAlong(facing === 2 ? 1 : 2);
  const left = dot(mins, across);
  const right = dot(maxs, across);
  const top = dot(mins, down);
  const bottom = dot(maxs, down);

  // A huge face has coarse luxels, and needs no finer probes.
  const maxProbes = FREE_PROBES + (chart.luxels.count >> 2);
  let step = PROBE_SPACING;
  while (countProbes(left, right, step) * countProbes(top, bottom, step) > maxProbes) step *= 2;

  const probes = chart.probes;
  probes.standoff = STANDOFF * step;
  probes.width = countProbes(left, right, step);
  probes.height = countProbes(top, bottom, step);
  probes.u = coarsen(across, step, firstProbe(left, right, step));
  probes.v = coarsen(down, step, firstProbe(top, bottom, step));
  invert(probes, chart);
  // A lattice has at least two rows each way, so those of a narrow face are put in one place.
  if (right - left <= NARROW) probes.across = probes.u = splat(0);
  if (bottom - top <= NARROW) probes.down = probes.v = splat(0);
  if (min(right - left, bottom - top) <= NARROW) probes.slack = PROBE_SPACING / 2;
}

/** A chart that is not lit has no luxels, and without bounces none has probes. Returns the number of patches. */
export function layOutLattices(): i32 {
  let patchCount = 0;
  const lattices = zeroedRecords<Lattice>(2 * scene.surfaceCount);
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    chart.luxels = lattices[2 * surface];
    chart.probes = lattices[2 * surface + 1];
    layOutLuxels(chart, surface);
    if (chart.luxels.count === 0 || scene.settings.bounces === 0) continue;
    layOutProbes(chart);
    chart.firstPatch = patchCount;
    patchCount += chart.probes.squareCount;
  }
  return patchCount;
}
