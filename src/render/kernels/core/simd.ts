// Arithmetic on four floats at once. The four are either one vector (x, y, z, w) or one quantity at four pixels.

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function scaled(a: v128, factor: f32): v128 {
  return times(a, splat(factor));
}

export function timesPlus(a: v128, b: v128, c: v128): v128 {
  return plus(times(a, b), c);
}

export function mix(a: v128, b: v128, share: v128): v128 {
  return timesPlus(minus(b, a), share, a);
}

/** Where either is NaN, this and `greater` give `a`. */
export function lesser(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function greater(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/** NaN becomes `low`. */
export function clamped(value: v128, low: f32, high: f32): v128 {
  return lesser(splat(high), greater(splat(low), value));
}

export function clampInteger(value: i32, low: i32, high: i32): i32 {
  return max(low, min(high, value));
}

export function wrapped(value: i32, period: i32): i32 {
  if ((period & (period - 1)) === 0) return value & (period - 1);
  const remainder = value % period;
  return remainder < 0 ? remainder + period : remainder;
}

export function getX(v: v128): f32 {
  return f32x4.extract_lane(v, 0);
}

export function getY(v: v128): f32 {
  return f32x4.extract_lane(v, 1);
}

export function getZ(v: v128): f32 {
  return f32x4.extract_lane(v, 2);
}

export function getW(v: v128): f32 {
  return f32x4.extract_lane(v, 3);
}

export function allX(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 0, 0, 0, 0);
}

export function allY(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 1, 1, 1);
}

export function allZ(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 2, 2, 2);
}

export function allW(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 3, 3, 3, 3);
}

export function withW(v: v128, w: f32): v128 {
  return f32x4.replace_lane(v, 3, w);
}

export function dot(a: v128, b: v128): f32 {
  const products = times(a, b);
  return getX(products) + getY(products) + getZ(products);
}

export function cross(a: v128, b: v128): v128 {
  const turned = minus(times(a, v128.shuffle<f32>(b, b, 1, 2, 0, 3)), times(b, v128.shuffle<f32>(a, a, 1, 2, 0, 3)));
  return v128.shuffle<f32>(turned, turned, 1, 2, 0, 3);
}

export function normalized(v: v128): v128 {
  return scaled(v, 1 / Mathf.sqrt(dot(v, v) + 1e-30));
}

/** `v.x * a + v.y * b + v.z * c`: a matrix of three columns times a vector. */
export function combine(v: v128, a: v128, b: v128, c: v128): v128 {
  return timesPlus(allX(v), a, timesPlus(allY(v), b, times(allZ(v), c)));
}

/** The dot products of four pairs of vectors that are given by component. */
export function dots(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return timesPlus(ax, bx, timesPlus(ay, by, times(az, bz)));
}

export function inverseLengths(x: v128, y: v128, z: v128): v128 {
  return over(splat(1), f32x4.sqrt(plus(dots(x, y, z, x, y, z), splat(1e-30))));
}

/** A plane is its normal, then its distance from the origin. */
export function distanceTo(plane: v128, point: v128): f32 {
  return dot(plane, point) - getW(plane);
}

export function leastLane(v: v128): f32 {
  const pairs = lesser(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return getX(lesser(pairs, allY(pairs)));
}

export function greatestLane(v: v128): f32 {
  const pairs = greater(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return getX(greater(pairs, allY(pairs)));
}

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

/** Two parabolas that pass for the sine of an angle in whole turns. */
export function wave(turns: v128): v128 {
  const phase = minus(turns, f32x4.nearest(turns));
  return times(phase, minus(splat(8), scaled(f32x4.abs(phase), 16)));
}

/** Stores the first `count` of four values, or all if it is more. */
export function storeRun(at: usize, values: v128, count: i32): void {
  if (count >= 4) {
    v128.store(at, values);
    return;
  }
  v128.store32_lane(at, values, 0);
  if (count > 1) v128.store32_lane(at, values, 1, 4);
  if (count > 2) v128.store32_lane(at, values, 2, 8);
}
