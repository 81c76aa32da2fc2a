// Once the view through a linked portal is drawn, the opening is sealed: it gets the depth of its own plane, which hides
// the instances that are behind the wall, and the half of one that has gone through. Where the picture's depths are
// wanted, the true ones are put aside first, and brought back wherever nothing has been drawn over the seal.

import { plus, splat } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { columnsFrom } from "../core/math";
import { storeFirst } from "../core/memory";
import { Draw, Shader } from "../draws/draw";
import { alongRow, inRow } from "./gradients";
import { BandSpans, Scratch } from "./scratch";

export function keepsDepthsBeyond(): bool {
  return !frame.isPortalTexture && (frame.depths !== 0 || input.paint === Paint.Depth);
}

/** A portal within another is unsealed before the outer one is sealed, so one buffer serves them all. */
export function exchangeDepths(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const left = spans.left(y);
    const depths = scratch.depthsOfRow(y) + 4 * left;
    const aside = frame.depthsBeyond + 4 * (y * frame.width + left);
    if (draw.shader === Shader.Seal) {
      memory.copy(aside, depths, 4 * (spans.right(y) - left));
      continue;
    }
    const row = inRow(draw.depth, y);
    let x = columnsFrom(left);
    for (let at = 0, count = spans.right(y) - left; count > 0; at += 16, count -= 4, x = plus(x, splat(4))) {
      const known = v128.load(depths + at);
      const isCovered = f32x4.gt(known, alongRow(draw.depth, row, x));
      storeFirst(depths + at, v128.bitselect(known, v128.load(aside + at), isCovered), count);
    }
  }
}
