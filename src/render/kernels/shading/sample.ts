// Reading an image at four points at once. A point's column and row are packed into the two halves of its lane,
// so that one instruction bounds both and one more turns them into an address. Whatever the coordinates, even NaN,
// the read stays inside the image.
import { minus, plus, ROUNDING_BIAS, rounded, scaled, splat, times, timesPlus } from "../core/simd";
import { Image } from "../level/records";
import { evenBytes, inBothHalves, joined, oddBytes, weighted } from "./colors";
import { sRow, tRow } from "./rows";

export function packedPair(column: i32, row: i32): v128 {
  return i32x4.splat(column | (row << 16));
}

/** The low half of each lane of `columns`, then that of `rows`. */
function packed(columns: v128, rows: v128): v128 {
  return v128.shuffle<i16>(columns, i32x4.shl(rows, 16), 0, 9, 2, 11, 4, 13, 6, 15);
}

/** The byte offsets of the texels nearest to (s, t), where texel i is centred on i. */
export function nearestOffsets(s: v128, t: v128, last: v128, steps: v128): v128 {
  const bias = splat(ROUNDING_BIAS);
  return i32x4.dot_i16x8_s(i16x8.min_u(packed(plus(s, bias), plus(t, bias)), last), steps);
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

/** Blends the four texels round (s, t), given in 256ths of a texel. `last` is the last place for the upper left one. */
export function bilinear(data: usize, pitch: i32, s: v128, t: v128, last: v128, steps: v128): v128 {
  const columns = rounded(s);
  const rows = rounded(t);
  const corner = i16x8.min_u(packed(i32x4.shr_s(columns, 8), i32x4.shr_s(rows, 8)), last);
  const offsets = i32x4.dot_i16x8_s(corner, steps);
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

  const across = inBothHalves(v128.and(columns, i32x4.splat(255)));
  const down = inBothHalves(v128.and(rows, i32x4.splat(255)));
  const evenUpper = i16x8.shr_u(weighted(evenBytes(upperLeft), evenBytes(upperRight), across), 8);
  const evenLower = i16x8.shr_u(weighted(evenBytes(lowerLeft), evenBytes(lowerRight), across), 8);
  const oddUpper = i16x8.shr_u(weighted(oddBytes(upperLeft), oddBytes(upperRight), across), 8);
  const oddLower = i16x8.shr_u(weighted(oddBytes(lowerLeft), oddBytes(lowerRight), across), 8);
  return joined(weighted(evenUpper, evenLower, down), weighted(oddUpper, oddLower, down));
}

/** `value` less a whole number of periods, from `least` up. */
function repeated(value: v128, period: v128, inverse: v128, least: v128): v128 {
  return minus(value, times(f32x4.floor(times(minus(value, least), inverse)), period));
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
  const width = splat(<f32>image.width);
  const height = splat(<f32>image.height);
  const perWidth = splat(1 / <f32>image.width);
  const perHeight = splat(1 / <f32>image.height);
  const least = splat(filters ? -0.001 : -0.499);
  const scales = splat(scale);
  const firstS = splat(left - 0.5);
  const firstT = splat(top - 0.5);
  for (let at = 0; at < 4 * count; at += 16) {
    let s = timesPlus(v128.load(sRow + at), scales, firstS);
    let t = timesPlus(v128.load(tRow + at), scales, firstT);
    if (repeats) {
      s = repeated(s, width, perWidth, least);
      t = repeated(t, height, perHeight, least);
      if (filters) {
        // Just short of a whole period must not round up to it.
        s = f32x4.pmin(minus(width, splat(0.004)), s);
        t = f32x4.pmin(minus(height, splat(0.004)), t);
      }
    }
    if (filters)
      v128.store(dst + at, inline.always(bilinear(data, pitch, scaled(s, 256), scaled(t, 256), last, steps)));
    else v128.store(dst + at, gather(data, nearestOffsets(s, t, last, steps)));
  }
}
