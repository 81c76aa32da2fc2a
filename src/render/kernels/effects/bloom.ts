// Bloom: a glow round whatever is nearly as bright as the picture can show. It is worked out on an image with one cell
// for each eight by eight pixels, so a band of the picture is one row of cells.
//
//   1. Each band, once shaded, averages its bright pixels into its row of cells and blurs that row.
//   2. The columns are blurred.
//   3. In a second pass over the bands, the cells are interpolated and added to the pixels.
//
// The blur is a recursive filter, run twice in each direction, so its cost does not depend on its width.

import {
  allW,
  allX,
  allY,
  allZ,
  lesser,
  minus,
  mix,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT, frame, startTimer, stopTimer } from "../core/frame";
import { input, Paint } from "../core/input";
import { rounded, toFloats } from "../core/math";
import { allocateUncleared, storeFirst } from "../core/memory";
import { Counter } from "../layout";
import { BLOOM_THRESHOLD } from "../look";
import { evenBytes, joined, OPAQUE, oddBytes } from "../shading/colors";
import { Scratch } from "../shading/scratch";

const CELL = BAND_ROWS;
const BANDS_A_SHARE = 8;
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
  hasLight: bool;
}

const glow = changetype<Glow>(memory.data(offsetof<Glow>(), 16));

export function createBloom(maxWidth: i32, maxHeight: i32): void {
  glow.cells = allocateUncleared(16 * (maxWidth / CELL + 2) * (maxHeight / CELL + 2));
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

/** The share of its own value that a cell keeps in one run of the filter. */
function keptShare(): v128 {
  return splat(1 / (1 + (SPREAD * <f32>frame.height) / <f32>CELL));
}

function rowsOf(band: i32): i32 {
  return min(BAND_ROWS, frame.height - (band << BAND_SHIFT));
}

function brightestInRow(at: usize): v128 {
  return i8x16.max_u(v128.load(at), v128.load(at, 16));
}

/** It looks at four rows at a time. Rows beyond the picture are in the memory, and can only cause a false alarm. */
function hasBrightPixel(first: usize, rows: i32, pitch: i32): bool {
  let most = i32x4.splat(0);
  let at = first;
  do {
    most = i8x16.max_u(most, i8x16.max_u(brightestInRow(at), brightestInRow(at + pitch)));
    most = i8x16.max_u(most, i8x16.max_u(brightestInRow(at + 2 * pitch), brightestInRow(at + 3 * pitch)));
    at += 4 * pitch;
  } while (at < first + rows * pitch);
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
  blurAlong(cells, 16, columns);
  blurAlong(cells + 16 * (columns - 1), -16, columns);
}

/** Two runs of the filter, in which each cell is mixed with the result for the one before it. */
function blurAlong(first: usize, step: i32, count: i32): void {
  const kept = keptShare();
  const passed = minus(splat(1), kept);
  let once = v128.load(first);
  let twice = once;
  for (let i = 0, at = first; i < count; i++, at += step) {
    once = timesPlus(once, passed, times(v128.load(at), kept));
    twice = timesPlus(twice, passed, times(once, kept));
    v128.store(at, twice);
  }
}

/** The same down or up several columns at once, whose cells in the first row are at `first`. `onces` is scratch memory. */
function blurColumns(onces: usize, first: usize, length: i32, step: i32): void {
  const kept = keptShare();
  for (let at = 0; at < length; at += 16) v128.store(onces + at, v128.load(first + at));
  for (let i = 1, row = first + step; i < frame.bandCount; i++, row += step) {
    for (let at = 0; at < length; at += 16) {
      const once = mix(v128.load(onces + at), v128.load(row + at), kept);
      v128.store(onces + at, once);
      v128.store(row + at, mix(v128.load(row - step + at), once, kept));
    }
  }
}

/** Each corner takes the mean of the four cells that meet there, as four 16-bit numbers that are 64 times larger. */
function findCorners(corners: usize, row: i32): void {
  const above = cellsOf(max(row - 1, 0));
  const below = cellsOf(min(row, frame.bandCount - 1));
  const columns = columnCount();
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

/** The second step. The threads share out the columns as they do the bands: every eighth band stands for some of them. */
export function spreadGlow(scratch: Scratch, band: i32): void {
  if (!glow.hasLight || band % BANDS_A_SHARE !== 0) return;
  const timer = startTimer();
  const columns = columnCount();
  const left = 16 * ((band * columns) / frame.bandCount);
  const length = 16 * min(((band + BANDS_A_SHARE) * columns) / frame.bandCount, columns) - left;
  blurColumns(scratch.span, cellsOf(0) + left, length, 16 * columns);
  blurColumns(scratch.span, cellsOf(frame.bandCount - 1) + left, length, -16 * columns);
  stopTimer(timer, Counter.BloomTime, Counter.SpansTime);
}

export function forgetGlow(): void {
  glow.hasLight = false;
}

function between(a: v128, b: v128, shares: v128): v128 {
  return i16x8.add(a, i16x8.q15mulr_sat_s(i16x8.sub(b, a), shares));
}

/**
 * The screen blend: a channel gains a share of what it lacks, so a glow cannot burn a bright colour out. `evens` has the
 * pixels' shares of red and blue, in 16384ths, and `odds` those of green.
 */
function screened(pixels: v128, evens: v128, odds: v128): v128 {
  const lacking = v128.not(pixels);
  const half = i16x8.splat(128);
  const even = i16x8.add(i16x8.mul(evenBytes(lacking), i16x8.shr_u(evens, 6)), half);
  const odd = i16x8.add(i16x8.mul(oddBytes(lacking), i16x8.shr_u(odds, 6)), half);
  return i8x16.add(pixels, joined(even, odd));
}

function screenRow(at: usize, evens: v128, odds: v128): void {
  v128.store(at, inline.always(screened(v128.load(at), evens, odds)));
}

/** The third step. A cell whose corners are too dark to change a pixel is passed over. */
export function addGlow(scratch: Scratch, band: i32): void {
  if (!glow.hasLight) return;
  const pitch = frame.pitch;
  const width = frame.width;
  const line = frame.pixels + (band << BAND_SHIFT) * pitch;
  const above = scratch.span;
  const below = scratch.addresses;
  findCorners(above, band);
  findCorners(below, band + 1);
  for (let x = 0; x < width; x += 4) {
    const upper = v128.load(above + (x & -CELL));
    const lower = v128.load(below + (x & -CELL));
    if (!v128.any_true(i16x8.gt_s(i16x8.max_s(upper, lower), i16x8.splat(31)))) continue;
    // Pixel i of the eight is (2i + 1) / 16 of the way across the cell.
    const shares = i16x8.add(
      i16x8(2048, 2048, 6144, 6144, 10240, 10240, 14336, 14336),
      i16x8.splat(<i16>((x & 4) << 12)),
    );
    const changes = byParity(i16x8.shr_s(i16x8.sub(lower, upper), BAND_SHIFT));
    // The 32 rounds the shares that `screened` takes, and keeps the steps' own rounding from taking one below 0.
    const starts = i16x8.add(i16x8.add(byParity(upper), i16x8.shr_s(changes, 1)), i16x8.splat(32));
    const evenStep = between(allX(changes), allZ(changes), shares);
    const oddStep = between(allY(changes), allW(changes), shares);
    let evens = between(allX(starts), allZ(starts), shares);
    let odds = between(allY(starts), allW(starts), shares);
    let at = line + 4 * x;
    const end = at + BAND_ROWS * pitch;
    // A strip that overhangs the picture would touch the next band, which may be another thread's.
    for (; x + 4 > width && at < end; at += pitch) {
      storeFirst(at, screened(v128.load(at), evens, odds), width - x);
      evens = i16x8.add(evens, evenStep);
      odds = i16x8.add(odds, oddStep);
    }
    for (; at < end; at += 4 * pitch) {
      inline.always(screenRow(at, evens, odds));
      evens = i16x8.add(evens, evenStep);
      odds = i16x8.add(odds, oddStep);
      inline.always(screenRow(at + pitch, evens, odds));
      evens = i16x8.add(evens, evenStep);
      odds = i16x8.add(odds, oddStep);
      inline.always(screenRow(at + 2 * pitch, evens, odds));
      evens = i16x8.add(evens, evenStep);
      odds = i16x8.add(odds, oddStep);
      inline.always(screenRow(at + 3 * pitch, evens, odds));
      evens = i16x8.add(evens, evenStep);
      odds = i16x8.add(odds, oddStep);
    }
  }
}

/** Orders each of two corners as red, blue, green and its fourth number. */
function byParity(corners: v128): v128 {
  return v128.shuffle<i16>(corners, corners, 0, 2, 1, 3, 4, 6, 5, 7);
}
