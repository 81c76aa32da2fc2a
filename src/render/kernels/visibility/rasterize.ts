// Scan conversion, a band of eight rows at a time. For each band it leaves the first pixel and the end of the
// polygon in every row.
//
// An edge is always followed downwards from its upper point, so the two polygons that share it round it alike:
// each pixel along it goes to exactly one of them.

import { allX, allY, getX, getY, minus, plus, splat, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT } from "../core/frame";
import { columnsFrom, rounded } from "../core/math";
import { allocate } from "../core/memory";
import { bottomOf, topOf } from "../core/window";
import { MAX_PICTURE_SIDE } from "../layout";
import { cornerAt } from "../level/records";
import { ScreenPolygon } from "./clip";

/** A polygon's left and right in each row. There is only one, so it lasts until the next polygon is scanned. */
@unmanaged
export class Extents {
  /** For each band of the picture: eight lefts, then eight rights. Only those from `top` up to `bottom` are set. */
  bands: usize;
  top: i32;
  bottom: i32;

  leftsIn(band: i32): v128 {
    return v128.load(this.bands + 32 * band);
  }

  rightsIn(band: i32): v128 {
    return v128.load(this.bands + 32 * band, 16);
  }
}

const scanned = changetype<Extents>(memory.data(offsetof<Extents>(), 16));

export function createScanner(): void {
  scanned.bands = allocate((32 * MAX_PICTURE_SIDE) / BAND_ROWS);
}

/** A mask of the band's rows that are from `top` up to `bottom`. */
export function rowsBetween(band: i32, top: i32, bottom: i32): v128 {
  const rows = i16x8.add(i16x8.splat(<i16>(band << BAND_SHIFT)), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
  return v128.andnot(i16x8.lt_s(rows, i16x8.splat(<i16>bottom)), i16x8.lt_s(rows, i16x8.splat(<i16>top)));
}

function firstRowBelow(point: v128): i32 {
  return i32x4.extract_lane(rounded(f32x4.ceil(minus(point, splat(0.5)))), 1);
}

/** Scans the rows of a polygon that lie in a window. */
export function scanPolygon(polygon: ScreenPolygon, window: v128, isClockwise: bool): Extents {
  const points = polygon.points;
  const pointCount = polygon.pointCount;
  const extents = scanned.bands;
  const top = topOf(window);
  const bottom = bottomOf(window);
  for (let band = top >> BAND_SHIFT; band << BAND_SHIFT < bottom; band++) {
    v128.store(extents + 32 * band, i16x8.splat(i16.MAX_VALUE));
    v128.store(extents + 32 * band, i16x8.splat(0), 16);
  }
  let from = cornerAt(points, pointCount - 1);
  let fromRow = firstRowBelow(from);
  for (let i = 0; i < pointCount; i++) {
    const to = cornerAt(points, i);
    const toRow = firstRowBelow(to);
    if (fromRow < toRow) scanEdge(extents, from, to, max(top, fromRow), min(bottom, toRow), !isClockwise);
    else if (fromRow > toRow) scanEdge(extents, to, from, max(top, toRow), min(bottom, fromRow), isClockwise);
    from = to;
    fromRow = toRow;
  }
  scanned.top = top;
  scanned.bottom = bottom;
  return scanned;
}

/** Where rounding has made a polygon not quite convex, a row keeps its outermost edges. */
function scanEdge(dst: usize, upper: v128, lower: v128, top: i32, bottom: i32, isLeft: bool): void {
  if (top >= bottom) return;
  const step = minus(lower, upper);
  const slope = splat(getX(step) / getY(step));
  const startX = allX(upper);
  const startY = minus(allY(upper), splat(0.5));
  for (let band = top >> BAND_SHIFT; band << BAND_SHIFT < bottom; band++) {
    const rows = columnsFrom(band << BAND_SHIFT);
    const high = rounded(timesPlus(minus(rows, startY), slope, startX));
    const low = rounded(timesPlus(minus(plus(rows, splat(4)), startY), slope, startX));
    const columns = i16x8.narrow_i32x4_s(high, low);
    const crossed = rowsBetween(band, top, bottom);
    const at = dst + 32 * band;
    if (isLeft) {
      const lefts = v128.load(at);
      v128.store(at, v128.bitselect(i16x8.min_s(lefts, columns), lefts, crossed));
    } else {
      v128.store(at, i16x8.max_s(v128.load(at, 16), v128.and(columns, crossed)), 16);
    }
  }
}
