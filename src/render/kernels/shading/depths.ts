// The 1/z buffer. Unless the host asks for all of it, each thread keeps just the eight rows of the band in hand.

import { plus, splat } from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT, frame } from "../core/frame";
import { columnsFrom } from "../core/integers";
import { storeFirst } from "../core/memory";
import { Draw } from "../draws/draw";
import { MAX_PICTURE_SIDE } from "../layout";
import { alongRow, inRow } from "./gradients";
import { leftInRow, rightInRow } from "./rows";

const PITCH = 4 * MAX_PICTURE_SIDE + 64;
export const BAND_DEPTHS_SIZE: usize = PITCH * BAND_ROWS;

let bandDepths: usize = 0;

export function placeBandDepths(start: usize): void {
  bandDepths = start;
}

export function depthsOfRow(y: i32): usize {
  return frame.depths !== 0 ? frame.depths + 4 * y * frame.width : bandDepths + (y & (BAND_ROWS - 1)) * PITCH;
}

/** For the stored spans of the rows whose bits are set. */
export function writeDepths(draw: Draw, band: i32, rows: i32): void {
  const depth = draw.depth;
  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const row = inRow(depth, y);
    const end = depthsOfRow(y) + 4 * rightInRow(y);
    let at = depthsOfRow(y) + 4 * leftInRow(y);
    let x = columnsFrom(leftInRow(y));
    for (; at + 16 < end; at += 16, x = plus(x, splat(4))) v128.store(at, alongRow(depth, row, x));
    storeFirst(at, alongRow(depth, row, x), <i32>(end - at) >> 2);
  }
}
