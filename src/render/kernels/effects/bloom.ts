// Bloom: a glow round whatever is nearly as bright as the picture can show. It is worked out on an image with one cell
// for each eight by eight pixels, so a band of the picture is one row of cells.
//
//   1. Each band, once shaded, averages its bright pixels into its row of cells and blurs that row.
//   2. The main thread blurs the columns.
//   3. In a second pass over the bands, the cells are interpolated and added to the pixels.
//
// The blur is a recursive filter, run there and back twice, so its cost does not depend on its width.

import { lesser, minus, mix, plus, scaled, splat, times, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT, frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { rounded, toFloats } from "../core/math";
import { allocateUncleared, storeFirst } from "../core/memory";
import { BLOOM_THRESHOLD } from "../look";
import { OPAQUE } from "../shading/colors";

const CELL = BAND_ROWS;
/** The share of the picture's height over which one run of the filter lets a glow fall to 1/e. */
const SPREAD: f32 = 0.016;
/** In a picture this high, little that shines is only one row high, so every other row is enough to look at. */
const MIN_SAMPLED_HEIGHT = 720;
/** Far too little to see. It keeps the filter's tails from becoming denormal numbers, which are very slow. */
const FLOOR: f32 = 1e-6;

@unmanaged
class Glow {
  /** Red, green and blue from 0 to 255, as a vector of floats for each cell. */
  cells: usize;
  /** The same at the cells' corners, as four 16-bit numbers that are 64 times larger. */
  corners: usize;
  hasLight: bool;
}

const glow = changetype<Glow>(memory.data(offsetof<Glow>(), 16));

export function createBloom(maxWidth: i32, maxHeight: i32): void {
  const count = (maxWidth / CELL + 2) * (maxHeight / CELL + 2);
  glow.cells = allocateUncleared(16 * count);
  glow.corners = allocateUncleared(8 * count);
}

export function hasBloom(): bool {
  return input.bloom > 0 && input.paint === Paint.Shaded && !frame.isPortalTexture;
}

function columnCount(): i32 {
  return (frame.width + CELL - 1) >> BAND_SHIFT;
}

function cellsOf(band: i32): usize {
  return glow.cells + 16 * columnCount() * band;
}

function cornersOf(row: i32): usize {
  return glow.corners + 8 * (columnCount() + 1) * row;
}

/** The share of its own value that a cell keeps in one run of the filter. */
function keptShare(): v128 {
  return splat(1 / (1 + (SPREAD * <f32>frame.height) / <f32>CELL));
}

function rowsOf(band: i32): i32 {
  return min(BAND_ROWS, frame.height - (band << BAND_SHIFT));
}

function hasBrightPixel(first: usize, rows: i32, pitch: i32): bool {
  let most = i32x4.splat(0);
  for (let at = first, end = first + rows * pitch; at < end; at += pitch) {
    most = i8x16.max_u(most, i8x16.max_u(v128.load(at), v128.load(at, 16)));
  }
  return v128.any_true(i8x16.sub_sat_u(most, v128.or(i8x16.splat(<i8>BLOOM_THRESHOLD), i32x4.splat(OPAQUE))));
}

/** The mean of a cell's colours, each weighted from 0 where its brightest channel is at the threshold to 1 at 255. */
function brightMean(first: usize, columns: i32, rows: i32, pitch: i32): v128 {
  let sum = i32x4.splat(0);
  for (let x = 0; x < columns; x += 4) {
    const wanted = v128.andnot(i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(columns - x)), i32x4.splat(OPAQUE));
    for (let at = first + 4 * x, end = at + rows * pitch; at < end; at += pitch) {
      const pixels = v128.and(v128.load(at), wanted);
      const brightest = i8x16.max_u(pixels, i8x16.max_u(i32x4.shr_u(pixels, 8), i32x4.shr_u(pixels, 16)));
      const excess = i8x16.sub_sat_u(brightest, i8x16.splat(<i8>BLOOM_THRESHOLD));
      const weights = v128.swizzle(excess, i8x16(0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12));
      const pairs = i16x8.add(i16x8.extmul_low_i8x16_u(pixels, weights), i16x8.extmul_high_i8x16_u(pixels, weights));
      sum = i32x4.add(sum, i32x4.add(i32x4.extend_low_i16x8_u(pairs), i32x4.extend_high_i16x8_u(pairs)));
    }
  }
  return scaled(toFloats(sum), 1 / ((255 - <f32>BLOOM_THRESHOLD) * <f32>(columns * rows)));
}

/** The first step, for a band whose pixels are finished. */
export function gatherGlow(band: i32): void {
  const cells = cellsOf(band);
  const columns = columnCount();
  const line = frame.pixels + (band << BAND_SHIFT) * frame.pitch;
  const step = frame.height >= MIN_SAMPLED_HEIGHT ? 2 : 1;
  const rows = (rowsOf(band) + step - 1) / step;
  const pitch = step * frame.pitch;
  let hasLight = false;
  for (let column = 0; column < columns; column++) {
    const first = line + 4 * CELL * column;
    let mean = splat(FLOOR);
    if (hasBrightPixel(first, rows, pitch)) {
      mean = plus(mean, brightMean(first, min(CELL, frame.width - CELL * column), rows, pitch));
      hasLight = true;
    }
    v128.store(cells + 16 * column, mean);
  }
  if (!hasLight) return;
  glow.hasLight = true;
  for (let round = 0; round < 2; round++) {
    blurAlong(cells, 16, columns);
    blurAlong(cells + 16 * (columns - 1), -16, columns);
  }
}

/** One run of the filter: each cell is mixed with the result for the one before it. */
function blurAlong(first: usize, step: i32, count: i32): void {
  const kept = keptShare();
  const passed = minus(splat(1), kept);
  let running = v128.load(first);
  for (let i = 0, at = first; i < count; i++, at += step) {
    running = timesPlus(running, passed, times(v128.load(at), kept));
    v128.store(at, running);
  }
}

function blurRowInto(band: i32, from: i32): void {
  const row = cellsOf(band);
  const before = cellsOf(from);
  const kept = keptShare();
  for (let at = 0, end = 16 * columnCount(); at < end; at += 16) {
    v128.store(row + at, mix(v128.load(before + at), v128.load(row + at), kept));
  }
}

/** Each corner takes the mean of the four cells that meet there. */
function findCorners(row: i32): void {
  const above = cellsOf(max(row - 1, 0));
  const below = cellsOf(min(row, frame.bandCount - 1));
  const columns = columnCount();
  const corners = cornersOf(row);
  const strength = input.bloom * 16;
  let left = plus(v128.load(above), v128.load(below));
  for (let column = 0; column <= columns; column++) {
    const at = 16 * min(column, columns - 1);
    const right = plus(v128.load(above + at), v128.load(below + at));
    const whole = rounded(lesser(splat(255 * 64), scaled(plus(left, right), strength)));
    v128.store64_lane(corners + 8 * column, i16x8.narrow_i32x4_s(whole, whole), 0);
    left = right;
  }
}

/** The second step. */
export function spreadGlow(): void {
  if (!glow.hasLight) return;
  const last = frame.bandCount - 1;
  for (let round = 0; round < 2; round++) {
    for (let band = 1; band <= last; band++) blurRowInto(band, band - 1);
    for (let band = last - 1; band >= 0; band--) blurRowInto(band, band + 1);
  }
  for (let row = 0; row <= frame.bandCount; row++) findCorners(row);
}

export function forgetGlow(): void {
  glow.hasLight = false;
}

function between(a: v128, b: v128, shares: v128): v128 {
  return i16x8.add(a, i16x8.q15mulr_sat_s(i16x8.sub(b, a), shares));
}

/** The screen blend: a channel gains a share of what it lacks, so a glow cannot burn a bright colour out. */
function screened(pixels: v128, first: v128, second: v128): v128 {
  const lacking = v128.not(pixels);
  const low = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_low_i8x16_u(lacking), 1), first);
  const high = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_high_i8x16_u(lacking), 1), second);
  return i8x16.add_sat_u(pixels, i8x16.narrow_i16x8_u(low, high));
}

/** The third step. A cell whose corners are too dark to change a pixel is passed over. */
export function addGlow(band: i32): void {
  if (!glow.hasLight) return;
  const pitch = frame.pitch;
  const width = frame.width;
  const line = frame.pixels + (band << BAND_SHIFT) * pitch;
  const length = rowsOf(band) * pitch;
  const above = cornersOf(band);
  const below = cornersOf(band + 1);
  for (let x = 0; x < width; x += 4) {
    const upper = v128.load(above + (x & -CELL));
    const lower = v128.load(below + (x & -CELL));
    if (!v128.any_true(i16x8.gt_s(i16x8.max_s(upper, lower), i16x8.splat(31)))) continue;
    // Pixel i of the eight is (2i + 1) / 16 of the way across the cell.
    const firstShares = i16x8.add(
      i16x8(2048, 2048, 2048, 2048, 6144, 6144, 6144, 6144),
      i16x8.splat(<i16>((x & 4) << 12)),
    );
    const secondShares = i16x8.add(firstShares, i16x8.splat(8192));
    const changes = i16x8.shr_s(i16x8.sub(lower, upper), BAND_SHIFT);
    const starts = i16x8.add(upper, i16x8.shr_s(changes, 1));
    const leftStart = v128.shuffle<i64>(starts, starts, 0, 0);
    const rightStart = v128.shuffle<i64>(starts, starts, 1, 1);
    const leftChange = v128.shuffle<i64>(changes, changes, 0, 0);
    const rightChange = v128.shuffle<i64>(changes, changes, 1, 1);
    const firstStep = between(leftChange, rightChange, firstShares);
    const secondStep = between(leftChange, rightChange, secondShares);
    let first = between(leftStart, rightStart, firstShares);
    let second = between(leftStart, rightStart, secondShares);
    for (let at = line + 4 * x, end = at + length; at < end; at += pitch) {
      inline.always(storeFirst(at, inline.always(screened(v128.load(at), first, second)), width - x));
      first = i16x8.add(first, firstStep);
      second = i16x8.add(second, secondStep);
    }
  }
}
