// Reading an image at four points at once. A point's column and row are packed into the two halves of its lane,
// so that one instruction bounds both and one more turns them into an address. Whatever the coordinates, even NaN,
// the read stays inside the image.
import { minus, rounded, splat, times, timesPlus } from "../core/simd";
import { Image } from "../level/records";
import { joined, oddBytes } from "./colors";
import { sRow, tRow } from "./rows";

export function packedPair(column: i32, row: i32): v128 {
  return i32x4.splat(column | (row << 16));
}

/** Coordinates are read as fixed-point numbers with 16 bits of fraction, and come from floats in 512ths of a texel. */
export const FIXED_UNIT: f32 = 512;

export function toFixed(units: v128): v128 {
  return i32x4.shl(rounded(units), 7);
}

/** The byte offsets of the texels that hold (s, t), or of texel `last` where that is out of range. */
function offsetsOf(s: v128, t: v128, last: v128, steps: v128): v128 {
  const places = v128.shuffle<i16>(i32x4.shr_u(s, 16), t, 0, 9, 2, 11, 4, 13, 6, 15);
  return i32x4.dot_i16x8_s(i16x8.min_u(places, last), steps);
}

export function nearest(data: usize, s: v128, t: v128, last: v128, steps: v128): v128 {
  return gather(data, offsetsOf(s, t, last, steps));
}

export function gather(data: usize, offsets: v128): v128 {
  const low = i64x2.extract_lane(offsets, 0);
  const high = i64x2.extract_lane(offsets, 1);
  let texels = v128.load32_zero(data + <u32>low);
  texels = v128.load32_lane(data + <u32>(low >>> 32), texels, 1);
  texels = v128.load32_lane(data + <u32>high, texels, 2);
  return v128.load32_lane(data + <u32>(high >>> 32), texels, 3);
}

function twoPairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** The top byte of each fraction, in both halves of its lane. */
function fractionsOf(fixed: v128): v128 {
  return i16x8.shr_u(v128.shuffle<i16>(fixed, fixed, 0, 0, 2, 2, 4, 4, 6, 6), 8);
}

function weightedSum(a: v128, weightA: v128, b: v128, weightB: v128): v128 {
  return i16x8.add(i16x8.mul(a, weightA), i16x8.mul(b, weightB));
}

/** Blends the texel that holds (s, t) with the three right of it and below it. */
export function bilinear(data: usize, pitch: i32, s: v128, t: v128, last: v128, steps: v128): v128 {
  const offsets = offsetsOf(s, t, last, steps);
  const low = i64x2.extract_lane(offsets, 0);
  const high = i64x2.extract_lane(offsets, 1);
  const a = data + <u32>low;
  const b = data + <u32>(low >>> 32);
  const c = data + <u32>high;
  const d = data + <u32>(high >>> 32);
  const upperFirst = twoPairs(a, b);
  const upperSecond = twoPairs(c, d);
  const lowerFirst = twoPairs(a + pitch, b + pitch);
  const lowerSecond = twoPairs(c + pitch, d + pitch);
  const upperLeft = v128.shuffle<f32>(upperFirst, upperSecond, 0, 2, 4, 6);
  const upperRight = v128.shuffle<f32>(upperFirst, upperSecond, 1, 3, 5, 7);
  const lowerLeft = v128.shuffle<f32>(lowerFirst, lowerSecond, 0, 2, 4, 6);
  const lowerRight = v128.shuffle<f32>(lowerFirst, lowerSecond, 1, 3, 5, 7);

  // Four weights that sum to exactly 256.
  const across = fractionsOf(s);
  const down = fractionsOf(t);
  const ofLowerRight = i16x8.shr_u(i16x8.mul(across, down), 8);
  const ofUpperRight = i16x8.sub(across, ofLowerRight);
  const ofLowerLeft = i16x8.sub(down, ofLowerRight);
  const ofUpperLeft = i16x8.sub(i16x8.sub(i16x8.splat(256), across), ofLowerLeft);
  const odd = i16x8.add(
    weightedSum(oddBytes(upperLeft), ofUpperLeft, oddBytes(upperRight), ofUpperRight),
    weightedSum(oddBytes(lowerLeft), ofLowerLeft, oddBytes(lowerRight), ofLowerRight),
  );
  // The same sum over whole lanes is that of the even bytes plus 256 times the odd, which saves masking them.
  const both = i16x8.add(
    weightedSum(upperLeft, ofUpperLeft, upperRight, ofUpperRight),
    weightedSum(lowerLeft, ofLowerLeft, lowerRight, ofLowerRight),
  );
  return joined(i16x8.sub(both, i16x8.shl(odd, 8)), odd);
}

/** A coordinate in whole textures, less its whole part, in fixed point. */
function repeated(turns: v128, size: v128): v128 {
  return toFixed(times(minus(turns, f32x4.floor(turns)), size));
}

/**
 * Reads an image at `sRow * scale + left`, `tRow * scale + top`, where texel i lies between i and i + 1.
 * A texture `repeats`, and has a spare column and row to filter with; a patch does neither.
 */
export function sampleRow(
  dst: usize,
  image: Image,
  scale: f32,
  left: f32,
  top: f32,
  repeats: bool,
  filters: bool,
  count: i32,
): void {
  const data = image.data;
  const pitch = image.pitch;
  const margin = filters && !repeats ? 2 : 1;
  const last = packedPair(image.width - margin, image.height - margin);
  const steps = packedPair(4, pitch);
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
    let s = timesPlus(v128.load(sRow + at), scaleS, firstS);
    let t = timesPlus(v128.load(tRow + at), scaleT, firstT);
    s = repeats ? repeated(s, width) : toFixed(s);
    t = repeats ? repeated(t, height) : toFixed(t);
    v128.store(
      dst + at,
      filters ? inline.always(bilinear(data, pitch, s, t, last, steps)) : nearest(data, s, t, last, steps),
    );
  }
}
