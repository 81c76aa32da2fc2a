// Arithmetic on four pixels of four bytes each. Their even and odd bytes are worked on apart, in 16-bit lanes.

import { clamped, scaled } from "../../../geometry/kernels/vector";
import { rounded, toFloats } from "../core/math";

export const OPAQUE: u32 = 0xff000000;

export function evenBytes(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(255));
}

export function oddBytes(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** One byte of each pixel, as floats. */
export function channel(pixels: v128, index: i32): v128 {
  return toFloats(v128.and(i32x4.shr_u(pixels, 8 * index), i32x4.splat(255)));
}

/** Puts the low half of each pixel's lane in its high half too. */
export function inBothHalves(values: v128): v128 {
  return v128.or(values, i32x4.shl(values, 16));
}

/** Turns shares from 0 to 1 into weights from 0 to 256. */
export function weightsOf(shares: v128): v128 {
  return inBothHalves(rounded(scaled(clamped(shares, 0, 1), 256)));
}

/** `a * (256 - weight) + b * weight` for bytes in 16-bit lanes. The product may wrap; the sum cannot. */
function weighted(a: v128, b: v128, weights: v128): v128 {
  return i16x8.add(i16x8.shl(a, 8), i16x8.mul(i16x8.sub(b, a), weights));
}

/** From even and odd bytes that are each 256 times too large. */
export function joined(even: v128, odd: v128): v128 {
  return v128.or(i16x8.shr_u(even, 8), v128.and(odd, i16x8.splat(-256)));
}

export function mixPixels(a: v128, b: v128, weights: v128): v128 {
  return joined(weighted(evenBytes(a), evenBytes(b), weights), weighted(oddBytes(a), oddBytes(b), weights));
}

export function scalePixels(pixels: v128, weights: v128): v128 {
  return joined(i16x8.mul(evenBytes(pixels), weights), i16x8.mul(oddBytes(pixels), weights));
}

/** Keeps the fourth byte of `original`. */
export function withAlphaOf(pixels: v128, original: v128): v128 {
  return v128.bitselect(original, pixels, i32x4.splat(OPAQUE));
}

/** From floats of 0 to 255, with a fourth byte of 0. */
export function packChannels(red: v128, green: v128, blue: v128): v128 {
  const low = v128.or(rounded(clamped(red, 0, 255)), i32x4.shl(rounded(clamped(green, 0, 255)), 8));
  return v128.or(low, i32x4.shl(rounded(clamped(blue, 0, 255)), 16));
}

/** One colour, given as red, green and blue from 0 to 1, in all four pixels. */
export function pixelsOf(color: v128): v128 {
  const words = rounded(scaled(clamped(color, 0, 1), 255));
  const halves = i16x8.narrow_i32x4_s(words, words);
  return v128.or(i8x16.narrow_i16x8_u(halves, halves), i32x4.splat(OPAQUE));
}
