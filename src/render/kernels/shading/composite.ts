// Writes texels from `scratch.tile` to the picture through the spans' ends, fog, the depth test, the alpha test and
// blending. Also writes the depth buffer.

import { greater, plus, splat, times } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { columnsFrom } from "../core/math";
import { storeFirst } from "../core/memory";
import { Blend, Draw } from "../draws/draw";
import { mixPixels, OPAQUE, scalePixels, weightsOf } from "./colors";
import { fogColorFor, fogDensity, fogged } from "./fog";
import { alongRow, inRow } from "./gradients";
import { BandSpans, Scratch, TILE_PITCH } from "./scratch";

/** For any blend but Replace. */
export function blended(blend: Blend, behind: v128, colors: v128, opacity: v128): v128 {
  return blend === Blend.Add
    ? i8x16.add_sat_u(behind, scalePixels(colors, opacity))
    : mixPixels(behind, colors, opacity);
}

/** Whether texels must pass through a depth test, a blend or fog, and so cannot go straight into the picture. */
export function needsCompositing(draw: Draw): bool {
  return draw.testsDepth || draw.blend !== Blend.Replace || input.isFoggy;
}

/** The tile holds the columns from `left` up to `right`. Each common case has its own copy of the loop. */
export function compositeTile(scratch: Scratch, draw: Draw, spans: BandSpans, left: i32, right: i32): void {
  if (input.isFoggy || draw.blend === Blend.Add) compositeAnyhow(scratch, draw, spans, left, right);
  else if (draw.blend === Blend.Replace) compositeTested(scratch, draw, spans, left, right);
  else if (draw.testsDepth) compositeTestedMix(scratch, draw, spans, left, right);
  else inline.always(composite(scratch, draw, spans, left, right, Blend.Mix, false, false));
}

function compositeAnyhow(scratch: Scratch, draw: Draw, spans: BandSpans, left: i32, right: i32): void {
  const blend = draw.blend;
  const testsDepth = draw.testsDepth;
  const isFoggy = input.isFoggy;
  inline.always(composite(scratch, draw, spans, left, right, blend, testsDepth, isFoggy));
}

function compositeTested(scratch: Scratch, draw: Draw, spans: BandSpans, left: i32, right: i32): void {
  inline.always(composite(scratch, draw, spans, left, right, Blend.Replace, true, false));
}

function compositeTestedMix(scratch: Scratch, draw: Draw, spans: BandSpans, left: i32, right: i32): void {
  inline.always(composite(scratch, draw, spans, left, right, Blend.Mix, true, false));
}

function composite(
  scratch: Scratch,
  draw: Draw,
  spans: BandSpans,
  left: i32,
  right: i32,
  blend: Blend,
  testsDepth: bool,
  isFoggy: bool,
): void {
  const fog = fogColorFor(draw);
  const density = fogDensity();
  const bias = splat(draw.depthBias);
  const opacity = weightsOf(splat(draw.opacity));
  const gradient = draw.depth;
  for (let rowsLeft = spans.rowsBetween(left, right); rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const first = max(spans.left(y), left);
    const row = inRow(gradient, y);
    let x = columnsFrom(first);
    let pixels = frame.pixels + y * frame.pitch + 4 * first;
    let depths = scratch.depthsOfRow(y) + 4 * first;
    let texels = scratch.tile + TILE_PITCH * ctz(rowsLeft) + 4 * (first - left);
    let count = min(spans.right(y), right) - first;
    // The pixels after the last may be another thread's, so only the last four are stored with care.
    for (; count > 4; count -= 4, pixels += 16, depths += 16, texels += 16, x = plus(x, splat(4))) {
      const depth = alongRow(gradient, row, x);
      inline.always(
        compositeFour(pixels, depths, texels, 4, depth, bias, opacity, fog, density, blend, testsDepth, isFoggy),
      );
    }
    const depth = alongRow(gradient, row, x);
    inline.always(
      compositeFour(pixels, depths, texels, count, depth, bias, opacity, fog, density, blend, testsDepth, isFoggy),
    );
  }
}

function compositeFour(
  pixels: usize,
  depths: usize,
  texels: usize,
  count: i32,
  depth: v128,
  bias: v128,
  opacity: v128,
  fog: v128,
  density: v128,
  blend: Blend,
  testsDepth: bool,
  isFoggy: bool,
): void {
  const behind = v128.load(pixels);
  let colors = v128.load(texels);
  let passes = i32x4.shr_s(colors, 31);
  if (testsDepth) {
    const known = v128.load(depths);
    passes = v128.and(passes, f32x4.gt(times(depth, bias), known));
    if (blend === Blend.Replace) storeFirst(depths, greater(known, v128.and(times(depth, bias), passes)), count);
  }
  if (isFoggy) colors = inline.always(fogged(colors, fog, density, depth));
  if (blend !== Blend.Replace) colors = inline.always(blended(blend, behind, colors, opacity));
  storeFirst(pixels, v128.bitselect(v128.or(colors, i32x4.splat(OPAQUE)), behind, passes), count);
}

/** `bounds` is a row's left and then 1 less its right. `columns` holds four columns, each beside its own negative. */
function copyInside(dst: usize, source: usize, bounds: usize, columns: v128): void {
  const isInside = i32x4.eq(i16x8.gt_s(v128.load32_splat(bounds), columns), i32x4.splat(0));
  v128.store(dst, v128.bitselect(v128.load(source), v128.load(dst), isInside));
}

/** The same for texels that need no compositing, a strip at a time and with no branch. */
export function copyTile(scratch: Scratch, spans: BandSpans, left: i32, right: i32): void {
  const pitch: usize = frame.pitch;
  const line = frame.pixels + pitch * spans.top;
  // A strip that overhangs the picture would touch the next band, which may be another thread's.
  const end = min(right, frame.width & ~3);
  const bounds = scratch.span;
  const lasts = i16x8.sub(i16x8.splat(1), spans.rights);
  v128.store(bounds, v128.shuffle<i16>(spans.lefts, lasts, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(bounds, v128.shuffle<i16>(spans.lefts, lasts, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  for (let x = left; x < end; x += 4) {
    const columns = i16x8.add(i32x4.splat(x - (x << 16)), i16x8(0, 0, 1, -1, 2, -2, 3, -3));
    const to = line + 4 * x;
    const from = scratch.tile + 4 * (x - left);
    inline.always(copyInside(to, from, bounds, columns));
    inline.always(copyInside(to + pitch, from + TILE_PITCH, bounds + 4, columns));
    inline.always(copyInside(to + pitch * 2, from + TILE_PITCH * 2, bounds + 8, columns));
    inline.always(copyInside(to + pitch * 3, from + TILE_PITCH * 3, bounds + 12, columns));
    inline.always(copyInside(to + pitch * 4, from + TILE_PITCH * 4, bounds + 16, columns));
    inline.always(copyInside(to + pitch * 5, from + TILE_PITCH * 5, bounds + 20, columns));
    inline.always(copyInside(to + pitch * 6, from + TILE_PITCH * 6, bounds + 24, columns));
    inline.always(copyInside(to + pitch * 7, from + TILE_PITCH * 7, bounds + 28, columns));
  }
  for (let rowsLeft = end < right ? spans.rowsBetween(end, right) : 0; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const row = ctz(rowsLeft);
    const first = max(spans.left(row), end);
    const texels = v128.load(scratch.tile + TILE_PITCH * row + 4 * (first - left));
    storeFirst(line + pitch * row + 4 * first, texels, spans.right(row) - first);
  }
}

/** Paints them black. */
export function fillSpans(spans: BandSpans): void {
  const black = i32x4.splat(OPAQUE);
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const end = frame.pixels + y * frame.pitch + 4 * spans.right(y);
    let at = frame.pixels + y * frame.pitch + 4 * spans.left(y);
    for (; at + 16 < end; at += 16) v128.store(at, black);
    storeFirst(at, black, <i32>(end - at) >> 2);
  }
}

export function writeDepths(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  const depth = draw.depth;
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const row = inRow(depth, y);
    const end = scratch.depthsOfRow(y) + 4 * spans.right(y);
    let at = scratch.depthsOfRow(y) + 4 * spans.left(y);
    let x = columnsFrom(spans.left(y));
    for (; at + 64 < end; at += 64, x = plus(x, splat(16))) {
      v128.store(at, alongRow(depth, row, x));
      v128.store(at, alongRow(depth, row, plus(x, splat(4))), 16);
      v128.store(at, alongRow(depth, row, plus(x, splat(8))), 32);
      v128.store(at, alongRow(depth, row, plus(x, splat(12))), 48);
    }
    for (; at + 16 < end; at += 16, x = plus(x, splat(4))) v128.store(at, alongRow(depth, row, x));
    storeFirst(at, alongRow(depth, row, x), <i32>(end - at) >> 2);
  }
}
