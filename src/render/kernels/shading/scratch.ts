// One thread's scratch memory. Shading is a series of small stages. Each reads some of these rows and writes another,
// for a count of pixels or texels that is a multiple of four and at most CHUNK. A simple stage takes the addresses of
// its rows, its destination first. A shader, which strings stages together, takes the whole `Scratch`, as does a stage
// that needs many rows.

import { BAND_ROWS, BAND_SHIFT, frame } from "../core/frame";
import { maxOfEight, minOfEight } from "../core/math";
import { MAX_PICTURE_SIDE } from "../layout";
import { SpanSetup, TABLE_SIZE } from "./blocks";

/** Small enough that all the rows stay in the first-level cache. */
export const CHUNK = 256;
const ROW: usize = 4 * CHUNK + 64;
/** For rows that hold a whole span. */
const LONG_ROW: usize = 4 * MAX_PICTURE_SIDE + 64;
const DEPTH_PITCH = 4 * MAX_PICTURE_SIDE + 64;
const SETUP_SIZE: usize = (offsetof<SpanSetup>() + TABLE_SIZE + 63) & ~63;
export const TILE_PITCH: usize = ROW;

const ROWS: usize = 64;
const LONG_ROWS: usize = ROWS + 17 * ROW;
const SETUPS: usize = LONG_ROWS + 3 * LONG_ROW;
const BAND_DEPTHS: usize = SETUPS + 2 * SETUP_SIZE;
const COLUMNS: usize = BAND_DEPTHS + DEPTH_PITCH * BAND_ROWS;
/** A depth and a triangle for each row of a band. */
export const COLUMN_BYTES: usize = 8 * BAND_ROWS;
export const SCRATCH_SIZE: usize = COLUMNS + COLUMN_BYTES * (MAX_PICTURE_SIDE + 8);

/** From a texel's address in `addresses` to its bilinear weights: how far the point is to its right, and below it. */
export const TO_FRACTIONS: usize = LONG_ROW;

/** One span in each of a band's eight rows, kept in memory so that a loop can read them a row at a time. */
@unmanaged
export class BandSpans {
  lefts: v128;
  rights: v128;
  /** The picture's row at the top of the band. */
  top: i32;
  /** A bit for each row whose span is not empty. */
  rows: i32;

  left(y: i32): i32 {
    return load<i16>(changetype<usize>(this) + 2 * (y & (BAND_ROWS - 1)));
  }

  right(y: i32): i32 {
    return load<i16>(changetype<usize>(this) + 2 * (y & (BAND_ROWS - 1)), offsetof<BandSpans>("rights"));
  }

  /** The bits of `rows` whose spans have a pixel from column `left` up to `right`. */
  rowsBetween(left: i32, right: i32): i32 {
    const lefts = i16x8.max_s(this.lefts, i16x8.splat(<i16>left));
    return i16x8.bitmask(i16x8.lt_s(lefts, i16x8.min_s(this.rights, i16x8.splat(<i16>right))));
  }

  /** The columns that the spans reach, widened to multiples of four. */
  get firstStrip(): i32 {
    return minOfEight(v128.bitselect(this.lefts, i16x8.splat(i16.MAX_VALUE), i16x8.lt_s(this.lefts, this.rights))) & ~3;
  }

  get endOfStrips(): i32 {
    return (maxOfEight(v128.and(this.rights, i16x8.lt_s(this.lefts, this.rights))) + 3) & ~3;
  }
}

@unmanaged
export class Scratch {
  private at(offset: usize): usize {
    return changetype<usize>(this) + offset;
  }

  private row(index: usize): usize {
    return this.at(ROWS + ROW * index);
  }

  /** Floats: each pixel's column, row and 1/z. */
  get x(): usize {
    return this.row(0);
  }

  get y(): usize {
    return this.row(1);
  }

  get depth(): usize {
    return this.row(2);
  }

  /** Floats: texture coordinates. */
  get s(): usize {
    return this.row(3);
  }

  get t(): usize {
    return this.row(4);
  }

  /** Floats: a normal, or some other direction. */
  get normalX(): usize {
    return this.row(5);
  }

  get normalY(): usize {
    return this.row(6);
  }

  get normalZ(): usize {
    return this.row(7);
  }

  /** For a batch, which has no normals: the address of each pixel's triangle. */
  get triangles(): usize {
    return this.normalX;
  }

  /** A batch's visibility buffer. See batch-spans.ts. */
  get columns(): usize {
    return this.at(COLUMNS);
  }

  /** All ones where a pixel is to be written. */
  get mask(): usize {
    return this.row(8);
  }

  /** For each four pixels: their address in the picture, then in the depth buffer. */
  get targets(): usize {
    return this.row(9);
  }

  /** Four bytes each: the colour so far, a second image's texels, and an illumination map's. */
  get color(): usize {
    return this.row(10);
  }

  get map(): usize {
    return this.row(11);
  }

  get gloss(): usize {
    return this.row(12);
  }

  /** Four 16-bit numbers each, which takes two rows: the light, and the direction to it. */
  get light(): usize {
    return this.row(13);
  }

  get direction(): usize {
    return this.row(15);
  }

  /** A long row: the address of each texel to be fetched. The long row after it holds bilinear weights. */
  get addresses(): usize {
    return this.at(LONG_ROWS);
  }

  /** A long row of pixels. */
  get span(): usize {
    return this.at(LONG_ROWS + 2 * LONG_ROW);
  }

  /** For the span loop, which uses no other of these rows: the first eight as a piece of a band, and then eight more. */
  get tile(): usize {
    return this.row(0);
  }

  /** There are two, one for each layer of a sky. */
  setup(index: i32): SpanSetup {
    return changetype<SpanSetup>(this.at(SETUPS + SETUP_SIZE * index));
  }

  /** A row of the depth buffer. Unless the host asks for all of it, a thread keeps only the rows of its band. */
  depthsOfRow(y: i32): usize {
    if (frame.depths !== 0) return frame.depths + 4 * y * frame.width;
    return this.at(BAND_DEPTHS + (y & (BAND_ROWS - 1)) * DEPTH_PITCH);
  }

  /** The result lasts until the next call. */
  holdSpans(band: i32, lefts: v128, rights: v128): BandSpans {
    const spans = changetype<BandSpans>(this);
    spans.lefts = lefts;
    spans.rights = rights;
    spans.top = band << BAND_SHIFT;
    spans.rows = i16x8.bitmask(i16x8.lt_s(lefts, rights));
    return spans;
  }
}
