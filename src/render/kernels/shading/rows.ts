// Scratch rows, one set for each thread. Shading is a series of small stages, each of which reads some rows and
// writes another, for a count of pixels or texels that is a multiple of four and at most CHUNK.

import { MAX_PICTURE_SIDE } from "../layout";

/** Small enough that all the rows stay in the first-level cache. */
export const CHUNK = 256;
const ROW: usize = 4 * CHUNK + 64;
/** For rows that hold a whole span, with the sixteens that overhang its ends. */
const LONG_ROW: usize = 4 * MAX_PICTURE_SIDE + 320;
export const STEPPER_SIZE: usize = 128;
export const ROWS_SIZE: usize = 64 + 2 * STEPPER_SIZE + 18 * ROW + 4 * LONG_ROW;

// Floats: a pixel's column, row and 1/z; its texture coordinates; a normal, or some other direction.
export let xRow: usize = 0;
export let yRow: usize = 0;
export let depthRow: usize = 0;
export let sRow: usize = 0;
export let tRow: usize = 0;
export let normalXRow: usize = 0;
export let normalYRow: usize = 0;
export let normalZRow: usize = 0;
/** All ones where a pixel is to be written. */
export let maskRow: usize = 0;
/** For each four pixels: their address in the picture, then in the 1/z buffer. */
export let placeRow: usize = 0;
// Four bytes each: the colour so far, a second image's texels, and an illumination map's.
export let colorRow: usize = 0;
export let mapRow: usize = 0;
export let glossRow: usize = 0;
// Four 16-bit numbers each: light, and the way to it.
export let lightRow: usize = 0;
export let directionRow: usize = 0;
/** A long row: the address of a texel. Two more follow for filtering: how far the point is right of it and below it. */
export let addressRow: usize = 0;
export const TO_ACROSS: usize = LONG_ROW;
export const TO_DOWN: usize = 2 * LONG_ROW;
/** A long row of pixels. */
export let spareRow: usize = 0;
/** Eight lefts and eight rights: the spans in hand, to be read a row at a time. */
let spans: usize = 0;
export let steppers: usize = 0;

export function placeRows(start: usize): void {
  spans = start;
  steppers = spans + 64;
  xRow = steppers + 2 * STEPPER_SIZE;
  yRow = xRow + ROW;
  depthRow = yRow + ROW;
  sRow = depthRow + ROW;
  tRow = sRow + ROW;
  normalXRow = tRow + ROW;
  normalYRow = normalXRow + ROW;
  normalZRow = normalYRow + ROW;
  maskRow = normalZRow + ROW;
  placeRow = maskRow + ROW;
  colorRow = placeRow + ROW;
  mapRow = colorRow + ROW;
  glossRow = mapRow + ROW;
  lightRow = glossRow + ROW;
  directionRow = lightRow + 2 * ROW;
  addressRow = directionRow + 2 * ROW;
  spareRow = addressRow + 3 * LONG_ROW;
}

/** Returns a bit for each row of the band that has a span. */
export function storeSpans(lefts: v128, rights: v128): i32 {
  v128.store(spans, lefts);
  v128.store(spans, rights, 16);
  return i16x8.bitmask(i16x8.lt_s(lefts, rights));
}

export function leftInRow(y: i32): i32 {
  return load<i16>(spans + 2 * (y & 7));
}

export function rightInRow(y: i32): i32 {
  return load<i16>(spans + 2 * (y & 7), 16);
}
