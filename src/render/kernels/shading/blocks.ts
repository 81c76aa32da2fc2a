// Affine subdivision in two directions. A band is cut into blocks of sixteen by eight pixels. Texture coordinates are
// found by the perspective divide only at the blocks' corners, and are interpolated in between (span-simd.ts):
//
//   D...............D...............D      D: divided
//   .................................      .: interpolated
//   D...............D...............D
//
// Blocks are counted from the picture's edge. So a pixel's texel does not depend on where its span begins, and nothing
// shimmers when an occluder moves. A block in which interpolation would be visibly wrong is marked as exact instead.

import {
  allW,
  allX,
  allY,
  allZ,
  greater,
  inverseLengths,
  lesser,
  minus,
  over,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { BAND_ROWS } from "../core/frame";
import { rounded, toFloats, wave } from "../core/math";
import { xOfFour, yOfFour } from "../core/transpose";
import { MAX_PICTURE_SIDE } from "../layout";
import { Image } from "../level/records";
import { alongRow, inRow } from "./gradients";
import { packedPair, packHalves } from "./sampler";

export const BLOCK_SHIFT = 4;
export const BLOCK_WIDTH = 1 << BLOCK_SHIFT;

/** Inside a block, s and t are the two halves of a lane: signed offsets from its first texel, with this much fraction. */
export const FRACTION_BITS = 10;
export const TEXEL: f32 = <f32>(1 << FRACTION_BITS);
const FRACTION_MASK = (1 << FRACTION_BITS) - 1;
/** The offsets can reach this many texels, so that is how far from its image a block may read pixels that it discards. */
export const BLOCK_REACH = 1 << (15 - FRACTION_BITS);

export enum Mapping {
  /** s / depth and t / depth. */
  Flat,
  /** The same, with each displaced by a wave along the other. `extra` holds the waves' phases, height and rate. */
  Warped,
  /** s, t and depth are a direction. `extra` is what to add, then the scale. The image's sides are powers of two. */
  Dome,
}

/** An image, and the gradients that map pixels to its texels, in units of which a texel has TEXEL. */
@unmanaged
export class SpanSetup {
  s: v128;
  t: v128;
  depth: v128;
  extra: v128;
  /** These are the same in all lanes. The last three hold a column's figure in one half, and a row's in the other. */
  data: v128;
  last: v128;
  steps: v128;
  /** A mask that wraps the coordinates of a dome, and leaves any others alone. */
  period: v128;
  /** 0, 1, 2 and 3 in both halves of the lanes. V8 would build a constant anew for every block. */
  ramp: v128;
  pitch: i32;
  mapping: Mapping;
  filters: bool;
  /** The first row of the band that has been subdivided. */
  top: i32;

  /** The table of that band's blocks follows the record. */
  get blocks(): usize {
    return changetype<usize>(this) + offsetof<SpanSetup>();
  }

  /** A filter reads one texel further. A texture has a spare column and row for that, but a cached image has not. */
  readFrom(image: Image, mapping: Mapping, filters: bool): void {
    const margin = filters && mapping !== Mapping.Dome ? 2 : 1;
    this.data = i32x4.splat(<i32>image.data);
    this.last = packedPair(image.width - margin, image.height - margin);
    this.steps = packedPair(4, image.pitch);
    this.period = mapping === Mapping.Dome ? this.last : i32x4.splat(-1);
    this.ramp = i16x8(0, 0, 1, 1, 2, 2, 3, 3);
    this.pitch = image.pitch;
    this.mapping = mapping;
    this.filters = filters;
  }
}

// The table has an array for each of these, with a word for each block.
const ARRAY: usize = 4 * (MAX_PICTURE_SIDE / BLOCK_WIDTH + 16);
/** The column and row of the texel at the block's top left corner. */
export const FIRST_TEXEL: usize = 0;
/** Its address. That of a block outside the face is kept near the image. */
export const ADDRESS: usize = ARRAY;
/** Along its top and along its bottom: the offsets at the left, and their steps for one pixel and for four. */
export const TOP: usize = 2 * ARRAY;
export const BOTTOM: usize = 5 * ARRAY;
export const PIXEL_STEP: usize = ARRAY;
export const STRIP_STEP: usize = 2 * ARRAY;
/** 0 where the block must divide at every pixel. */
export const IS_AFFINE: usize = 8 * ARRAY;
export const TABLE_SIZE: usize = 9 * ARRAY;

/** What to multiply the gradients of s and t by. */
export function divisor(mapping: Mapping, s: v128, t: v128, depth: v128): v128 {
  return mapping === Mapping.Dome ? inverseLengths(s, t, depth) : over(splat(1), depth);
}

/** One coordinate once both have been divided. `offset` is its own lane of `extra`. */
export function mapped(mapping: Mapping, value: v128, other: v128, offset: v128, extra: v128): v128 {
  if (mapping === Mapping.Flat) return value;
  if (mapping === Mapping.Dome) return timesPlus(value, allZ(extra), offset);
  return timesPlus(wave(timesPlus(other, allW(extra), offset)), allZ(extra), value);
}

/** The columns and rows of the texels that hold four points, which are in whole units. */
export function texelsAt(s: v128, t: v128): v128 {
  return packHalves(i32x4.shr_s(s, FRACTION_BITS), i32x4.shl(t, 16 - FRACTION_BITS));
}

export function offsetsAt(s: v128, t: v128): v128 {
  return packHalves(s, i32x4.shl(t, 16));
}

function nextLanes(values: v128): v128 {
  return v128.shuffle<i32>(values, values, 1, 2, 3, 3);
}

function greaterChange(s: v128, otherS: v128, t: v128, otherT: v128): v128 {
  return greater(f32x4.abs(minus(otherS, s)), f32x4.abs(minus(otherT, t)));
}

/** The step for four pixels is rounded by itself, so that errors do not add up. */
function noteEdge(at: usize, start: v128, corners: v128): void {
  const across = i16x8.sub(nextLanes(corners), corners);
  v128.store(at, start);
  v128.store(at, i16x8.shr_s(i16x8.add(across, i16x8.splat(8)), BLOCK_SHIFT), PIXEL_STEP);
  v128.store(at, i16x8.shr_s(i16x8.add(across, i16x8.splat(2)), 2), STRIP_STEP);
}

/**
 * The true coordinate bulges to one side of a straight line between two corners. So the corners are moved that way by
 * this share of the bulge, which leaves the line this share of the error at worst, and two fifths of it on average.
 */
const CORNER_SHIFT: f32 = 0.6;
/** The same with a margin, for the bulge of a block is not quite that of its corners. */
const ERROR_LEFT: f32 = 0.75;

/**
 * Along a line of n pixels, s = S / w bulges by n^2 / 4 * w' * (S' - s * w') / w^2, where ' is the change for a pixel.
 * These are the sums, over a block's width and its height, of the terms with S', T' and w' in that.
 */
function sagsOf(s: v128, t: v128, depth: v128): v128 {
  const across = scaled(allX(depth), (CORNER_SHIFT * <f32>(BLOCK_WIDTH * BLOCK_WIDTH)) / 4);
  const down = scaled(allY(depth), (CORNER_SHIFT * <f32>(BAND_ROWS * BAND_ROWS)) / 4);
  return timesPlus(xOfFour(s, t, depth, depth), across, times(yOfFour(s, t, depth, depth), down));
}

function cornerOf(overZ: v128, z: v128, sag: v128, depthSag: v128): v128 {
  const exact = times(overZ, z);
  return timesPlus(minus(sag, times(exact, depthSag)), times(z, z), exact);
}

/** Fills the table for the blocks that hold the columns from `left` up to `right`. */
export function subdivide(setup: SpanSetup, top: i32, left: i32, right: i32): void {
  setup.top = top;
  if (setup.mapping === Mapping.Flat) inline.always(subdivideBy(setup, top, left, right, Mapping.Flat));
  else subdivideBy(setup, top, left, right, setup.mapping);
}

/** Each lane has one side of a block, so a turn of the loop settles three blocks. */
function subdivideBy(setup: SpanSetup, top: i32, left: i32, right: i32, mapping: Mapping): void {
  const s = setup.s;
  const t = setup.t;
  const depth = setup.depth;
  const extra = setup.extra;
  const sags = mapping === Mapping.Dome ? splat(0) : sagsOf(s, t, depth);
  for (let block = left >> BLOCK_SHIFT; block << BLOCK_SHIFT < right; block += 3) {
    const x = toFloats(i32x4.shl(i32x4.add(i32x4.splat(block), i32x4(0, 1, 2, 3)), BLOCK_SHIFT));
    const topDepth = alongRow(depth, inRow(depth, top), x);
    const bottomDepth = alongRow(depth, inRow(depth, top + BAND_ROWS), x);
    let overS = alongRow(s, inRow(s, top), x);
    let overT = alongRow(t, inRow(t, top), x);
    let z = divisor(mapping, overS, overT, topDepth);
    let flatS = cornerOf(overS, z, allX(sags), allZ(sags));
    let flatT = cornerOf(overT, z, allY(sags), allZ(sags));
    const topS = mapped(mapping, flatS, flatT, allX(extra), extra);
    const topT = mapped(mapping, flatT, flatS, allY(extra), extra);
    overS = alongRow(s, inRow(s, top + BAND_ROWS), x);
    overT = alongRow(t, inRow(t, top + BAND_ROWS), x);
    z = divisor(mapping, overS, overT, bottomDepth);
    flatS = cornerOf(overS, z, allX(sags), allZ(sags));
    flatT = cornerOf(overT, z, allY(sags), allZ(sags));
    const bottomS = mapped(mapping, flatS, flatT, allX(extra), extra);
    const bottomT = mapped(mapping, flatT, flatS, allY(extra), extra);

    const at = setup.blocks + 4 * block;
    const atTop = offsetsAt(rounded(topS), rounded(topT));
    const atBottom = offsetsAt(rounded(bottomS), rounded(bottomT));
    const fractions = v128.and(atTop, i16x8.splat(<i16>FRACTION_MASK));
    const first = texelsAt(rounded(topS), rounded(topT));
    const reach = i16x8.splat(<i16>BLOCK_REACH);
    const near = i16x8.max_s(i16x8.min_s(first, i16x8.add(setup.last, reach)), i16x8.neg(reach));
    v128.store(at, first, FIRST_TEXEL);
    v128.store(at, i32x4.add(setup.data, i32x4.dot_i16x8_s(near, setup.steps)), ADDRESS);
    noteEdge(at + TOP, fractions, atTop);
    // Half a band's rows are added so that the step down a strip is rounded.
    noteEdge(at + BOTTOM, i16x8.add(i16x8.add(fractions, i16x8.splat(4)), i16x8.sub(atBottom, atTop)), atBottom);

    const across = greaterChange(topS, nextLanes(topS), topT, nextLanes(topT));
    const down = greaterChange(topS, bottomS, topT, bottomT);
    // The margin is for the start's own fraction, and for a warp's bulge between the corners.
    let isAffine = f32x4.lt(plus(across, down), splat(0.75 * <f32>BLOCK_REACH * TEXEL));
    if (mapping !== Mapping.Dome) {
      const least = lesser(topDepth, bottomDepth);
      isAffine = v128.and(isAffine, isStraightEnough(depth, lesser(least, nextLanes(least)), across, down));
    }
    v128.store(at, isAffine, IS_AFFINE);
  }
}

/**
 * Whether interpolation is off by under a quarter of a pixel and a quarter of a texel. Let 1/z change by a share k of
 * itself from one end of a line to the other. Then the middle of the line is off by k / 4 of its length, before
 * the corners are shifted.
 */
function isStraightEnough(gradient: v128, depth: v128, across: v128, down: v128): v128 {
  const changes = times(f32x4.abs(gradient), scaled(f32x4(<f32>BLOCK_WIDTH, <f32>BAND_ROWS, 0, 0), ERROR_LEFT));
  const width = greater(splat(<f32>BLOCK_WIDTH), times(across, splat(1 / TEXEL)));
  const height = greater(splat(<f32>BAND_ROWS), times(down, splat(1 / TEXEL)));
  return f32x4.lt(timesPlus(allX(changes), width, times(allY(changes), height)), depth);
}
