// Scratch rows, one set for each thread. Shading is a series of small stages, each of which reads some rows and
// writes another, for a count of pixels or texels that is a multiple of four and at most CHUNK.

/** Small enough that all the rows stay in the first-level cache. */
export const CHUNK = 256;
const ROW: usize = 4 * CHUNK + 64;
export const ROWS_SIZE: usize = 14 * ROW + 64;

// Floats: 1/z, texture coordinates, and a unit normal.
export let depthRow: usize = 0;
export let sRow: usize = 0;
export let tRow: usize = 0;
export let normalXRow: usize = 0;
export let normalYRow: usize = 0;
export let normalZRow: usize = 0;
// Four bytes each: the colour so far, a second image's texels, and an illumination map's.
export let colorRow: usize = 0;
export let mapRow: usize = 0;
export let glossRow: usize = 0;
// Four 16-bit numbers each: light, and the way to it.
export let lightRow: usize = 0;
export let directionRow: usize = 0;
/** Eight lefts and eight rights: the runs in hand, to be read a row at a time. */
let runs: usize = 0;

export function placeRows(start: usize): void {
  depthRow = start;
  sRow = depthRow + ROW;
  tRow = sRow + ROW;
  normalXRow = tRow + ROW;
  normalYRow = normalXRow + ROW;
  normalZRow = normalYRow + ROW;
  colorRow = normalZRow + ROW;
  mapRow = colorRow + ROW;
  glossRow = mapRow + ROW;
  lightRow = glossRow + ROW;
  directionRow = lightRow + 2 * ROW;
  runs = directionRow + 2 * ROW;
}

/** Returns a bit for each row of the band that has a run. */
export function storeRuns(lefts: v128, rights: v128): i32 {
  v128.store(runs, lefts);
  v128.store(runs, rights, 16);
  return i16x8.bitmask(i16x8.lt_s(lefts, rights));
}

export function leftInRow(y: i32): i32 {
  return load<i16>(runs + 2 * (y & 7));
}

export function rightInRow(y: i32): i32 {
  return load<i16>(runs + 2 * (y & 7), 16);
}
