// Rasterizes a batch (draws/batch.ts) in one band, into a visibility buffer: each pixel keeps only the 1/z and the address
// of its nearest triangle. The pixels that then pass the band's depth test are shaded once each, however many triangles
// covered them.
//
// A triangle is drawn by edge functions (Pineda, 1988), a column of four rows at a time. The buffer is stored
// by columns to match, so a small triangle is one short loop with no branch inside it.

import { exists } from "../../../geometry/kernels/references";
import {
  allW,
  allX,
  allY,
  allZ,
  dot,
  dots,
  getX,
  getY,
  greater,
  lesser,
  maxLane,
  minLane,
  minus,
  over,
  plus,
  splat,
  times,
  timesPlus,
  withW,
} from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT, frame } from "../core/frame";
import { columnsFrom, rounded, toFloats } from "../core/math";
import { nth } from "../core/memory";
import { Batch, BinnedTriangle, PACKED_LIGHT_ONE } from "../draws/batch";
import { Draw } from "../draws/draw";
import { MAX_PICTURE_SIDE } from "../layout";
import { storeLight } from "./mesh-lighting";
import { BandSpans, COLUMN_BYTES, Scratch } from "./scratch";

/** In a column, the rows' triangles come after their depths. */
const TRIANGLES: usize = 4 * BAND_ROWS;

/** How many triangles are set up before any is filled. */
const SETUPS = 64;

/** The first three lanes are a triangle's edge functions, and the fourth is its 1/z. */
@unmanaged
class Setup {
  /** In the band's top row, at the first column. */
  start: v128;
  perColumn: v128;
  perRow: v128;
  triangle: BinnedTriangle;
  firstColumn: i32;
  lastColumn: i32;
  /** A bit for the band's upper four rows and one for its lower four, each set if the triangle reaches them. */
  halves: i32;
}

/** Returns false where the batch has nothing in these spans' band. */
export function rasterizeBatch(scratch: Scratch, batch: Batch, spans: BandSpans): bool {
  const first = load<BinnedTriangle>(batch.bins + 4 * (spans.top >> BAND_SHIFT));
  if (!exists(first)) return false;
  let left = frame.width;
  let right = 0;
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    left = min(left, spans.left(ctz(rowsLeft)));
    right = max(right, spans.right(ctz(rowsLeft)));
  }
  // Pixels are read in fours, which overhang the spans. Those that are empty name a triangle too, to be safe to read.
  const anyTriangle = i32x4.splat(changetype<i32>(first));
  const columns = scratch.columns;
  for (
    let at = columns + COLUMN_BYTES * max(left - 4, 0);
    at < columns + COLUMN_BYTES * (right + 4);
    at += COLUMN_BYTES
  ) {
    v128.store(at, splat(0));
    v128.store(at, splat(0), 16);
    v128.store(at, anyTriangle, TRIANGLES);
    v128.store(at, anyTriangle, TRIANGLES + 16);
  }
  const limits = f32x4(<f32>left, 1 - <f32>right, 0, 0);
  const top = splat(<f32>spans.top);
  // Set-up is a long chain of arithmetic with no branch, so the processor overlaps that of several triangles. Were each
  // filled at once, every loop whose length it mispredicts would wait for the whole chain.
  const setups = changetype<Setup>(scratch.span);
  for (let triangle = first; exists(triangle); ) {
    let count = 0;
    for (; count < SETUPS && exists(triangle); count++, triangle = triangle.next) {
      const setup = nth(setups, count);
      inline.always(setUp(setup, triangle, limits, top));
    }
    for (let i = 0; i < count; i++) {
      const setup = nth(setups, i);
      inline.always(fill(columns, setup));
    }
  }
  return true;
}

/** Each lane takes the value of the corner after it. */
function next(corners: v128): v128 {
  return v128.shuffle<f32>(corners, corners, 1, 2, 0, 0);
}

function previous(corners: v128): v128 {
  return v128.shuffle<f32>(corners, corners, 2, 0, 1, 1);
}

/** `limits` are the first column, and minus the last. */
function setUp(dst: Setup, triangle: BinnedTriangle, limits: v128, top: v128): void {
  const a = v128.load(triangle.a);
  const b = v128.load(triangle.b);
  const c = v128.load(triangle.c);
  const extremes = v128.shuffle<f32>(lesser(a, lesser(b, c)), f32x4.neg(greater(a, greater(b, c))), 0, 4, 0, 4);
  const range = f32x4.ceil(greater(limits, extremes));

  // A lane for each corner. Its edge function is twice the area of the triangle that a point makes with the other two.
  const places = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const xs = minus(v128.shuffle<f32>(places, c, 0, 1, 4, 4), allX(range));
  const ys = minus(v128.shuffle<f32>(places, c, 2, 3, 5, 5), top);
  const atLeft = minus(times(next(xs), previous(ys)), times(next(ys), previous(xs)));
  const perColumn = minus(next(ys), previous(ys));
  const perRow = minus(previous(xs), next(xs));

  // A triangle that crosses several bands fills little of its width in each. Every edge rules out the columns in which
  // it is negative even in the band's best row.
  const crossings = over(timesPlus(greater(splat(0), perRow), splat(<f32>BAND_ROWS - 1), atLeft), f32x4.neg(perColumn));
  const skipped = f32x4.ceil(splat(maxOfThree(v128.and(crossings, f32x4.gt(perColumn, splat(0))), 0)));
  const leftwards = v128.bitselect(f32x4.neg(crossings), splat(-Infinity), f32x4.lt(perColumn, splat(0)));
  const reach = f32x4.ceil(splat(maxOfThree(leftwards, getX(range) + getY(range))));
  dst.firstColumn = i32x4.extract_lane(rounded(lesser(plus(range, skipped), splat(<f32>MAX_PICTURE_SIDE))), 0);
  dst.lastColumn = i32x4.extract_lane(rounded(greater(minus(range, reach), splat(-1))), 0);
  dst.halves = i32(minLane(ys) <= 3) | (i32(maxLane(ys) >= 4) << 1);
  dst.triangle = triangle;

  const edges = timesPlus(perColumn, skipped, atLeft);
  const depths = v128.shuffle<f32>(v128.shuffle<f32>(a, b, 2, 6, 2, 6), c, 0, 1, 6, 6);
  const rises = over(minus(depths, allX(depths)), splat(dot(atLeft, splat(1))));
  dst.start = withW(edges, getX(depths) + dot(edges, rises));
  dst.perColumn = withW(perColumn, dot(perColumn, rises));
  dst.perRow = withW(perRow, dot(perRow, rises));
}

/** The upper four rows and then the lower four, so that the loop fits in the registers. */
function fill(columns: usize, setup: Setup): void {
  const stepA = allX(setup.perColumn);
  const stepB = allY(setup.perColumn);
  const stepC = allZ(setup.perColumn);
  const depthStep = allW(setup.perColumn);
  const self = i32x4.splat(changetype<i32>(setup.triangle));
  const end = columns + COLUMN_BYTES * (setup.lastColumn + 1);
  for (let halves = setup.halves; halves !== 0; halves &= halves - 1) {
    const half = ctz(halves);
    const rows = columnsFrom(4 * half);
    let edgeA = timesPlus(allX(setup.perRow), rows, allX(setup.start));
    let edgeB = timesPlus(allY(setup.perRow), rows, allY(setup.start));
    let edgeC = timesPlus(allZ(setup.perRow), rows, allZ(setup.start));
    let depth = timesPlus(allW(setup.perRow), rows, allW(setup.start));
    for (let at = columns + COLUMN_BYTES * setup.firstColumn + 16 * half; at < end; at += COLUMN_BYTES) {
      inline.always(plot(at, lesser(edgeA, lesser(edgeB, edgeC)), depth, self));
      edgeA = plus(edgeA, stepA);
      edgeB = plus(edgeB, stepB);
      edgeC = plus(edgeC, stepC);
      depth = plus(depth, depthStep);
    }
  }
}

/** The greatest of the first three lanes, or `least` if that is greater. */
function maxOfThree(values: v128, least: f32): f32 {
  return maxLane(f32x4.replace_lane(values, 3, least));
}

/** Four pixels of a column. `leastEdge` is negative outside the triangle. */
function plot(at: usize, leastEdge: v128, depth: v128, triangle: v128): void {
  const known = v128.load(at);
  const offered = v128.and(depth, f32x4.ge(leastEdge, splat(0)));
  v128.store(at, greater(known, offered));
  v128.store(at, v128.bitselect(triangle, v128.load(at, TRIANGLES), f32x4.gt(offered, known)), TRIANGLES);
}

function alongColumns(at: usize): v128 {
  const pair = v128.load32_lane(at, v128.load32_zero(at), 1, COLUMN_BYTES);
  return v128.load32_lane(at, v128.load32_lane(at, pair, 2, 2 * COLUMN_BYTES), 3, 3 * COLUMN_BYTES);
}

/** The 1/z of four pixels of a row from column `x` on, or 0 where there is no triangle. */
export function batchDepthsAt(scratch: Scratch, x: i32, y: i32): v128 {
  return alongColumns(scratch.columns + COLUMN_BYTES * x + 4 * (y & (BAND_ROWS - 1)));
}

export function batchTrianglesAt(scratch: Scratch, x: i32, y: i32): v128 {
  return alongColumns(scratch.columns + COLUMN_BYTES * x + 4 * (y & (BAND_ROWS - 1)) + TRIANGLES);
}

/** One corner of the triangles of four pixels. */
@unmanaged
class Corners {
  x: v128;
  y: v128;
  depth: v128;
  light: v128;
  u: v128;
  v: v128;
}

/** `field` is where the corner is in a `BinnedTriangle`. */
function gatherCorners(dst: Corners, triangles: usize, field: usize, toCoordinates: usize): void {
  const first = load<usize>(load<usize>(triangles) + field);
  const second = load<usize>(load<usize>(triangles, 4) + field);
  const third = load<usize>(load<usize>(triangles, 8) + field);
  const fourth = load<usize>(load<usize>(triangles, 12) + field);
  const places = v128.shuffle<f32>(v128.load(first), v128.load(second), 0, 4, 1, 5);
  const morePlaces = v128.shuffle<f32>(v128.load(third), v128.load(fourth), 0, 4, 1, 5);
  const others = v128.shuffle<f32>(v128.load(first), v128.load(second), 2, 6, 3, 7);
  const moreOthers = v128.shuffle<f32>(v128.load(third), v128.load(fourth), 2, 6, 3, 7);
  dst.x = v128.shuffle<f32>(places, morePlaces, 0, 1, 4, 5);
  dst.y = v128.shuffle<f32>(places, morePlaces, 2, 3, 6, 7);
  dst.depth = v128.shuffle<f32>(others, moreOthers, 0, 1, 4, 5);
  dst.light = v128.shuffle<f32>(others, moreOthers, 2, 3, 6, 7);
  const pairs = v128.load64_lane(toCoordinates + (second >> 1), v128.load64_zero(toCoordinates + (first >> 1)), 1);
  const morePairs = v128.load64_lane(toCoordinates + (fourth >> 1), v128.load64_zero(toCoordinates + (third >> 1)), 1);
  dst.u = v128.shuffle<f32>(pairs, morePairs, 0, 2, 4, 6);
  dst.v = v128.shuffle<f32>(pairs, morePairs, 1, 3, 5, 7);
}

/** The barycentric weight, over z, of the corner that is opposite `from` and `to`. */
function weightOf(corner: Corners, from: Corners, to: Corners, x: v128, y: v128): v128 {
  const area = minus(times(minus(from.x, x), minus(to.y, y)), times(minus(from.y, y), minus(to.x, x)));
  return times(area, corner.depth);
}

function colorOf(packed: v128, shift: i32): v128 {
  return toFloats(v128.and(i32x4.shr_u(packed, shift), i32x4.splat(1023)));
}

/** Fills `scratch.s`, `scratch.t` and `scratch.light` for the pixels whose triangles are in `scratch.triangles`. */
export function interpolateBatch(scratch: Scratch, draw: Draw, count: i32): void {
  const a = changetype<Corners>(scratch.map);
  const b = changetype<Corners>(scratch.map + offsetof<Corners>());
  const c = changetype<Corners>(scratch.map + 2 * offsetof<Corners>());
  // A vertex's coordinates take half the room that its point does, so half of a point's address leads to them.
  const toCoordinates = draw.batch.coordinates - <usize>(<i32>draw.batch.points >> 1);
  const width = splat(<f32>draw.texture.width);
  const height = splat(<f32>draw.texture.height);
  for (let at = 0; at < 4 * count; at += 16) {
    const triangles = scratch.triangles + at;
    inline.always(gatherCorners(a, triangles, offsetof<BinnedTriangle>("a"), toCoordinates));
    inline.always(gatherCorners(b, triangles, offsetof<BinnedTriangle>("b"), toCoordinates));
    inline.always(gatherCorners(c, triangles, offsetof<BinnedTriangle>("c"), toCoordinates));
    const x = v128.load(scratch.x + at);
    const y = v128.load(scratch.y + at);
    const ofA = inline.always(weightOf(a, b, c, x, y));
    const ofB = inline.always(weightOf(b, c, a, x, y));
    const ofC = inline.always(weightOf(c, a, b, x, y));
    const perWeight = over(splat(1), plus(ofA, plus(ofB, ofC)));
    v128.store(scratch.s + at, times(dots(ofA, ofB, ofC, a.u, b.u, c.u), times(perWeight, width)));
    v128.store(scratch.t + at, times(dots(ofA, ofB, ofC, a.v, b.v, c.v), times(perWeight, height)));
    const scale = times(perWeight, splat(1 / PACKED_LIGHT_ONE));
    const red = dots(ofA, ofB, ofC, colorOf(a.light, 0), colorOf(b.light, 0), colorOf(c.light, 0));
    const green = dots(ofA, ofB, ofC, colorOf(a.light, 10), colorOf(b.light, 10), colorOf(c.light, 10));
    const blue = dots(ofA, ofB, ofC, colorOf(a.light, 20), colorOf(b.light, 20), colorOf(c.light, 20));
    inline.always(storeLight(scratch, at >> 2, times(red, scale), times(green, scale), times(blue, scale)));
  }
}
