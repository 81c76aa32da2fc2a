// The two lattices of a chart. Luxels follow its texture. Probes, where bounced light is gathered, are far coarser and
// follow the world's axes, so that all the faces of one plane share them whatever their textures do.
import { Chart, Lattice } from "./records";
import { cornerOf, luxelsOf, probesOf, scene } from "./scene";
import {
  addScaled,
  dot,
  floatAt,
  greatest,
  HUGE,
  integerAt,
  least,
  longestAxis,
  scale,
  splat,
  wOf,
  xOf,
  yOf,
} from "./vector";

const PROBE_SPACING: f32 = 64;
/** Units across the widest face that makes do with one row of probes. Most faces of a detailed level are narrower. */
const NARROW: f32 = 48;

/**
 * Finds the lattice's steps from its coordinates, by inverting them within the plane. Where a texture is smeared along
 * the face there is no inverse, and a little damping gives the nearest thing: a row of points through the centre.
 */
function invert(lattice: Lattice, chart: Chart): void {
  const u = f32x4.replace_lane(addScaled(lattice.u, chart.plane, -dot(lattice.u, chart.plane)), 3, 0);
  const v = f32x4.replace_lane(addScaled(lattice.v, chart.plane, -dot(lattice.v, chart.plane)), 3, 0);
  const uv = dot(u, v);
  const trace = dot(u, u) + dot(v, v);
  const damping: f32 = dot(u, u) * dot(v, v) - uv * uv > trace * trace * 1e-5 ? 0 : trace * 1e-3 + 1e-12;
  const uu = dot(u, u) + damping;
  const vv = dot(v, v) + damping;
  const determinant = uu * vv - uv * uv;
  lattice.across = addScaled(scale(u, vv / determinant), v, -uv / determinant);
  lattice.down = addScaled(scale(v, uu / determinant), u, -uv / determinant);
  const centre = coordinatesIn(lattice, chart.centre);
  lattice.origin = addScaled(addScaled(chart.centre, lattice.across, -xOf(centre)), lattice.down, -yOf(centre));
}

/** A coordinate that counts `step`s of another, from the step `first`. */
function coarsen(axis: v128, step: f32, first: f32): v128 {
  return f32x4.replace_lane(scale(axis, 1 / step), 3, wOf(axis) / step - first);
}

export function layOutLuxels(chart: Chart): void {
  const lattice = luxelsOf(chart);
  const step = <f32>(1 << (<i32>load<u8>(scene.lightmapShifts + <usize>chart.surface)));
  lattice.width = integerAt(scene.lightmapSizes, 2 * chart.surface);
  lattice.height = integerAt(scene.lightmapSizes, 2 * chart.surface + 1);
  lattice.u = coarsen(chart.s, step, <f32>integerAt(scene.lightmapOrigins, 2 * chart.surface));
  lattice.v = coarsen(chart.t, step, <f32>integerAt(scene.lightmapOrigins, 2 * chart.surface + 1));
  invert(lattice, chart);
}

/** Lays out the columns (`side` 0) or rows (1) along an axis of the world. Returns whether the face is narrow that way. */
function layOutProbeSide(chart: Chart, side: i32, axis: i32, step: f32): bool {
  let low = HUGE;
  let high = -HUGE;
  for (let i = 0; i < chart.cornerCount; i++) {
    low = min(low, floatAt(changetype<usize>(cornerOf(chart, i)), axis));
    high = max(high, floatAt(changetype<usize>(cornerOf(chart, i)), axis));
  }
  const isNarrow = high - low <= NARROW;
  // The one row of a narrow face is at its middle, rounded so that its neighbours can share it.
  const first: f32 = isNarrow
    ? (nearest((low + high) / PROBE_SPACING) * PROBE_SPACING) / (step * 2)
    : floor(low / step + 0.001);
  const count = isNarrow ? 2 : max(2, <i32>(ceil(high / step - 0.001) - first) + 1);
  const coordinate = coarsen(f32x4(<f32>(axis === 0), <f32>(axis === 1), <f32>(axis === 2), 0), step, first);
  const lattice = probesOf(chart);
  if (side === 0) {
    lattice.u = coordinate;
    lattice.width = count;
  } else {
    lattice.v = coordinate;
    lattice.height = count;
  }
  return isNarrow;
}

export function layOutProbes(chart: Chart): void {
  const lattice = probesOf(chart);
  const facing = longestAxis(f32x4.abs(chart.plane));
  const luxels = luxelsOf(chart);
  let narrowAcross = false;
  let narrowDown = false;
  // A huge face has coarse luxels, and needs no more probes than that.
  for (
    let step = PROBE_SPACING;
    step === PROBE_SPACING || lattice.width * lattice.height > 64 + ((luxels.width * luxels.height) >> 2);
    step *= 2
  ) {
    narrowAcross = layOutProbeSide(chart, 0, facing === 0 ? 1 : 0, step);
    narrowDown = layOutProbeSide(chart, 1, facing === 2 ? 1 : 2, step);
  }
  invert(lattice, chart);
  if (narrowAcross) lattice.across = lattice.u = splat(0);
  if (narrowDown) lattice.down = lattice.v = splat(0);
  if (narrowAcross || narrowDown) lattice.slack = PROBE_SPACING / 2;
}

/** A point's column and row, with their fractions. */
export function coordinatesIn(lattice: Lattice, point: v128): v128 {
  return f32x4(dot(lattice.u, point) + wOf(lattice.u), dot(lattice.v, point) + wOf(lattice.v), 0, 0);
}

/** The column and row of the nearest square between four points. */
export function cellOf(lattice: Lattice, coordinates: v128): v128 {
  return greatest(
    splat(0),
    least(f32x4(<f32>(lattice.width - 2), <f32>(lattice.height - 2), 0, 0), f32x4.floor(coordinates)),
  );
}

/** Bounced light leaves from patches: the squares between a chart's probes. */
export function patchCountOf(probes: Lattice): i32 {
  return (probes.width - 1) * (probes.height - 1);
}

export function patchOf(probes: Lattice, point: v128): i32 {
  const cell = cellOf(probes, coordinatesIn(probes, point));
  return <i32>(yOf(cell) * <f32>(probes.width - 1) + xOf(cell));
}
