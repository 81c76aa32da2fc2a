// From floats to the integers that address pixels and texels.

import { plus, splat } from "../../../geometry/kernels/vector";

/** Adding this pushes the fraction out of a float and leaves the nearest integer in its low bits. */
export const ROUNDING_BIAS: f32 = 12582912;

/** For magnitudes below 2^22. A third of the cost of WebAssembly's own saturating conversion. */
export function rounded(v: v128): v128 {
  return i32x4.sub(plus(v, splat(ROUNDING_BIAS)), splat(ROUNDING_BIAS));
}

export function toFloats(v: v128): v128 {
  return f32x4.convert_i32x4_s(v);
}

/** The columns of four pixels from `x` on. */
export function columnsFrom(x: i32): v128 {
  return toFloats(i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3)));
}

export function clampInteger(value: i32, low: i32, high: i32): i32 {
  return max(low, min(high, value));
}

export function wrapped(value: i32, period: i32): i32 {
  if ((period & (period - 1)) === 0) return value & (period - 1);
  const remainder = value % period;
  return remainder < 0 ? remainder + period : remainder;
}
