// Rasterizes a batch (draws/batch.ts) in one band, into a visibility buffer: each pixel keeps only the 1/z and the address
// of its nearest triangle. The pixels that then pass the band's depth test are shaded once each, however many triangles
// covered them.
//
// A triangle is drawn by edge functions (Pineda, 1988), a column of four rows at a time. The buffer is stored
// by columns to match, so a small triangle is one short loop with no branch inside it. Set-up would cost more than
// that loop, so it is done for four triangles at once.

import { exists } from "../../../geometry/kernels/references";
import {
  dots,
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
} from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT, frame } from "../core/frame";
import { columnsFrom, rounded, toFloats } from "../core/math";
import { nth } from "../core/memory";
import { wOfFour, xOfFour, yOfFour, zOfFour } from "../core/transpose";
import { Batch, BatchPart, PACKED_LIGHT_ONE, pointOf, SCANNED_AT_ONCE } from "../draws/batch";
import { Draw } from "../draws/draw";
import { storeLight } from "./mesh-lighting";
import { BandSpans, COLUMN_BYTES, Scratch } from "./scratch";

/** In a column, the rows' triangles come after their depths. */
const TRIANGLES: usize = 4 * BAND_ROWS;

/** How many triangles are gathered before they are set up and filled. */
const QUEUED = 64;
/** Edge functions are multiples of 1/256. This makes 0 positive, so that the sign alone says what is inside. */
const ON_EDGE: f32 = 1.0 / 512;
/** Columns by which rounding may have moved the place where an edge crosses a row. */
const CROSSING_ERROR: f32 = 1.0 / 64;

/** Four triangles, one in each lane, in four rows of a band. A, B and C are the edge functions. */
@unmanaged
class Setup {
  /** In the top row, at the first column. */
  startA: v128;
  startB: v128;
  startC: v128;
  startDepth: v128;
  perColumnA: v128;
  perColumnB: v128;
  perColumnC: v128;
  perColumnDepth: v128;
  perRowA: v128;
  perRowB: v128;
  perRowC: v128;
  perRowDepth: v128;
  /** The addresses of the first and last columns in the buffer, and of the triangle. */
  first: v128;
  last: v128;
  triangle: v128;
}

/** The state of one batch in one band. */
@unmanaged
class Raster {
  /** The first and last columns that may be drawn, and the band's top row, each in all lanes. */
  left: v128;
  right: v128;
  top: v128;
  /** The least and the greatest column that any triangle has reached so far. */
  lefts: v128;
  rights: v128;
  columns: usize;
  nextSetup: Setup;
  /** The end of a list of addresses, each that of a set-up plus four times a lane that has pixels. */
  nextLane: usize;
}

/** Narrows the spans to the columns that it drew in. Returns false where the batch has nothing in their band. */
export function rasterizeBatch(scratch: Scratch, batch: Batch, spans: BandSpans): bool {
  const band = spans.top >> BAND_SHIFT;
  let part = batch.parts;
  while (exists(part) && !reaches(part, band)) part = part.next;
  if (!exists(part)) return false;
  let left = frame.width;
  let right = 0;
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    left = min(left, spans.left(ctz(rowsLeft)));
    right = max(right, spans.right(ctz(rowsLeft)));
  }
  // Pixels are read in fours, which overhang the spans. Those that are empty name a triangle too, to be safe to read.
  const anyTriangle = i32x4.splat(<i32>part.triangles);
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
  const raster = changetype<Raster>(scratch.map);
  raster.left = splat(<f32>left);
  raster.right = raster.lefts = splat(<f32>(right - 1));
  raster.top = splat(<f32>spans.top);
  raster.rights = splat(0);
  raster.columns = columns;
  const queue = scratch.s;
  let end = queue;
  for (; exists(part); part = part.next) {
    if (!reaches(part, band)) continue;
    for (let first = 0; first < part.triangleCount; first += SCANNED_AT_ONCE) {
      const triangles = part.triangles + 12 * first;
      for (let bits = inline.always(trianglesIn(part, first, band)); bits !== 0; bits &= bits - 1, end += 4)
        store<usize>(end, triangles + 12 * ctz(bits));
      if (end < queue + 4 * QUEUED) continue;
      drawQueue(scratch, raster, batch, queue, end);
      end = queue;
    }
  }
  drawQueue(scratch, raster, batch, queue, end);
  spans.lefts = i16x8.max_s(spans.lefts, i16x8.splat(<i16>minLane(raster.lefts)));
  spans.rights = i16x8.min_s(spans.rights, i16x8.splat(<i16>(maxLane(raster.rights) + 1)));
  return true;
}

function reaches(part: BatchPart, band: i32): bool {
  return part.firstBand <= band && band <= part.lastBand;
}

/** A bit for each of the triangles from `first` on, set if it reaches the band. */
function trianglesIn(part: BatchPart, first: i32, band: i32): i32 {
  const firsts = part.firstBands + 2 * first;
  const lasts = part.lastBands + 2 * first;
  const bands = i16x8.splat(<i16>band);
  const low = i8x16.narrow_i16x8_s(misses(firsts, lasts, bands), misses(firsts + 16, lasts + 16, bands));
  const high = i8x16.narrow_i16x8_s(misses(firsts + 32, lasts + 32, bands), misses(firsts + 48, lasts + 48, bands));
  const present = -1 >>> max(0, first + SCANNED_AT_ONCE - part.triangleCount);
  return present & ~(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16));
}

function misses(firsts: usize, lasts: usize, bands: v128): v128 {
  return v128.or(i16x8.gt_s(v128.load(firsts), bands), i16x8.gt_s(bands, v128.load(lasts)));
}

/**
 * Set-up is a long chain of arithmetic with no branch, so the processor overlaps that of several triangles. Were each
 * filled at once, every loop whose length it mispredicts would wait for the whole chain.
 */
function drawQueue(scratch: Scratch, raster: Raster, batch: Batch, queue: usize, end: usize): void {
  if (end === queue) return;
  // The last triangle is repeated to make up a four, and drawing it twice changes nothing.
  v128.store(end, v128.load32_splat(end - 4));
  raster.nextSetup = changetype<Setup>(scratch.span);
  raster.nextLane = scratch.t;
  for (let at = queue; at < end; at += 16) setUpFour(raster, batch, at);
  fillLanes(scratch.t, raster.nextLane);
}

/** `queue` is the address of four triangles' addresses. */
function setUpFour(dst: Raster, batch: Batch, queue: usize): void {
  const points = batch.points;
  const second = batch.second;
  const third = <usize>12 - second;
  const t0 = load<usize>(queue);
  const t1 = load<usize>(queue, 4);
  const t2 = load<usize>(queue, 8);
  const t3 = load<usize>(queue, 12);
  const a0 = v128.load(pointOf(points, t0));
  const a1 = v128.load(pointOf(points, t1));
  const a2 = v128.load(pointOf(points, t2));
  const a3 = v128.load(pointOf(points, t3));
  let ax = xOfFour(a0, a1, a2, a3);
  const ay = minus(yOfFour(a0, a1, a2, a3), dst.top);
  const aDepth = zOfFour(a0, a1, a2, a3);
  const b0 = v128.load(pointOf(points, t0 + second));
  const b1 = v128.load(pointOf(points, t1 + second));
  const b2 = v128.load(pointOf(points, t2 + second));
  const b3 = v128.load(pointOf(points, t3 + second));
  let bx = xOfFour(b0, b1, b2, b3);
  const by = minus(yOfFour(b0, b1, b2, b3), dst.top);
  const bDepth = zOfFour(b0, b1, b2, b3);
  const c0 = v128.load(pointOf(points, t0 + third));
  const c1 = v128.load(pointOf(points, t1 + third));
  const c2 = v128.load(pointOf(points, t2 + third));
  const c3 = v128.load(pointOf(points, t3 + third));
  let cx = xOfFour(c0, c1, c2, c3);
  const cy = minus(yOfFour(c0, c1, c2, c3), dst.top);
  const cDepth = zOfFour(c0, c1, c2, c3);
  const origin = f32x4.ceil(greater(dst.left, lesser(ax, lesser(bx, cx))));
  const width = minus(lesser(dst.right, greater(ax, greater(bx, cx))), origin);
  const topRow = f32x4.ceil(lesser(ay, lesser(by, cy)));
  const bottomRow = f32x4.floor(greater(ay, greater(by, cy)));
  ax = minus(ax, origin);
  bx = minus(bx, origin);
  cx = minus(cx, origin);

  // A corner's edge function is twice the area of the triangle that a point makes with the other two.
  const edgeA = minus(times(bx, cy), times(by, cx));
  const edgeB = minus(times(cx, ay), times(cy, ax));
  const edgeC = minus(times(ax, by), times(ay, bx));
  const perColumnA = minus(by, cy);
  const perColumnB = minus(cy, ay);
  const perColumnC = minus(ay, by);
  const perRowA = minus(cx, bx);
  const perRowB = minus(ax, cx);
  const perRowC = minus(bx, ax);
  const area = plus(edgeA, plus(edgeB, edgeC));
  const riseB = over(minus(bDepth, aDepth), area);
  const riseC = over(minus(cDepth, aDepth), area);
  const perColumnDepth = timesPlus(perColumnB, riseB, times(perColumnC, riseC));
  const perRowDepth = timesPlus(perRowB, riseB, times(perRowC, riseC));

  const zero = splat(0);
  const onEdge = splat(ON_EDGE);
  const error = splat(CROSSING_ERROR);
  for (let row = 0; row < BAND_ROWS; row += 4) {
    const rows = splat(<f32>row);
    const upper = greater(rows, topRow);
    const lower = lesser(splat(<f32>(row + 3)), bottomRow);
    // A slanting triangle fills little of its width in four rows. Every edge rules out the columns in which it is
    // negative even in the best of them: those before its crossing if it rises to the right, or else those after.
    const crossingA = crossingOf(edgeA, perColumnA, perRowA, upper, lower);
    const crossingB = crossingOf(edgeB, perColumnB, perRowB, upper, lower);
    const crossingC = crossingOf(edgeC, perColumnC, perRowC, upper, lower);
    let from = greater(zero, v128.and(crossingA, f32x4.gt(perColumnA, zero)));
    from = greater(from, v128.and(crossingB, f32x4.gt(perColumnB, zero)));
    from = greater(from, v128.and(crossingC, f32x4.gt(perColumnC, zero)));
    // A lane of all ones is NaN, which `lesser` passes over.
    let to = lesser(width, v128.or(crossingA, f32x4.ge(perColumnA, zero)));
    to = lesser(to, v128.or(crossingB, f32x4.ge(perColumnB, zero)));
    to = lesser(to, v128.or(crossingC, f32x4.ge(perColumnC, zero)));
    from = f32x4.ceil(minus(from, error));
    to = f32x4.floor(plus(to, error));
    const hasPixels = v128.and(f32x4.le(from, to), f32x4.le(upper, lower));

    const setup = dst.nextSetup;
    const startB = timesPlus(perColumnB, from, timesPlus(perRowB, rows, edgeB));
    const startC = timesPlus(perColumnC, from, timesPlus(perRowC, rows, edgeC));
    setup.startA = plus(timesPlus(perColumnA, from, timesPlus(perRowA, rows, edgeA)), onEdge);
    setup.startB = plus(startB, onEdge);
    setup.startC = plus(startC, onEdge);
    setup.startDepth = timesPlus(startB, riseB, timesPlus(startC, riseC, aDepth));
    setup.perColumnA = perColumnA;
    setup.perColumnB = perColumnB;
    setup.perColumnC = perColumnC;
    setup.perColumnDepth = perColumnDepth;
    setup.perRowA = perRowA;
    setup.perRowB = perRowB;
    setup.perRowC = perRowC;
    setup.perRowDepth = perRowDepth;
    const first = plus(origin, from);
    const last = plus(origin, to);
    const start = i32x4.splat(<i32>dst.columns + 4 * row);
    setup.first = i32x4.add(start, i32x4.shl(rounded(first), ctz(<i32>COLUMN_BYTES)));
    setup.last = i32x4.add(start, i32x4.shl(rounded(last), ctz(<i32>COLUMN_BYTES)));
    setup.triangle = v128.load(queue);
    dst.lefts = lesser(dst.lefts, v128.or(first, v128.not(hasPixels)));
    dst.rights = greater(dst.rights, v128.and(last, hasPixels));
    dst.nextLane = listLanes(dst.nextLane, changetype<usize>(setup), i32x4.bitmask(hasPixels));
    dst.nextSetup = nth(setup, 1);
  }
}

/** The column at which an edge function is 0, in whichever of two rows it is greater. */
function crossingOf(edge: v128, perColumn: v128, perRow: v128, upper: v128, lower: v128): v128 {
  return over(plus(edge, greater(times(perRow, upper), times(perRow, lower))), f32x4.neg(perColumn));
}

/** Each lane is written, and kept only if its bit is set, so there is no branch to mispredict. Returns the new end. */
function listLanes(end: usize, setup: usize, bits: i32): usize {
  let at = end;
  store<usize>(at, setup);
  at += (bits << 2) & 4;
  store<usize>(at, setup + 4);
  at += (bits << 1) & 4;
  store<usize>(at, setup + 8);
  at += bits & 4;
  store<usize>(at, setup + 12);
  return at + ((bits >> 1) & 4);
}

/** Two columns a turn. One beyond the last is harmless, for the buffer overhangs the spans. */
function fillLanes(start: usize, end: usize): void {
  const rows = columnsFrom(0);
  for (let entry = start; entry < end; entry += 4) {
    const lane = load<usize>(entry);
    let a = timesPlus(
      v128.load32_splat(lane, offsetof<Setup>("perRowA")),
      rows,
      v128.load32_splat(lane, offsetof<Setup>("startA")),
    );
    let b = timesPlus(
      v128.load32_splat(lane, offsetof<Setup>("perRowB")),
      rows,
      v128.load32_splat(lane, offsetof<Setup>("startB")),
    );
    let c = timesPlus(
      v128.load32_splat(lane, offsetof<Setup>("perRowC")),
      rows,
      v128.load32_splat(lane, offsetof<Setup>("startC")),
    );
    let depth = timesPlus(
      v128.load32_splat(lane, offsetof<Setup>("perRowDepth")),
      rows,
      v128.load32_splat(lane, offsetof<Setup>("startDepth")),
    );
    const stepA = v128.load32_splat(lane, offsetof<Setup>("perColumnA"));
    const stepB = v128.load32_splat(lane, offsetof<Setup>("perColumnB"));
    const stepC = v128.load32_splat(lane, offsetof<Setup>("perColumnC"));
    const stepDepth = v128.load32_splat(lane, offsetof<Setup>("perColumnDepth"));
    const triangle = v128.load32_splat(lane, offsetof<Setup>("triangle"));
    const last = load<usize>(lane, offsetof<Setup>("last"));
    let at = load<usize>(lane, offsetof<Setup>("first"));
    do {
      inline.always(plot(at, v128.or(a, v128.or(b, c)), depth, triangle));
      a = plus(a, stepA);
      b = plus(b, stepB);
      c = plus(c, stepC);
      depth = plus(depth, stepDepth);
      inline.always(plot(at + COLUMN_BYTES, v128.or(a, v128.or(b, c)), depth, triangle));
      a = plus(a, stepA);
      b = plus(b, stepB);
      c = plus(c, stepC);
      depth = plus(depth, stepDepth);
      at += 2 * COLUMN_BYTES;
    } while (at <= last);
  }
}

/** Four pixels of a column. `signs` are set outside the triangle. Positive floats compare as integers do. */
function plot(at: usize, signs: v128, depth: v128, triangle: v128): void {
  const known = v128.load(at);
  const offered = v128.andnot(depth, i32x4.shr_s(signs, 31));
  v128.store(at, i32x4.max_s(known, offered));
  v128.store(at, v128.bitselect(triangle, v128.load(at, TRIANGLES), i32x4.gt_s(offered, known)), TRIANGLES);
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

/** `field` is where the corner is in a triangle. */
function gatherCorners(dst: Corners, triangles: usize, field: usize, points: usize, coordinates: usize): void {
  const first = load<i32>(load<usize>(triangles) + field);
  const second = load<i32>(load<usize>(triangles, 4) + field);
  const third = load<i32>(load<usize>(triangles, 8) + field);
  const fourth = load<i32>(load<usize>(triangles, 12) + field);
  const a = v128.load(points + 16 * first);
  const b = v128.load(points + 16 * second);
  const c = v128.load(points + 16 * third);
  const d = v128.load(points + 16 * fourth);
  dst.x = xOfFour(a, b, c, d);
  dst.y = yOfFour(a, b, c, d);
  dst.depth = zOfFour(a, b, c, d);
  dst.light = wOfFour(a, b, c, d);
  const pairs = v128.load64_lane(coordinates + 8 * second, v128.load64_zero(coordinates + 8 * first), 1);
  const morePairs = v128.load64_lane(coordinates + 8 * fourth, v128.load64_zero(coordinates + 8 * third), 1);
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
  const points = draw.batch.points;
  const coordinates = draw.batch.coordinates;
  const width = splat(<f32>draw.texture.width);
  const height = splat(<f32>draw.texture.height);
  for (let at = 0; at < 4 * count; at += 16) {
    const triangles = scratch.triangles + at;
    inline.always(gatherCorners(a, triangles, 0, points, coordinates));
    inline.always(gatherCorners(b, triangles, 4, points, coordinates));
    inline.always(gatherCorners(c, triangles, 8, points, coordinates));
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
