import { plus, splat } from "../../../geometry/kernels/vector";
import { columnsFrom } from "../core/integers";
import { storeFirst } from "../core/memory";
import { Draw } from "../draws/draw";
import { alongRow, inRow } from "./gradients";
import { BandSpans, Scratch } from "./rows";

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
