// A window is a rectangle of pixels, like a scissor rectangle. It is one vector of integers: left, top, right and
// bottom, the last two exclusive.

import { greater, lesser, minus, splat } from "../../../geometry/kernels/vector";
import { frame } from "./frame";
import { rounded, toFloats } from "./math";

export function leftOf(window: v128): i32 {
  return i32x4.extract_lane(window, 0);
}

export function topOf(window: v128): i32 {
  return i32x4.extract_lane(window, 1);
}

export function rightOf(window: v128): i32 {
  return i32x4.extract_lane(window, 2);
}

export function bottomOf(window: v128): i32 {
  return i32x4.extract_lane(window, 3);
}

export function wholePicture(): v128 {
  return i32x4(0, 0, frame.width, frame.height);
}

/** Empty, and changes nothing in a union. */
export function noWindow(): v128 {
  return i32x4(32767, 32767, -1, -1);
}

export function isEmpty(window: v128): bool {
  return (i32x4.bitmask(i32x4.lt_s(window, v128.shuffle<i32>(window, window, 2, 3, 2, 3))) & 3) !== 3;
}

export function intersection(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 1, 6, 7);
}

export function union(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(i32x4.min_s(a, b), i32x4.max_s(a, b), 0, 1, 6, 7);
}

export function widened(window: v128, pixels: i32): v128 {
  return i32x4.add(window, i32x4(-pixels, -pixels, pixels, pixels));
}

/** The pixels of the picture whose centres lie in a rectangle of floats. */
export function pixelsInside(rectangle: v128): v128 {
  const size = toFloats(wholePicture());
  const bounded = lesser(v128.shuffle<f32>(size, size, 2, 3, 2, 3), greater(splat(0), rectangle));
  return rounded(f32x4.ceil(minus(bounded, splat(0.5))));
}
