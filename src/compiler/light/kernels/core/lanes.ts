// SIMD helpers that only the light compiler needs. The shared ones are in src/geometry/kernels.
import {
  allX,
  allY,
  allZ,
  clamped,
  cross,
  dot,
  dots,
  getW,
  getX,
  getY,
  getZ,
  greater,
  minus,
  normalized,
  over,
  plus,
  scaled,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { List } from "./arrays";

export const HUGE: f32 = 1e30;

const spilled = changetype<List<f32>>(memory.data(16, 16));

/** Extracts a lane whose index is not a constant. */
export function laneOf(v: v128, lane: i32): f32 {
  v128.store(changetype<usize>(spilled), v);
  return spilled[lane];
}

/** A mask with all bits set in one lane. */
export function onlyLane(lane: i32): v128 {
  return i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(lane));
}

/** Each lane takes the next one's value: from the corners of a quad, the far ends of its edges. */
export function nextLane(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 2, 3, 0);
}

/** Whether a comparison holds for x, y or z. */
export function onAnyAxis(comparison: v128): bool {
  return (i32x4.bitmask(comparison) & 7) !== 0;
}

export function plusScaled(a: v128, b: v128, factor: f32): v128 {
  return plus(a, scaled(b, factor));
}

/** The dot products of one vector with four that are given by component. */
export function dotsWith(v: v128, x: v128, y: v128, z: v128): v128 {
  return dots(allX(v), allY(v), allZ(v), x, y, z);
}

/** a * b - c * d: one coordinate of four cross products. */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return minus(times(a, b), times(c, d));
}

/** The distance between two ranges, or 0 where they overlap. */
export function gapBetween(mins: v128, maxs: v128, otherMins: v128, otherMaxs: v128): v128 {
  return greater(greater(minus(mins, otherMaxs), minus(otherMins, maxs)), splat(0));
}

/** How far a box reaches from its centre along a normal. */
export function reachAlong(normal: v128, halfSize: v128): f32 {
  return dot(f32x4.abs(normal), halfSize);
}

/** Finite even for 0, so that no product of it is NaN. */
export function reciprocal(v: v128): v128 {
  return clamped(over(splat(1), v), -1e20, 1e20);
}

/** Adding 1.5 * 2^23 pushes out a float's fraction. The low 22 bits of the result are the nearest integer. */
export function roundIntoLowBits(v: v128): v128 {
  return plus(v, splat(12582912));
}

export function longestAxis(size: v128): i32 {
  return getX(size) >= getY(size) && getX(size) >= getZ(size) ? 0 : getY(size) >= getZ(size) ? 1 : 2;
}

export function unitAlong(axis: i32): v128 {
  return f32x4(<f32>(axis === 0), <f32>(axis === 1), <f32>(axis === 2), 0);
}

/** A unit vector at right angles to a normal. It depends on nothing else, so coplanar faces agree on it. */
export function tangentOf(normal: v128): v128 {
  return normalized(cross(unitAlong(abs(getZ(normal)) > 0.9 ? 1 : 2), normal));
}

/** A coordinate is an axis, with an offset in the fourth lane. */
export function coordinateOf(coordinate: v128, point: v128): f32 {
  return dot(coordinate, point) + getW(coordinate);
}

/** Four points as a structure of arrays: one vector for each coordinate. */
@unmanaged
export class PointGroup {
  x: v128;
  y: v128;
  z: v128;
  /** If they are the origins of rays, the length of each: HUGE at first, and 0 once it is known to be in shadow. */
  limit: v128;

  point(lane: i32): v128 {
    const values = changetype<List<f32>>(this).from(lane);
    return f32x4(values[0], values[4], values[8], 0);
  }

  setPoint(lane: i32, point: v128): void {
    const values = changetype<List<f32>>(this).from(lane);
    values[0] = getX(point);
    values[4] = getY(point);
    values[8] = getZ(point);
  }
}
