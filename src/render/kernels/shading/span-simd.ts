// The span loop of span-scalar.ts, four pixels at a time. Most of a frame is spent here.
//
// Where it is accurate enough, the loop uses affine subdivision, which halves the work. It does the perspective divide
// for the first four pixels of every sixteen, and interpolates linearly from them to the next such four:
//
//   DDDD............DDDD............DDDD      D: divided      .: interpolated
//
// The sixteens are counted from the picture's edge. So a pixel's texel does not depend on where its span begins, and
// nothing shimmers when an occluder moves.

import {
  allW,
  allX,
  allY,
  allZ,
  inverseLengths,
  over,
  plus,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { columnsFrom, wave } from "../core/math";
import { Image } from "../level/records";
import { alongRow, inRow } from "./gradients";
import { fetch, locate, packedPair, toFixed } from "./sampler";

export enum Mapping {
  /** s / depth and t / depth. */
  Flat,
  /** The same, with each displaced by a wave along the other. `extra` holds the waves' phases, height and rate. */
  Warped,
  /** s, t and depth are a direction. `extra` is what to add, then the scale. The image's sides are powers of two. */
  Dome,
}

/**
 * An image, and the gradients that map pixels to its texels in the units of `toFixed`. It serves all the spans of a
 * band.
 */
@unmanaged
export class SpanSetup {
  s: v128;
  t: v128;
  depth: v128;
  extra: v128;
  data: v128;
  last: v128;
  steps: v128;
  pitch: i32;

  /** Coordinates stop `margin` texels short of the image's far sides. */
  readFrom(image: Image, margin: i32): void {
    this.data = i32x4.splat(<i32>image.data);
    this.last = packedPair(image.width - margin, image.height - margin);
    this.steps = packedPair(4, image.pitch);
    this.pitch = image.pitch;
  }
}

function divisor(mapping: Mapping, s: v128, t: v128, depth: v128): v128 {
  return mapping === Mapping.Dome ? inverseLengths(s, t, depth) : over(splat(1), depth);
}

function finished(mapping: Mapping, value: v128, other: v128, offset: v128, extra: v128): v128 {
  if (mapping === Mapping.Flat) return toFixed(value);
  if (mapping === Mapping.Dome) return toFixed(timesPlus(value, allZ(extra), offset));
  return toFixed(timesPlus(wave(timesPlus(other, allW(extra), offset)), allZ(extra), value));
}

/**
 * Writes to `dst` the texels of a span. `addresses` is the scratch row of that name.
 * It is inlined into its callers, which make as many of the last three arguments constant as is worth a copy.
 */
export function drawSpanSimd(
  dst: usize,
  addresses: usize,
  setup: SpanSetup,
  y: i32,
  left: i32,
  right: i32,
  mapping: Mapping,
  isAffine: bool,
  filters: bool,
): void {
  const s = setup.s;
  const t = setup.t;
  const depth = setup.depth;
  const extra = setup.extra;
  const data = setup.data;
  const last = setup.last;
  const steps = setup.steps;
  const first = isAffine ? left & ~15 : left;
  const stride = isAffine ? 16 : 4;
  const wraps = mapping === Mapping.Dome;
  const rowDepth = inRow(depth, y);
  const rowS = inRow(s, y);
  const rowT = inRow(t, y);
  let x = columnsFrom(first);
  let scale = divisor(mapping, alongRow(s, rowS, x), alongRow(t, rowT, x), alongRow(depth, rowDepth, x));
  let exactS = times(alongRow(s, rowS, x), scale);
  let exactT = times(alongRow(t, rowT, x), scale);
  let nextS = finished(mapping, exactS, exactT, allX(extra), extra);
  let nextT = finished(mapping, exactT, exactS, allY(extra), extra);
  let at = addresses;
  const end = at + 4 * (right - first);
  do {
    let atS = nextS;
    let atT = nextT;
    x = plus(x, splat(<f32>stride));
    scale = divisor(mapping, alongRow(s, rowS, x), alongRow(t, rowT, x), alongRow(depth, rowDepth, x));
    exactS = times(alongRow(s, rowS, x), scale);
    exactT = times(alongRow(t, rowT, x), scale);
    nextS = finished(mapping, exactS, exactT, allX(extra), extra);
    nextT = finished(mapping, exactT, exactS, allY(extra), extra);
    locate(at, data, atS, atT, last, steps, wraps, filters);
    if (isAffine) {
      const stepS = i32x4.shr_s(i32x4.sub(nextS, atS), 2);
      const stepT = i32x4.shr_s(i32x4.sub(nextT, atT), 2);
      atS = i32x4.add(atS, stepS);
      atT = i32x4.add(atT, stepT);
      locate(at + 16, data, atS, atT, last, steps, wraps, filters);
      atS = i32x4.add(atS, stepS);
      atT = i32x4.add(atT, stepT);
      locate(at + 32, data, atS, atT, last, steps, wraps, filters);
      locate(at + 48, data, i32x4.add(atS, stepS), i32x4.add(atT, stepT), last, steps, wraps, filters);
    }
    at += 4 * stride;
  } while (at < end);
  fetch(dst, addresses + 4 * (left - first), right - left, setup.pitch, filters);
}
