// Frustum clipping, and the perspective divide: from a polygon or an AABB to its place on the picture.
//
// Polygons are clipped by Sutherland and Hodgman's method to the four sides of the frustum. Those meet at the eye, so
// no near plane is needed. A fifth plane is the mirror or portal that a view looks through. An edge is always cut from
// its inner end, so two faces that share it get the very same point and no crack opens.

import { none } from "../../../geometry/kernels/references";
import {
  allX,
  allY,
  allZ,
  dot,
  getW,
  getZ,
  greater,
  lesser,
  maxLane,
  minLane,
  minus,
  mix,
  over,
  plus,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { MAX_CORNERS } from "../../../level/constants";
import { frame } from "../core/frame";
import { allocate } from "../core/memory";
import { noWindow, pixelsInside, wholePicture, widened } from "../core/window";
import { cornerAt } from "../level/records";
import { TIE_BREAK_X, TIE_BREAK_Y } from "../look";
import { Projection, project } from "./projection";

/** Pixels by which the clipping planes stand outside the picture, so that their rounding never shows. */
const GUARD_BAND: f32 = 4;
const MIN_DEPTH: f32 = 1e-6;
const CLIP_PLANES = 5;
/** Clipping stops short of this on a polygon that is far from convex. */
const MAX_POINTS = 2 * MAX_CORNERS;

/** A polygon that has been clipped to the frustum. There is only one, so it lasts until the next is clipped. */
@unmanaged
export class ScreenPolygon {
  /** The window of the pixels that it may cover, which is empty for one that falls between pixels. */
  bounds: v128;
  /** Each is (x, y, 1/z). While it is being clipped they are still in clip space. */
  points: usize;
  pointCount: i32;
  /** Its range of 1/z. */
  nearest: f32;
  farthest: f32;
  /** Each plane's clipping reads `points` and writes these, and then the two are swapped. */
  sparePoints: usize;
}

const clipped = changetype<ScreenPolygon>(memory.data(offsetof<ScreenPolygon>(), 16));

let clipPlanes: usize = 0;
let limits: v128 = f32x4(0, 0, 0, 0);
let tieBreak: v128 = f32x4(0, 0, 0, 0);

export function createClipper(): void {
  clipped.points = allocate(16 * (MAX_POINTS + 2));
  clipped.sparePoints = allocate(16 * (MAX_POINTS + 2));
  clipPlanes = allocate(16 * CLIP_PLANES);
}

export function fitClipperToPicture(): void {
  const right = <f32>frame.width + GUARD_BAND;
  const bottom = <f32>frame.height + GUARD_BAND;
  tieBreak = f32x4(<f32>TIE_BREAK_X * right, <f32>TIE_BREAK_Y * right, 0, 0);
  limits = f32x4(GUARD_BAND, GUARD_BAND, right, bottom);
  v128.store(clipPlanes, f32x4(1, 0, GUARD_BAND, 0));
  v128.store(clipPlanes, f32x4(0, 1, GUARD_BAND, 0), 16);
  v128.store(clipPlanes, f32x4(-1, 0, right, 0), 32);
  v128.store(clipPlanes, f32x4(0, -1, bottom, 0), 48);
  v128.store(clipPlanes, f32x4(0, 0, 0, 1), 64);
}

/** A bit for each clipping plane that a projected point is outside. */
export function outcodeOf(point: v128): i32 {
  const signed = v128.shuffle<f32>(point, f32x4.neg(point), 0, 1, 4, 5);
  return i32x4.bitmask(timesPlus(allZ(point), limits, signed)) | ((i32x4.bitmask(point) & 8) << 1);
}

/** Returns none where the polygon is wholly outside the frustum. So do `clipTriangle` and `clipQuad`. */
export function projectPolygon(projection: Projection, corners: usize, count: i32): ScreenPolygon {
  const points = clipped.points;
  let outsideAll = -1;
  let outsideAny = 0;
  for (let i = 0; i < count; i++) {
    const point = project(projection, cornerAt(corners, i));
    const outcode = outcodeOf(point);
    outsideAll &= outcode;
    outsideAny |= outcode;
    v128.store(points + 16 * i, point);
  }
  return outsideAll === 0 ? clipAndDivide(clipped, count, outsideAny) : none<ScreenPolygon>();
}

/** For points in clip space, with the union of their outcodes. */
export function clipTriangle(a: v128, b: v128, c: v128, outcodes: i32): ScreenPolygon {
  v128.store(clipped.points, a);
  v128.store(clipped.points, b, 16);
  v128.store(clipped.points, c, 32);
  return clipAndDivide(clipped, 3, outcodes);
}

/** For points in clip space. */
export function clipQuad(a: v128, b: v128, c: v128, d: v128): ScreenPolygon {
  v128.store(clipped.points, a);
  v128.store(clipped.points, b, 16);
  v128.store(clipped.points, c, 32);
  v128.store(clipped.points, d, 48);
  return clipAndDivide(clipped, 4, outcodeOf(a) | outcodeOf(b) | outcodeOf(c) | outcodeOf(d));
}

/** Clips the polygon's first `count` points to the planes in `outcodes`, then does the perspective divide. */
function clipAndDivide(polygon: ScreenPolygon, count: i32, outcodes: i32): ScreenPolygon {
  polygon.pointCount = count;
  for (let left = outcodes; left !== 0; left &= left - 1) {
    clipToPlane(polygon, cornerAt(clipPlanes, ctz(left)));
    if (polygon.pointCount < 3) return none<ScreenPolygon>();
  }
  let mins = splat(Infinity);
  let maxs = splat(-Infinity);
  for (let at = polygon.points, end = at + 16 * polygon.pointCount; at < end; at += 16) {
    const projected = v128.load(at);
    const exact = over(v128.shuffle<f32>(projected, splat(1), 0, 1, 4, 5), greater(splat(MIN_DEPTH), allZ(projected)));
    const point = plus(exact, tieBreak);
    mins = lesser(mins, point);
    maxs = greater(maxs, point);
    v128.store(at, point);
  }
  polygon.bounds = pixelsInside(v128.shuffle<f32>(mins, maxs, 0, 1, 4, 5));
  polygon.nearest = getZ(maxs);
  polygon.farthest = getZ(mins);
  return polygon;
}

function planeDistance(plane: v128, point: v128): f32 {
  return dot(plane, point) + getW(plane) * getW(point);
}

function cut(inner: v128, innerHeight: f32, outer: v128, outerHeight: f32): v128 {
  return mix(inner, outer, splat(innerHeight / (innerHeight - outerHeight)));
}

function clipToPlane(polygon: ScreenPolygon, plane: v128): void {
  const points = polygon.points;
  const pointCount = polygon.pointCount;
  const kept = polygon.sparePoints;
  let count = 0;
  let previous = cornerAt(points, pointCount - 1);
  let previousHeight = planeDistance(plane, previous);
  for (let i = 0; i < pointCount && count < MAX_POINTS; i++) {
    const point = cornerAt(points, i);
    const height = planeDistance(plane, point);
    if (height >= 0) {
      if (previousHeight < 0) v128.store(kept + 16 * count++, cut(point, height, previous, previousHeight));
      v128.store(kept + 16 * count++, point);
    } else if (previousHeight >= 0) {
      v128.store(kept + 16 * count++, cut(previous, previousHeight, point, height));
    }
    previous = point;
    previousHeight = height;
  }
  polygon.sparePoints = points;
  polygon.points = kept;
  polygon.pointCount = count;
}

function areAllNegative(a: v128, b: v128): bool {
  return i32x4.bitmask(v128.and(a, b)) === 15;
}

/** A window round an AABB, which is empty only where the AABB is outside the frustum. */
export function projectAabb(projection: Projection, mins: v128, maxs: v128): v128 {
  const size = minus(maxs, mins);
  const base = project(projection, mins);
  const alongX = times(projection.perX, allX(size));
  const alongY = times(projection.perY, allY(size));
  const alongZ = times(projection.perZ, allZ(size));
  // One lane for each corner of the box's floor; then the same for its top.
  const takesX = f32x4(0, 1, 0, 1);
  const takesY = f32x4(0, 0, 1, 1);
  const floorX = timesPlus(allX(alongX), takesX, timesPlus(allX(alongY), takesY, allX(base)));
  const floorY = timesPlus(allY(alongX), takesX, timesPlus(allY(alongY), takesY, allY(base)));
  const floorZ = timesPlus(allZ(alongX), takesX, timesPlus(allZ(alongY), takesY, allZ(base)));
  const topX = plus(floorX, allX(alongZ));
  const topY = plus(floorY, allY(alongZ));
  const topZ = plus(floorZ, allZ(alongZ));

  const right = allZ(limits);
  const bottom = splat(getW(limits));
  if (
    areAllNegative(floorZ, topZ) ||
    areAllNegative(floorX, topX) ||
    areAllNegative(floorY, topY) ||
    areAllNegative(minus(times(floorZ, right), floorX), minus(times(topZ, right), topX)) ||
    areAllNegative(minus(times(floorZ, bottom), floorY), minus(times(topZ, bottom), topY))
  ) {
    return noWindow();
  }
  if (v128.any_true(f32x4.lt(lesser(floorZ, topZ), splat(1)))) return wholePicture();

  const x0 = over(floorX, floorZ);
  const x1 = over(topX, topZ);
  const y0 = over(floorY, floorZ);
  const y1 = over(topY, topZ);
  const left = minLane(lesser(x0, x1));
  const top = minLane(lesser(y0, y1));
  return widened(pixelsInside(f32x4(left, top, maxLane(greater(x0, x1)), maxLane(greater(y0, y1)))), 1);
}
