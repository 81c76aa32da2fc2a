// Texture sampling. It takes two passes, so that each loop fits in the registers: the first works out addresses, and
// the second fetches from them. A point's column and row are packed into the two halves of its lane, so one instruction
// clamps both and one more turns them into an offset. Every read stays inside the image, even for NaN.

import { minus, splat, times, timesPlus } from "../../../geometry/kernels/vector";
import { rounded } from "../core/math";
import { storeFirst } from "../core/memory";
import { Image } from "../level/records";
import { joined, oddBytes } from "./colors";
import { Scratch, TO_FRACTIONS } from "./scratch";

/** Coordinates are fixed-point numbers with 16 bits of fraction, and come from floats in 512ths of a texel. */
export const FIXED_UNIT: f32 = 512;

export function toFixed(units: v128): v128 {
  return i32x4.shl(rounded(units), 7);
}

export function packedPair(column: i32, row: i32): v128 {
  return i32x4.splat(column | (row << 16));
}

/** The low half of each lane of one vector, and the high half of the other's. */
export function packHalves(lows: v128, highs: v128): v128 {
  return v128.shuffle<i16>(lows, highs, 0, 9, 2, 11, 4, 13, 6, 15);
}

/** Two addresses leave the vector at once, which takes half the instructions. */
export function texelsFrom(addresses: v128): v128 {
  const first = <u64>i64x2.extract_lane(addresses, 0);
  const second = <u64>i64x2.extract_lane(addresses, 1);
  const pair = v128.load32_lane(<usize>(first >> 32), v128.load32_zero(<usize>first), 1);
  return v128.load32_lane(<usize>(second >> 32), v128.load32_lane(<usize>second, pair, 2), 3);
}

function fourTexels(addresses: usize, offset: usize): v128 {
  let texels = v128.load32_zero(load<usize>(addresses + offset));
  texels = v128.load32_lane(load<usize>(addresses + offset, 4), texels, 1);
  texels = v128.load32_lane(load<usize>(addresses + offset, 8), texels, 2);
  return v128.load32_lane(load<usize>(addresses + offset, 12), texels, 3);
}

/** Writes exactly `count` texels. */
function fetchNearest(dst: usize, addresses: usize, count: i32): void {
  let from = addresses;
  if (count < 4) {
    for (let at: usize = 0; at < <usize>(4 * count); at += 4) store<u32>(dst + at, load<u32>(load<usize>(from + at)));
    return;
  }
  // The last four may overlap those before them.
  const lastFour = dst + 4 * (count - 4);
  v128.store(lastFour, fourTexels(from, 4 * (count - 4)));
  for (let to = dst; to < lastFour; to += 16, from += 16) v128.store(to, fourTexels(from, 0));
}

function twoPairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

function weightedSum(a: v128, weightA: v128, b: v128, weightB: v128): v128 {
  return i16x8.add(i16x8.mul(a, weightA), i16x8.mul(b, weightB));
}

/** Four texels, each blended with the three right of it and below it. */
function fourFiltered(addresses: usize, pitch: i32): v128 {
  const a = load<usize>(addresses);
  const b = load<usize>(addresses, 4);
  const c = load<usize>(addresses, 8);
  const d = load<usize>(addresses, 12);
  const upperFirst = twoPairs(a, b);
  const upperSecond = twoPairs(c, d);
  const lowerFirst = twoPairs(a + pitch, b + pitch);
  const lowerSecond = twoPairs(c + pitch, d + pitch);
  const upperLeft = v128.shuffle<f32>(upperFirst, upperSecond, 0, 2, 4, 6);
  const upperRight = v128.shuffle<f32>(upperFirst, upperSecond, 1, 3, 5, 7);
  const lowerLeft = v128.shuffle<f32>(lowerFirst, lowerSecond, 0, 2, 4, 6);
  const lowerRight = v128.shuffle<f32>(lowerFirst, lowerSecond, 1, 3, 5, 7);

  // Four weights that sum to exactly 256.
  const whole = i16x8.splat(256);
  const fractions = v128.load(addresses, TO_FRACTIONS);
  const across = v128.swizzle(fractions, i8x16(1, -1, 1, -1, 5, -1, 5, -1, 9, -1, 9, -1, 13, -1, 13, -1));
  const down = v128.swizzle(fractions, i8x16(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
  const ofLowerRight = i16x8.shr_u(i16x8.mul(across, down), 8);
  const ofUpperRight = i16x8.sub(across, ofLowerRight);
  const ofLowerLeft = i16x8.sub(down, ofLowerRight);
  const ofUpperLeft = i16x8.sub(i16x8.sub(whole, across), ofLowerLeft);
  const odd = i16x8.add(
    weightedSum(oddBytes(upperLeft), ofUpperLeft, oddBytes(upperRight), ofUpperRight),
    weightedSum(oddBytes(lowerLeft), ofLowerLeft, oddBytes(lowerRight), ofLowerRight),
  );
  // Summed without masking, a lane gives the sum of its even bytes plus 256 times that of its odd ones. Subtracting the
  // second is cheaper than masking each texel.
  const both = i16x8.add(
    weightedSum(upperLeft, ofUpperLeft, upperRight, ofUpperRight),
    weightedSum(lowerLeft, ofLowerLeft, lowerRight, ofLowerRight),
  );
  return joined(i16x8.sub(both, i16x8.shl(odd, 8)), odd);
}

function fetchBilinear(dst: usize, addresses: usize, count: i32, pitch: i32): void {
  let from = addresses;
  if (count < 4) for (let i = count; i < 4; i++) store<usize>(from + 4 * i, load<usize>(from));
  const beforeLast = 4 * max(count - 4, 0);
  const lastFour = dst + beforeLast;
  storeFirst(lastFour, inline.always(fourFiltered(from + beforeLast, pitch)), count);
  for (let to = dst; to < lastFour; to += 16, from += 16) v128.store(to, inline.always(fourFiltered(from, pitch)));
}

export function fetch(dst: usize, addresses: usize, count: i32, pitch: i32, filters: bool): void {
  if (filters) fetchBilinear(dst, addresses, count, pitch);
  else fetchNearest(dst, addresses, count);
}

/** Notes where to fetch four points, at a place in the scratch row `addresses`. */
export function locate(at: usize, data: v128, s: v128, t: v128, last: v128, steps: v128, filters: bool): void {
  const texels = i16x8.min_u(packHalves(i32x4.shr_u(s, 16), t), last);
  v128.store(at, i32x4.add(data, i32x4.dot_i16x8_s(texels, steps)));
  if (filters) v128.store(at, packHalves(s, i32x4.shl(t, 16)), TO_FRACTIONS);
}

/** A coordinate in whole textures, less its whole part, in fixed point. */
function repeated(turns: v128, size: v128): v128 {
  return toFixed(times(minus(turns, f32x4.floor(turns)), size));
}

/**
 * Samples an image at `scratch.s * scale + left`, `scratch.t * scale + top`, where texel i lies between i and i + 1. A
 * texture `repeats`, and has a spare column and row to filter with. An image of the surface cache does not.
 */
export function sampleRow(
  dst: usize,
  scratch: Scratch,
  image: Image,
  scale: f32,
  left: f32,
  top: f32,
  repeats: bool,
  filters: bool,
  count: i32,
): void {
  const data = i32x4.splat(<i32>image.data);
  const margin = filters && !repeats ? 2 : 1;
  const last = packedPair(image.width - margin, image.height - margin);
  const steps = packedPair(4, image.pitch);
  // Just short of the whole, so that the end of a period never rounds up to the next.
  const width = splat(<f32>image.width * FIXED_UNIT - 0.51);
  const height = splat(<f32>image.height * FIXED_UNIT - 0.51);
  const perS = repeats ? <f32>1 / <f32>image.width : FIXED_UNIT;
  const perT = repeats ? <f32>1 / <f32>image.height : FIXED_UNIT;
  const centre: f32 = filters ? 0.5 : 0;
  const scaleS = splat(scale * perS);
  const scaleT = splat(scale * perT);
  const firstS = splat((left - centre) * perS);
  const firstT = splat((top - centre) * perT);
  for (let at = 0; at < 4 * count; at += 16) {
    const s = timesPlus(v128.load(scratch.s + at), scaleS, firstS);
    const t = timesPlus(v128.load(scratch.t + at), scaleT, firstT);
    if (repeats) locate(scratch.addresses + at, data, repeated(s, width), repeated(t, height), last, steps, filters);
    else locate(scratch.addresses + at, data, toFixed(s), toFixed(t), last, steps, filters);
  }
  fetch(dst, scratch.addresses, count, image.pitch, filters);
}
