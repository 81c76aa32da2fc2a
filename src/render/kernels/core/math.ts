// Arithmetic on four values at a time: conversions to the integers that address pixels and texels, and cheap
// approximations of functions that WebAssembly lacks.

import { clamped, greater, minus, over, plus, scaled, splat, times, timesPlus } from "../../../geometry/kernels/vector";

/** 1.5 * 2^23. Floats of this size have no fraction, so adding it leaves the nearest integer in the low bits. */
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

/** The least of eight 16-bit numbers. */
export function minOfEight(lanes: v128): i32 {
  const four = i16x8.min_s(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  const two = i16x8.min_s(four, v128.shuffle<i32>(four, four, 1, 0, 3, 2));
  return i16x8.extract_lane_s(i16x8.min_s(two, i32x4.shr_u(two, 16)), 0);
}

export function maxOfEight(lanes: v128): i32 {
  const four = i16x8.max_s(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  const two = i16x8.max_s(four, v128.shuffle<i32>(four, four, 1, 0, 3, 2));
  return i16x8.extract_lane_s(i16x8.max_s(two, i32x4.shr_u(two, 16)), 0);
}

export function clampInteger(value: i32, low: i32, high: i32): i32 {
  return max(low, min(high, value));
}

export function wrapped(value: i32, period: i32): i32 {
  if ((period & (period - 1)) === 0) return value & (period - 1);
  const remainder = value % period;
  return remainder < 0 ? remainder + period : remainder;
}

/** Within 0.02 %. */
export function exp2(exponent: v128): v128 {
  const bounded = clamped(exponent, -100, 100);
  const whole = f32x4.floor(bounded);
  const part = minus(bounded, whole);
  const curve = timesPlus(timesPlus(splat(0.078025), part, splat(0.226067)), part, splat(0.695834));
  return i32x4.add(timesPlus(curve, part, splat(1)), i32x4.shl(rounded(whole), 23));
}

/** For positive numbers. A series in (m - 1) / (m + 1), which is exact at 1, where highlights need it. */
export function log2(value: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(value, splat(0.70710678)), 23);
  const mantissa = i32x4.sub(value, i32x4.shl(exponent, 23));
  const ratio = over(minus(mantissa, splat(1)), plus(mantissa, splat(1)));
  return timesPlus(ratio, timesPlus(times(ratio, ratio), splat(0.979), splat(2.88539)), toFloats(exponent));
}

export function power(base: v128, exponent: f32): v128 {
  return inline.always(exp2(scaled(inline.always(log2(greater(splat(1e-20), base))), exponent)));
}

/** Approximates the sine of an angle in whole turns by two parabolas. */
export function wave(turns: v128): v128 {
  const phase = minus(turns, f32x4.nearest(turns));
  return times(phase, minus(splat(8), scaled(f32x4.abs(phase), 16)));
}
