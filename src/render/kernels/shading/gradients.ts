// Gradients (see visibility/projection.ts) at four pixels.

import { allX, allY, allZ, splat, timesPlus } from "../../../geometry/kernels/vector";
import { Scratch } from "./scratch";

export function valueAt(gradient: v128, x: v128, y: v128): v128 {
  return timesPlus(allX(gradient), x, timesPlus(allY(gradient), y, allZ(gradient)));
}

/** The part that is the same along a row. */
export function inRow(gradient: v128, y: i32): v128 {
  return timesPlus(allY(gradient), splat(<f32>y), allZ(gradient));
}

export function alongRow(gradient: v128, row: v128, x: v128): v128 {
  return timesPlus(allX(gradient), x, row);
}

/** At the pixels that are `at` bytes into the scratch rows. */
export function valueInRows(scratch: Scratch, gradient: v128, at: usize): v128 {
  return valueAt(gradient, v128.load(scratch.x + at), v128.load(scratch.y + at));
}
