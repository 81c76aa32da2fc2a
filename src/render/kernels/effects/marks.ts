// A mark is an image projected on a surface: a decal, which changes its texels, or a shadow, which changes its light.
// Marks are drawn into the surface cache. So they are clipped to their faces and lit, fogged and mirrored with them, and
// a mark that stays as it is costs no time in the pixels' loops.
//
// Nothing remembers where a mark lies. Each pass places all marks anew on the surfaces that it draws. Every row of
// tiles in a cached image keeps a hash of the marks that it was built with, and where that changes, the tiles under the
// old marks and the new are built again.

import { exists, none } from "../../../geometry/kernels/references";
import {
  allX,
  allY,
  allZ,
  clamped,
  distanceTo,
  dot,
  getW,
  greater,
  lesser,
  minus,
  mix,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
  withW,
} from "../../../geometry/kernels/vector";
import { MAX_CORNERS, MIP_LEVELS } from "../../../level/constants";
import { allocateForFrame, hasRoom } from "../core/memory";
import { bottomOf, leftOf, rightOf, topOf, widened } from "../core/window";
import { Material } from "../level/materials";
import { cornerAt, Image, Surface, TiledImage, Transform } from "../level/records";
import { FIXED_UNIT, fetch, locate, packedPair, toFixed } from "../shading/sampler";
import { Scratch } from "../shading/scratch";
import { endEarlyShading } from "../shading/threads";
import { cachedImageOf } from "../surfaces/cache";
import { hashOfVector, mixHash } from "../surfaces/dynamic-lights";
import { invalidateInRow, rowMarksOf, tileRowCount, tilesBetween, tilesUnder } from "../surfaces/tiled-image";
import { applyDecal } from "./decals";
import { receiverCount, receivingSurface } from "./receivers";
import { applyShadow } from "./shadows";

/** A box, as three planes. The distance from each runs from 0 to 1 through it: across the image, down it, and in depth. */
@unmanaged
export class Projector {
  u: v128;
  v: v128;
  w: v128;

  coordinatesOf(point: v128): v128 {
    return f32x4(distanceTo(this.u, point), distanceTo(this.v, point), distanceTo(this.w, point), 0);
  }

  stepOf(step: v128): v128 {
    return f32x4(dot(this.u, step), dot(this.v, step), dot(this.w, step), 0);
  }
}

@unmanaged
export class Mark {
  /** The projector's coordinates of the texel (s, t) are `atAnchor + s * perS + t * perT`. */
  atAnchor: v128;
  perS: v128;
  perT: v128;
  /** The full-size texels that it may change, with right and bottom inclusive. */
  window: v128;
  image: Image;
  /** None for a shadow. */
  material: Material;
  strength: f32;
  /** For a shadow: the depth of its projector in units, and the share of that which its caster takes. */
  depth: f32;
  casterShare: f32;
  hash: i32;
  next: Mark;
}

/** The plane whose distance runs from 0 to 1 as a point's place along a unit direction goes from `start` to `end`. */
export function planeBetween(direction: v128, start: f32, end: f32): v128 {
  return scaled(withW(direction, start), 1 / (end - start));
}

function planeInModel(transform: Transform, plane: v128): v128 {
  const normal = f32x4(dot(plane, transform.forward), dot(plane, transform.left), dot(plane, transform.up), 0);
  return withW(normal, -distanceTo(plane, transform.origin));
}

export function projectorInModel(dst: Projector, source: Projector, transform: Transform): void {
  dst.u = planeInModel(transform, source.u);
  dst.v = planeInModel(transform, source.v);
  dst.w = planeInModel(transform, source.w);
}

/** A convex polygon gains at most a corner from each of a box's sides, but one from a damaged level may gain more. */
const MAX_POINTS = MAX_CORNERS + 16;
const POINTS = memory.data(16 * MAX_POINTS, 16);
const SPARE_POINTS = memory.data(16 * MAX_POINTS, 16);

/** Of the part of a face that the last mark covers, whose corners are in POINTS. */
let pointCount = 0;
let middle: v128 = f32x4(0, 0, 0, 0);

/** Keeps the part of a polygon that is in front of a plane, and returns its number of points. */
function clipBy(dst: usize, points: usize, count: i32, plane: v128): i32 {
  if (count === 0) return 0;
  let kept = 0;
  let from = cornerAt(points, count - 1);
  let fromDistance = distanceTo(plane, from);
  for (let i = 0; i < count && kept < MAX_POINTS - 1; i++) {
    const to = cornerAt(points, i);
    const toDistance = distanceTo(plane, to);
    if (fromDistance >= 0 !== toDistance >= 0) {
      v128.store(dst + 16 * kept++, mix(from, to, splat(fromDistance / (fromDistance - toDistance))));
    }
    if (toDistance >= 0) v128.store(dst + 16 * kept++, to);
    from = to;
    fromDistance = toDistance;
  }
  return kept;
}

/** Leaves in POINTS the part of a polygon whose distance from a plane is from 0 to 1. */
function clipToSlab(points: usize, count: i32, plane: v128): i32 {
  const farSide = withW(f32x4.neg(plane), -getW(plane) - 1);
  return clipBy(POINTS, SPARE_POINTS, clipBy(SPARE_POINTS, points, count, plane), farSide);
}

/** None if the face misses the projector, which is in the coordinates of its model. */
export function createMark(surface: Surface, projector: Projector): Mark {
  let count = clipToSlab(surface.face.corners, surface.face.cornerCount, projector.u);
  count = clipToSlab(POINTS, clipToSlab(POINTS, count, projector.v), projector.w);
  if (count < 3 || !hasRoom()) return none<Mark>();

  let mins = splat(Infinity);
  let maxs = splat(-Infinity);
  let sum = splat(0);
  for (let i = 0; i < count; i++) {
    const point = cornerAt(POINTS, i);
    const texel = f32x4(distanceTo(surface.s, point), distanceTo(surface.t, point), 0, 0);
    mins = lesser(mins, texel);
    maxs = greater(maxs, texel);
    sum = plus(sum, point);
  }
  const mark = allocateForFrame<Mark>();
  mark.window = i32x4.trunc_sat_f32x4_s(f32x4.floor(clamped(v128.shuffle<f32>(mins, maxs, 0, 1, 4, 5), -1e9, 1e9)));
  pointCount = count;
  middle = scaled(sum, 1 / <f32>count);
  mark.atAnchor = projector.coordinatesOf(surface.corner);
  mark.perS = projector.stepOf(surface.alongS);
  mark.perT = projector.stepOf(surface.alongT);
  mark.material = none<Material>();
  return mark;
}

/** Five points on the mark that was created last: its middle, and then four towards its corners. */
export function pointInMark(which: i32): v128 {
  return which === 0 ? middle : mix(middle, cornerAt(POINTS, ((which - 1) * pointCount) / 4), splat(0.75));
}

/** It goes beneath the surface's other marks. `imageHash` must change whenever its image does. */
export function addMark(surface: Surface, mark: Mark, imageHash: i32): void {
  const hash = mixHash(imageHash, reinterpret<i32>(mark.strength));
  mark.hash = hashOfVector(hashOfVector(hashOfVector(hash, mark.atAnchor), mark.perS), mark.perT);
  mark.next = surface.marks;
  surface.marks = mark;
}

/** The texels of a cached image that a mark may change, inclusive. They reach past the face's edge, as filters do. */
export function texelsOfMark(mark: Mark, cached: TiledImage, mip: i32): v128 {
  const corner = i32x4(cached.left, cached.top, cached.left, cached.top);
  return i32x4.sub(widened(i32x4.shr_s(mark.window, mip), 2), corner);
}

function refreshRow(surface: Surface, cached: TiledImage, mip: i32, row: i32): void {
  let hash = 0;
  let shadowed: u64 = 0;
  let covered: u64 = 0;
  for (let mark = surface.marks; exists(mark); mark = mark.next) {
    const tiles = tilesUnder(cached, texelsOfMark(mark, cached, mip));
    if (row < topOf(tiles) || row > bottomOf(tiles)) continue;
    hash = mixHash(hash, mark.hash);
    if (exists(mark.material)) covered |= tilesBetween(leftOf(tiles), rightOf(tiles));
    else shadowed |= tilesBetween(leftOf(tiles), rightOf(tiles));
  }
  const built = rowMarksOf(cached, row);
  if (hash === built.hash) return;
  invalidateInRow(cached, row, built.shadowTiles | built.decalTiles | shadowed | covered);
  built.hash = hash;
  built.shadowTiles = shadowed;
  built.decalTiles = covered;
}

/** Once all marks are placed: invalidates the tiles whose marks have changed. */
export function refreshMarkedTiles(): void {
  endEarlyShading();
  for (let index = 0; index < receiverCount(); index++) {
    const surface = receivingSurface(index);
    for (let mip = 0; mip < MIP_LEVELS; mip++) {
      if (((surface.mipsInUse >> mip) & 1) === 0) continue;
      const cached = cachedImageOf(surface, mip);
      if (!cached.hasMarks && !exists(surface.marks)) continue;
      cached.hasMarks = exists(surface.marks);
      for (let row = 0; row < tileRowCount(cached); row++) refreshRow(surface, cached, mip, row);
    }
  }
}

/**
 * For the texels from `first` up to `end` of `scratch.s` and `scratch.t`: reads an image of the mark into `scratch.map`,
 * and their depths in its projector into `scratch.gloss`. A texel outside the projector gets a depth of -1.
 */
export function sampleMark(scratch: Scratch, mark: Mark, image: Image, first: i32, end: i32): void {
  const data = i32x4.splat(<i32>image.data);
  const last = packedPair(image.width - 1, image.height - 1);
  const steps = packedPair(4, image.pitch);
  const width = <f32>image.width * FIXED_UNIT;
  const height = <f32>image.height * FIXED_UNIT;
  const half = splat(0.5);
  for (let at = 4 * first; at < 4 * end; at += 16) {
    const s = v128.load(scratch.s + at);
    const t = v128.load(scratch.t + at);
    const u = timesPlus(allX(mark.perS), s, timesPlus(allX(mark.perT), t, allX(mark.atAnchor)));
    const v = timesPlus(allY(mark.perS), s, timesPlus(allY(mark.perT), t, allY(mark.atAnchor)));
    const w = timesPlus(allZ(mark.perS), s, timesPlus(allZ(mark.perT), t, allZ(mark.atAnchor)));
    const reach = greater(f32x4.abs(minus(u, half)), greater(f32x4.abs(minus(v, half)), f32x4.abs(minus(w, half))));
    v128.store(scratch.gloss + at, v128.bitselect(w, splat(-1), f32x4.le(reach, half)));
    const column = clamped(minus(times(u, splat(width)), splat(FIXED_UNIT / 2)), 0, width - FIXED_UNIT);
    const row = clamped(minus(times(v, splat(height)), splat(FIXED_UNIT / 2)), 0, height - FIXED_UNIT);
    locate(scratch.addresses + at, data, toFixed(column), toFixed(row), last, steps, true);
  }
  fetch(scratch.map + 4 * first, scratch.addresses + 4 * first, end - first, image.pitch, true);
}

/** Changes `scratch.color` or `scratch.light`, for the texels that `sampleMark` describes. */
export function applyMark(scratch: Scratch, mark: Mark, mip: i32, first: i32, end: i32): void {
  if (exists(mark.material)) applyDecal(scratch, mark, mip, first, end);
  else applyShadow(scratch, mark, first, end);
}

export function hasGlowingMark(surface: Surface): bool {
  for (let mark = surface.marks; exists(mark); mark = mark.next) {
    if (exists(mark.material) && (mark.image.hasGlowOrHoles || !mark.material.lit)) return true;
  }
  return false;
}
