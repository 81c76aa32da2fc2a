// A v128 is used in two ways: as one vector (x, y, z and a spare lane), and as one coordinate of four things.

export const HUGE: f32 = 1e30;

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function subtract(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function multiply(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** The pseudo-minimum is one machine instruction; the true one spends eight on NaN and signed zero. */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function greatest(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function xOf(a: v128): f32 {
  return f32x4.extract_lane(a, 0);
}

export function yOf(a: v128): f32 {
  return f32x4.extract_lane(a, 1);
}

export function zOf(a: v128): f32 {
  return f32x4.extract_lane(a, 2);
}

export function wOf(a: v128): f32 {
  return f32x4.extract_lane(a, 3);
}

export function allX(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 0, 0, 0, 0);
}

export function allY(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 1, 1, 1);
}

export function allZ(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 2, 2, 2, 2);
}

export function allW(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 3, 3, 3, 3);
}

/** Each lane takes the next one's value: from the corners of a quad, the far ends of its edges. */
export function nextLane(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 2, 3, 0);
}

export function scale(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

export function addScaled(a: v128, b: v128, factor: f32): v128 {
  return f32x4.add(a, scale(b, factor));
}

export function blend(a: v128, b: v128, share: f32): v128 {
  return addScaled(a, f32x4.sub(b, a), share);
}

export function dot(a: v128, b: v128): f32 {
  const product = f32x4.mul(a, b);
  return xOf(product) + yOf(product) + zOf(product);
}

/** Four dot products at once. */
export function dots(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by)), f32x4.mul(az, bz));
}

/** a * b - c * d: one coordinate of four cross products. */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

export function cross(a: v128, b: v128): v128 {
  const turned = minor(a, v128.shuffle<f32>(b, b, 1, 2, 0, 3), v128.shuffle<f32>(a, a, 1, 2, 0, 3), b);
  return v128.shuffle<f32>(turned, turned, 1, 2, 0, 3);
}

export function length(a: v128): f32 {
  return sqrt<f32>(dot(a, a));
}

export function normalize(a: v128): v128 {
  return scale(a, 1 / (length(a) + 1e-20));
}

/** A plane is its normal, with its distance from the origin in the spare lane. */
export function heightOver(plane: v128, point: v128): f32 {
  return dot(plane, point) - wOf(plane);
}

/** The distance between two ranges, or 0 where they overlap. */
export function gapBetween(low: v128, high: v128, otherLow: v128, otherHigh: v128): v128 {
  return greatest(greatest(f32x4.sub(low, otherHigh), f32x4.sub(otherLow, high)), splat(0));
}

export function leastLane(a: v128): f32 {
  const pairs = least(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return xOf(least(pairs, nextLane(pairs)));
}

export function greatestLane(a: v128): f32 {
  const pairs = greatest(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return xOf(greatest(pairs, nextLane(pairs)));
}

/** Finite even for 0, so that no product of it is NaN. */
export function reciprocal(a: v128): v128 {
  return least(greatest(f32x4.div(splat(1), a), splat(-1e20)), splat(1e20));
}

export function longestAxis(size: v128): i32 {
  return xOf(size) >= yOf(size) && xOf(size) >= zOf(size) ? 0 : yOf(size) >= zOf(size) ? 1 : 2;
}

/** A unit vector at right angles to a normal. It depends on nothing else, so coplanar faces agree on it. */
export function tangentOf(normal: v128): v128 {
  return normalize(cross(abs(zOf(normal)) > 0.9 ? f32x4(0, 1, 0, 0) : f32x4(0, 0, 1, 0), normal));
}

export function vectorAt(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 4));
}

export function setVector(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << 4), value);
}

export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(array + ((<usize>index) << 2));
}

export function setFloat(array: usize, index: i32, value: f32): void {
  store<f32>(array + ((<usize>index) << 2), value);
}

export function integerAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInteger(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}
