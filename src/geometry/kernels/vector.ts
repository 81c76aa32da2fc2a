// Arithmetic on four floats at once, in AssemblyScript, for the renderer's kernels and the light compiler's.
// The four are either one vector (x, y, z, w) or one quantity of four things: pixels, luxels or rays.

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

/** Where either is NaN, this and `greater` give `a`. That takes one machine instruction, and the true minimum eight. */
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

export function lengthOf(v: v128): f32 {
  return sqrt<f32>(dot(v, v));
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

export function minLane(v: v128): f32 {
  const pairs = lesser(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return getX(lesser(pairs, allY(pairs)));
}

export function maxLane(v: v128): f32 {
  const pairs = greater(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1));
  return getX(greater(pairs, allY(pairs)));
}
