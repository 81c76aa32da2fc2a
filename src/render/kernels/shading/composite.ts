// Writes spans to the picture through fog, the depth test, the alpha test and blending, and writes the depth buffer.

import { plus, splat, times } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { columnsFrom } from "../core/math";
import { storeFirst } from "../core/memory";
import { Blend, Draw } from "../draws/draw";
import { mixPixels, OPAQUE, scalePixels, weightsOf } from "./colors";
import { fogColorFor, fogDensity, fogged } from "./fog";
import { alongRow, inRow } from "./gradients";
import { BandSpans, Scratch } from "./scratch";

/** For any blend but Replace. */
export function blended(blend: Blend, behind: v128, colors: v128, opacity: v128): v128 {
  return blend === Blend.Add
    ? i8x16.add_sat_u(behind, scalePixels(colors, opacity))
    : mixPixels(behind, colors, opacity);
}

/** The texels are in `scratch.span`. The commonest case, clear water or glass, has a copy of the loop to itself. */
export function compositeSpan(scratch: Scratch, draw: Draw, y: i32, left: i32, right: i32): void {
  const isFoggy = input.isFoggy;
  if (draw.blend === Blend.Mix && !draw.testsDepth && !isFoggy) {
    inline.always(composite(scratch, draw, y, left, right, Blend.Mix, false, false));
  } else {
    const blend = draw.blend;
    const testsDepth = draw.testsDepth;
    inline.always(composite(scratch, draw, y, left, right, blend, testsDepth, isFoggy));
  }
}

function composite(
  scratch: Scratch,
  draw: Draw,
  y: i32,
  left: i32,
  right: i32,
  blend: Blend,
  testsDepth: bool,
  isFoggy: bool,
): void {
  const pixels = frame.pixels + y * frame.pitch + 4 * left;
  const depths = scratch.depthsOfRow(y) + 4 * left;
  const gradient = draw.depth;
  const row = inRow(gradient, y);
  const fog = fogColorFor(draw);
  const density = fogDensity();
  const bias = splat(draw.depthBias);
  const opacity = weightsOf(splat(draw.opacity));
  let x = columnsFrom(left);
  for (let at = 0, count = right - left; count > 0; at += 16, count -= 4, x = plus(x, splat(4))) {
    const depth = alongRow(gradient, row, x);
    const behind = v128.load(pixels + at);
    let colors = v128.load(scratch.span + at);
    let passes = i32x4.shr_s(colors, 31);
    if (testsDepth) {
      const known = v128.load(depths + at);
      passes = v128.and(passes, f32x4.gt(times(depth, bias), known));
      if (blend === Blend.Replace) storeFirst(depths + at, v128.bitselect(times(depth, bias), known, passes), count);
    }
    if (isFoggy) colors = inline.always(fogged(colors, fog, density, depth));
    if (blend !== Blend.Replace) colors = inline.always(blended(blend, behind, colors, opacity));
    storeFirst(pixels + at, v128.bitselect(v128.or(colors, i32x4.splat(OPAQUE)), behind, passes), count);
  }
}

export function writeDepths(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  const depth = draw.depth;
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const row = inRow(depth, y);
    const end = scratch.depthsOfRow(y) + 4 * spans.right(y);
    let at = scratch.depthsOfRow(y) + 4 * spans.left(y);
    let x = columnsFrom(spans.left(y));
    for (; at + 16 < end; at += 16, x = plus(x, splat(4))) v128.store(at, alongRow(depth, row, x));
    storeFirst(at, alongRow(depth, row, x), <i32>(end - at) >> 2);
  }
}
