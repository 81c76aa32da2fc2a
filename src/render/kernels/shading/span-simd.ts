// The span loop of span-scalar.ts, for the eight spans that a face has in a band. Most of a frame is spent here.
//
// It draws strips, which are four pixels wide and as high as the band, so a span has no set-up of its own. A strip that
// the end of a span crosses is drawn whole into scratch memory, and composite.ts keeps the pixels that count.

import { allX, allY, over, plus, scaled, splat, times, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT } from "../core/frame";
import { columnsFrom, ROUNDING_BIAS, rounded } from "../core/math";
import {
  ADDRESS,
  BLOCK_SHIFT,
  BLOCK_WIDTH,
  BOTTOM,
  divisor,
  FIRST_TEXEL,
  FRACTION_BITS,
  IS_AFFINE,
  Mapping,
  mapped,
  offsetsAt,
  PIXEL_STEP,
  SpanSetup,
  STRIP_STEP,
  TEXEL,
  TOP,
  texelsAt,
} from "./blocks";
import { alongRow, inRow } from "./gradients";
import { packHalves, texelsFrom } from "./sampler";
import { TO_FRACTIONS } from "./scratch";

/**
 * Draws the strips from column `left` up to `right`, which are multiples of four, into rows that are `pitch` bytes apart.
 * With a filter it only notes each texel's address and weights there, for `fetch`: as one loop that is a quarter slower.
 */
export function drawStrips(dst: usize, pitch: usize, setup: SpanSetup, left: i32, right: i32): void {
  if (setup.filters || setup.mapping === Mapping.Dome) drawBoundedStrips(dst, pitch, setup, left, right);
  else inline.always(drawBlocks(dst, pitch, setup, left, right, true));
}

function drawBoundedStrips(dst: usize, pitch: usize, setup: SpanSetup, left: i32, right: i32): void {
  inline.always(drawBlocks(dst, pitch, setup, left, right, false));
}

/** The offsets of the first four pixels along a block's top or bottom. */
function firstFour(edge: usize, ramp: v128): v128 {
  return i16x8.add(v128.load32_splat(edge), i16x8.mul(v128.load32_splat(edge, PIXEL_STEP), ramp));
}

/** A plain image is neither filtered nor wrapped, and has a margin round its face, so its texels need no bounds. */
function drawBlocks(dst: usize, pitch: usize, setup: SpanSetup, left: i32, right: i32, isPlain: bool): void {
  const last = dst + 4 * (right - left);
  let block = setup.blocks + 4 * (left >> BLOCK_SHIFT);
  let skipped = left & (BLOCK_WIDTH - 1);
  for (let to = dst; to < last; block += 4, skipped = 0) {
    const end = min(to + 4 * (BLOCK_WIDTH - skipped), last);
    if (load<i32>(block, IS_AFFINE) === 0) {
      const x = left + (<i32>(to - dst) >> 2);
      if (isPlain && setup.mapping === Mapping.Flat) drawExactPlainStrips(to, end, pitch, setup, x);
      else drawExactBoundedStrips(to, end, pitch, setup, x);
      to = end;
      continue;
    }
    let upper = firstFour(block + TOP, setup.ramp);
    let lower = firstFour(block + BOTTOM, setup.ramp);
    const upperStep = v128.load32_splat(block, TOP + STRIP_STEP);
    const lowerStep = v128.load32_splat(block, BOTTOM + STRIP_STEP);
    if (skipped > 0) {
      upper = i16x8.add(upper, i16x8.mul(upperStep, i16x8.splat(<i16>(skipped >> 2))));
      lower = i16x8.add(lower, i16x8.mul(lowerStep, i16x8.splat(<i16>(skipped >> 2))));
    }
    const first = isPlain ? v128.load32_splat(block, ADDRESS) : v128.load32_splat(block, FIRST_TEXEL);
    const steps = setup.steps;
    do {
      const down = i16x8.shr_s(i16x8.sub(lower, upper), BAND_SHIFT);
      if (isPlain) inline.always(drawPlainStrip(to, pitch, upper, down, first, steps));
      else inline.always(drawBoundedStrip(to, pitch, upper, down, first, setup));
      upper = i16x8.add(upper, upperStep);
      lower = i16x8.add(lower, lowerStep);
      to += 16;
    } while (to < end);
  }
}

/** Returns the offsets of the next row. */
function drawPlainRow(dst: usize, offsets: v128, down: v128, address: v128, steps: v128): v128 {
  const addresses = i32x4.add(address, i32x4.dot_i16x8_s(i16x8.shr_s(offsets, FRACTION_BITS), steps));
  v128.store(dst, inline.always(texelsFrom(addresses)));
  return i16x8.add(offsets, down);
}

/** The commonest case. As a loop over the rows it takes a quarter longer. */
function drawPlainStrip(dst: usize, pitch: usize, start: v128, down: v128, address: v128, steps: v128): void {
  let to = dst;
  let offsets = inline.always(drawPlainRow(to, start, down, address, steps));
  to += pitch;
  offsets = inline.always(drawPlainRow(to, offsets, down, address, steps));
  to += pitch;
  offsets = inline.always(drawPlainRow(to, offsets, down, address, steps));
  to += pitch;
  offsets = inline.always(drawPlainRow(to, offsets, down, address, steps));
  to += pitch;
  offsets = inline.always(drawPlainRow(to, offsets, down, address, steps));
  to += pitch;
  offsets = inline.always(drawPlainRow(to, offsets, down, address, steps));
  to += pitch;
  offsets = inline.always(drawPlainRow(to, offsets, down, address, steps));
  inline.always(drawPlainRow(to + pitch, offsets, down, address, steps));
}

/** `texels` are columns and rows, and the low bits of `offsets` are their fractions. */
function drawBoundedRow(dst: usize, texels: v128, offsets: v128, setup: SpanSetup): void {
  const inside = i16x8.min_u(v128.and(texels, setup.period), setup.last);
  const addresses = i32x4.add(setup.data, i32x4.dot_i16x8_s(inside, setup.steps));
  if (setup.filters) {
    v128.store(dst, addresses);
    v128.store(dst, i16x8.shl(offsets, 16 - FRACTION_BITS), TO_FRACTIONS);
  } else {
    v128.store(dst, inline.always(texelsFrom(addresses)));
  }
}

function drawBoundedStrip(dst: usize, pitch: usize, start: v128, down: v128, first: v128, setup: SpanSetup): void {
  let offsets = start;
  let to = dst;
  do {
    inline.always(drawBoundedRow(to, i16x8.add(first, i16x8.shr_s(offsets, FRACTION_BITS)), offsets, setup));
    offsets = i16x8.add(offsets, down);
    inline.always(drawBoundedRow(to + pitch, i16x8.add(first, i16x8.shr_s(offsets, FRACTION_BITS)), offsets, setup));
    offsets = i16x8.add(offsets, down);
    to += pitch * 2;
  } while (to < dst + pitch * BAND_ROWS);
}

/** Divides at every pixel, from column `left` on. */
function drawExactPlainStrips(dst: usize, end: usize, pitch: usize, setup: SpanSetup, left: i32): void {
  // In whole texels, and less nearly a half, so that rounding to the nearest finds the texel that holds the point.
  const shift = scaled(setup.depth, 0.5 / TEXEL - 0.5);
  const s = timesPlus(setup.s, splat(1 / TEXEL), shift);
  const t = timesPlus(setup.t, splat(1 / TEXEL), shift);
  const depth = setup.depth;
  const data = setup.data;
  const last = setup.last;
  const steps = setup.steps;
  const top = setup.top;
  let strip = dst;
  let x = columnsFrom(left);
  do {
    let overS = alongRow(s, inRow(s, top), x);
    let overT = alongRow(t, inRow(t, top), x);
    let overZ = alongRow(depth, inRow(depth, top), x);
    let to = strip;
    do {
      const z = over(splat(1), overZ);
      const columns = timesPlus(overS, z, splat(ROUNDING_BIAS));
      const rows = i32x4.shl(timesPlus(overT, z, splat(ROUNDING_BIAS)), 16);
      const addresses = i32x4.add(data, i32x4.dot_i16x8_s(i16x8.min_u(packHalves(columns, rows), last), steps));
      v128.store(to, inline.always(texelsFrom(addresses)));
      overS = plus(overS, allY(s));
      overT = plus(overT, allY(t));
      overZ = plus(overZ, allY(depth));
      to += pitch;
    } while (to < strip + pitch * BAND_ROWS);
    x = plus(x, splat(4));
    strip += 16;
  } while (strip < end);
}

function drawExactBoundedStrips(dst: usize, end: usize, pitch: usize, setup: SpanSetup, left: i32): void {
  const mapping = setup.mapping;
  const extra = setup.extra;
  const top = setup.top;
  for (let strip = dst, x = columnsFrom(left); strip < end; strip += 16, x = plus(x, splat(4))) {
    let overS = alongRow(setup.s, inRow(setup.s, top), x);
    let overT = alongRow(setup.t, inRow(setup.t, top), x);
    let overZ = alongRow(setup.depth, inRow(setup.depth, top), x);
    let to = strip;
    do {
      const z = divisor(mapping, overS, overT, overZ);
      const s = rounded(mapped(mapping, times(overS, z), times(overT, z), allX(extra), extra));
      const t = rounded(mapped(mapping, times(overT, z), times(overS, z), allY(extra), extra));
      inline.always(drawBoundedRow(to, texelsAt(s, t), offsetsAt(s, t), setup));
      overS = plus(overS, allY(setup.s));
      overT = plus(overT, allY(setup.t));
      overZ = plus(overZ, allY(setup.depth));
      to += pitch;
    } while (to < strip + pitch * BAND_ROWS);
  }
}
