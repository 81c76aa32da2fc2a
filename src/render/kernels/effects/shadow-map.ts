// A caster's shadow map: a small picture of it from its light, in parallel projection. Its polygons are rasterized into
// a depth buffer of twice the map's size, which is then averaged and blurred. A texel of the map holds
//
//   red    coverage, blurred a little, for where the shadow touches its caster
//   green  coverage, blurred more, for where it falls farther off
//   blue   the depth of the caster's lit side, from 0 at its nearest point to 255 at its farthest

import { exists, none } from "../../../geometry/kernels/references";
import {
  allW,
  allX,
  allY,
  allZ,
  combine,
  cross,
  dot,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  minus,
  normalized,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
  withW,
} from "../../../geometry/kernels/vector";
import { clampInteger, columnsFrom, rounded, wrapped } from "../core/math";
import { allocate, nth } from "../core/memory";
import { pictureSeen, textureOfPicture } from "../draws/billboard";
import { Instance, isHidden, Shape } from "../draws/instance";
import { detailWithin, placeVertices } from "../draws/mesh";
import { vertexAt } from "../draws/pose";
import { Material, textureOf } from "../level/materials";
import { cornerAt, Image, Orientation, Picture, Surface, world } from "../level/records";
import { LIT_TEXEL, texelAddress } from "../level/textures";
import { pointToWorld } from "../level/transform";
import { leafAt } from "../level/tree";
import { project, projectStep, setProjection } from "../visibility/projection";
import { RenderView } from "../visibility/view";
import { Aabb } from "./receivers";

export const MAP_SIZE = 48;
/** Texels left clear at each side, for the blur to spread into. */
const MARGIN = 4;
const SAMPLES = 2 * MAP_SIZE;
const BLUR_RADIUS = 3;
/** Units across the smallest map, so that its blur is never narrower than the texels that it falls on. */
const MIN_SIDE: f32 = 32;
/** Units by which a coarser level of detail may be off. The blur hides that much. */
const UNSEEN_ERROR: f32 = 2;
const EMPTY: f32 = 1e9;
/** A barycentric weight may be this far below 0, so that rounding leaves no gap between two triangles. */
const ON_EDGE: f32 = 1e-4;

@unmanaged
export class ShadowMap extends Image {
  /** The light's axes in the world: across the map, down it, and the way that the light travels. */
  across: v128;
  down: v128;
  along: v128;
  /** The map's top left corner at the caster's nearest depth, in the world. */
  corner: v128;
  /** The mean of the caster's lit side, from which a receiver must be in sight. */
  source: v128;
  /** In units. `side` is 0 if nothing of the caster stops light. */
  side: f32;
  casterDepth: f32;
  /** Of all that it was drawn from. */
  hash: i32;
  owner: i32;
  usedIn: i32;
}

let depthBuffer: usize = 0;
/** Two pictures with a vector for each texel, as the blur goes from one to the other. */
let coverage: usize = 0;
let halfBlurred: usize = 0;

/** From the world to the light's axes, in units from the caster's origin. Its one instance is the caster. */
export const light = changetype<RenderView>(memory.data(offsetof<RenderView>(), 16));
const bounds = changetype<Aabb>(memory.data(offsetof<Aabb>(), 16));
/** From the light's axes to the depth buffer's columns and rows, and to depths from 0 to 1. */
let scale: v128 = f32x4(0, 0, 0, 0);
let offset: v128 = f32x4(0, 0, 0, 0);
/** A caster's polygons are gone through twice: first for their bounds, and then to draw them. */
let isMeasuring = false;

export function createShadowBuffers(): void {
  const pitch = 16 * MAP_SIZE;
  depthBuffer = allocate(4 * (SAMPLES * SAMPLES + 4));
  coverage = allocate(pitch * MAP_SIZE);
  // It has clear rows above and below, for the blur of its columns to read.
  halfBlurred = allocate(pitch * (MAP_SIZE + 2 * BLUR_RADIUS)) + pitch * BLUR_RADIUS;
}

function stopsLight(material: Material): bool {
  return material.lit && !material.additive && material.opacity >= 0.5;
}

/** The texture whose holes let light through, if the material has one. */
function cutoutOf(material: Material, caster: Instance): Image {
  return material.isOpaque ? none<Image>() : textureOf(material, caster.isSwitched);
}

function isHole(cutout: Image, texel: v128): bool {
  const x = wrapped(<i32>Mathf.floor(getX(texel)), cutout.width);
  const y = wrapped(<i32>Mathf.floor(getY(texel)), cutout.height);
  return <i32>load<u8>(texelAddress(cutout, x, y), 3) < LIT_TEXEL / 2;
}

/** Takes corners in the light's axes, and their texels in `cutout` if there is one. Both sides of it stop light. */
function addTriangle(p: v128, q: v128, r: v128, cutout: Image, texelP: v128, texelQ: v128, texelR: v128): void {
  if (isMeasuring) {
    bounds.include(lesser(p, lesser(q, r)), greater(p, greater(q, r)));
    return;
  }
  const a = timesPlus(p, scale, offset);
  const toB = times(minus(q, p), scale);
  const toC = times(minus(r, p), scale);
  const area = getX(toB) * getY(toC) - getY(toB) * getX(toC);
  const last = splat(<f32>SAMPLES - 1);
  const mins = rounded(f32x4.ceil(lesser(last, greater(splat(0), plus(a, lesser(splat(0), lesser(toB, toC)))))));
  const maxs = rounded(f32x4.floor(lesser(last, greater(splat(0), plus(a, greater(splat(0), greater(toB, toC)))))));
  if (!(Mathf.abs(area) > 1e-6) || (i32x4.bitmask(i32x4.gt_s(mins, maxs)) & 3) !== 0) return;

  // The lanes are a sample's three barycentric weights, and its depth.
  const perArea: f32 = 1 / area;
  const perX = stepOf(getY(toC) * perArea, -getY(toB) * perArea, toB, toC);
  const perY = stepOf(-getX(toC) * perArea, getX(toB) * perArea, toB, toC);
  const left = i32x4.extract_lane(mins, 0);
  const top = i32x4.extract_lane(mins, 1);
  const atA = f32x4(1, 0, 0, getZ(a));
  const first = timesPlus(perX, splat(<f32>left - getX(a)), timesPlus(perY, splat(<f32>top - getY(a)), atA));
  const start = depthBuffer + 4 * (top * SAMPLES + left);
  const size = i32x4.sub(maxs, mins);
  const columns = i32x4.extract_lane(size, 0) + 1;
  const rows = i32x4.extract_lane(size, 1) + 1;
  if (exists(cutout)) fillWithHoles(start, columns, rows, first, perX, perY, cutout, texelP, texelQ, texelR);
  else fill(start, columns, rows, first, perX, perY);
}

/** Four columns at a time. Those that overhang the triangle's bounds are outside it too. */
function fill(start: usize, columns: i32, rows: i32, first: v128, perX: v128, perY: v128): void {
  for (let column = 0; column < columns; column += 4) {
    const x = columnsFrom(column);
    let a = timesPlus(allX(perX), x, allX(first));
    let b = timesPlus(allY(perX), x, allY(first));
    let c = timesPlus(allZ(perX), x, allZ(first));
    let depth = timesPlus(allW(perX), x, allW(first));
    let at = start + 4 * column;
    const end = at + 4 * SAMPLES * rows;
    do {
      // A lane of all ones is NaN, which `lesser` passes over.
      const isOutside = f32x4.lt(lesser(a, lesser(b, c)), splat(-ON_EDGE));
      v128.store(at, lesser(v128.load(at), v128.or(depth, isOutside)));
      a = plus(a, allX(perY));
      b = plus(b, allY(perY));
      c = plus(c, allZ(perY));
      depth = plus(depth, allW(perY));
      at += 4 * SAMPLES;
    } while (at < end);
  }
}

function fillWithHoles(
  start: usize,
  columns: i32,
  rows: i32,
  first: v128,
  perX: v128,
  perY: v128,
  cutout: Image,
  texelP: v128,
  texelQ: v128,
  texelR: v128,
): void {
  for (let row = 0; row < rows; row++) {
    let sample = timesPlus(perY, splat(<f32>row), first);
    for (let at = start + 4 * SAMPLES * row, end = at + 4 * columns; at < end; at += 4) {
      const depth = f32x4.extract_lane(sample, 3);
      const isNearest = (i32x4.bitmask(f32x4.lt(sample, splat(-ON_EDGE))) & 7) === 0 && depth < load<f32>(at);
      if (isNearest && !isHole(cutout, combine(sample, texelP, texelQ, texelR))) store<f32>(at, depth);
      sample = plus(sample, perX);
    }
  }
}

function stepOf(ofB: f32, ofC: f32, toB: v128, toC: v128): v128 {
  return f32x4(-ofB - ofC, ofB, ofC, ofB * getZ(toB) + ofC * getZ(toC));
}

function sizeOf(cutout: Image): v128 {
  return exists(cutout) ? f32x4(<f32>cutout.width, <f32>cutout.height, 0, 0) : splat(0);
}

function addMesh(caster: Instance): void {
  const mesh = detailWithin(nth(world.meshes, caster.asset), UNSEEN_ERROR / caster.scale);
  const skin = clampInteger(caster.skin, 0, mesh.skinCount - 1);
  for (let i = 0; i < mesh.partCount; i++) {
    const part = nth(mesh.firstPart, i);
    const material = nth(part.material, skin);
    if (!stopsLight(material) || isHidden(caster, i)) continue;
    if (isMeasuring) {
      placeVertices(light, caster, mesh, part);
      for (let at = part.firstVertex; at < part.endVertex; at++)
        bounds.include(vertexAt(at).projected, vertexAt(at).projected);
      continue;
    }
    const cutout = cutoutOf(material, caster);
    const size = sizeOf(cutout);
    for (let at = part.triangles, end = at + 12 * part.triangleCount; at < end; at += 12) {
      const a = vertexAt(load<i32>(at));
      const b = vertexAt(load<i32>(at, 4));
      const c = vertexAt(load<i32>(at, 8));
      const texelA = times(v128.load64_zero(a.coordinates), size);
      const texelB = times(v128.load64_zero(b.coordinates), size);
      const texelC = times(v128.load64_zero(c.coordinates), size);
      addTriangle(a.projected, b.projected, c.projected, cutout, texelA, texelB, texelC);
    }
  }
}

function texelAt(surface: Surface, point: v128): v128 {
  const s = dot(surface.s, point) - f32x4.extract_lane(surface.s, 3) + <f32>surface.anchorS;
  return f32x4(s, dot(surface.t, point) - f32x4.extract_lane(surface.t, 3) + <f32>surface.anchorT, 0, 0);
}

function addBrushModel(caster: Instance): void {
  const model = nth(world.models, caster.asset);
  for (let i = 0; i < model.faceCount; i++) {
    const face = nth(model.firstFace, i);
    const surface = face.surface;
    if (!stopsLight(surface.material)) continue;
    const cutout = cutoutOf(surface.material, caster);
    const a = cornerAt(face.corners, 0);
    for (let corner = 2; corner < face.cornerCount; corner++) {
      const b = cornerAt(face.corners, corner - 1);
      const c = cornerAt(face.corners, corner);
      addTriangle(
        project(light, pointToWorld(caster, a)),
        project(light, pointToWorld(caster, b)),
        project(light, pointToWorld(caster, c)),
        cutout,
        texelAt(surface, a),
        texelAt(surface, b),
        texelAt(surface, c),
      );
    }
  }
}

/** A sprite turns to the light as it would to an eye. */
export function pictureInLight(caster: Instance, toLight: v128): Picture {
  return pictureSeen(plus(caster.origin, scaled(toLight, 64)), caster);
}

function addSprite(caster: Instance, toLight: v128): void {
  const picture = pictureInLight(caster, toLight);
  if (!stopsLight(picture.material)) return;
  const cutout = textureOfPicture(picture, caster);
  const isFixed = nth(world.sprites, caster.asset).orientation === Orientation.Fixed;
  const right = scaled(isFixed ? projectStep(light, f32x4.neg(caster.left)) : f32x4(1, 0, 0, 0), caster.scale);
  const up = scaled(projectStep(light, isFixed ? caster.up : f32x4(0, 0, 1, 0)), caster.scale);
  const topLeft = plus(scaled(right, picture.left), scaled(up, picture.top));
  const across = scaled(right, picture.right - picture.left);
  const bottomLeft = minus(topLeft, scaled(up, picture.top - picture.bottom));
  const last = scaled(sizeOf(cutout), 0.999);
  const lastColumn = f32x4(getX(last), 0, 0, 0);
  const lastRow = f32x4(0, getY(last), 0, 0);
  addTriangle(topLeft, plus(topLeft, across), bottomLeft, cutout, splat(0), lastColumn, lastRow);
  addTriangle(plus(bottomLeft, across), plus(topLeft, across), bottomLeft, cutout, last, lastColumn, lastRow);
}

function addCaster(caster: Instance, toLight: v128): void {
  if (caster.shape === Shape.Model) addBrushModel(caster);
  else if (caster.shape === Shape.Mesh) addMesh(caster);
  else addSprite(caster, toLight);
}

/** Fits the map round `bounds`. */
function frameCaster(dst: ShadowMap, origin: v128): void {
  const size = minus(bounds.maxs, bounds.mins);
  const middle = scaled(plus(bounds.mins, bounds.maxs), 0.5);
  dst.side = Mathf.max(MIN_SIDE, (Mathf.max(getX(size), getY(size)) * <f32>MAP_SIZE) / <f32>(MAP_SIZE - 2 * MARGIN));
  dst.casterDepth = Mathf.max(getZ(size), 1);
  const corner = f32x4(getX(middle) - dst.side / 2, getY(middle) - dst.side / 2, getZ(bounds.mins), 0);
  dst.corner = plus(origin, combine(corner, dst.across, dst.down, dst.along));
  scale = f32x4(<f32>SAMPLES / dst.side, <f32>SAMPLES / dst.side, 1 / dst.casterDepth, 0);
  // Sample i is taken half way between i and i + 1.
  offset = minus(f32x4(-0.5, -0.5, 0, 0), times(corner, scale));
}

/** Averages each four samples. What of a door has slid into a wall is left out, since the wall hides it from the light. */
function findCoverage(dst: ShadowMap, isDoor: bool): void {
  const perTexel = f32x4(dst.side / <f32>MAP_SIZE, dst.side / <f32>MAP_SIZE, dst.casterDepth, 0);
  let places = splat(0);
  memory.fill(coverage, 0, 16 * MAP_SIZE * MAP_SIZE);
  for (let y = MARGIN; y < MAP_SIZE - MARGIN; y++) {
    for (let x = MARGIN; x < MAP_SIZE - MARGIN; x++) {
      const at = depthBuffer + 8 * (y * SAMPLES + x);
      const depths = v128.load64_lane(at + 4 * SAMPLES, v128.load64_zero(at), 1);
      const isCovered = f32x4.lt(depths, splat(EMPTY));
      if (!v128.any_true(isCovered)) continue;
      const count = <f32>popcnt(i32x4.bitmask(isCovered));
      const covered = v128.and(depths, isCovered);
      const depth = (dot(covered, splat(1)) + f32x4.extract_lane(covered, 3)) / count;
      const place = f32x4(<f32>x + 0.5, <f32>y + 0.5, depth, 1);
      if (isDoor && leafAt(pointAt(dst, times(place, perTexel))).blocksLight) continue;
      places = plus(places, place);
      v128.store(coverage + 16 * (y * MAP_SIZE + x), scaled(f32x4(1, 1, depth, 0), count / 4));
    }
  }
  const total = f32x4.extract_lane(places, 3);
  if (total === 0) dst.side = 0;
  else dst.source = pointAt(dst, times(scaled(places, 1 / total), perTexel));
}

/** Takes units along the light's axes from the map's corner. */
export function pointAt(map: ShadowMap, place: v128): v128 {
  return plus(map.corner, combine(place, map.across, map.down, map.along));
}

/** One texel of a blur along `step` bytes: by 1 2 1 in the first lane, and by 1 2 3 4 3 2 1 in the others. */
function blurredAt(at: usize, step: i32): v128 {
  let sum = times(v128.load(at), f32x4(0.5, 0.25, 0.25, 0));
  sum = timesPlus(plus(v128.load(at - step), v128.load(at + step)), f32x4(0.25, 0.1875, 0.1875, 0), sum);
  sum = timesPlus(plus(v128.load(at - 2 * step), v128.load(at + 2 * step)), f32x4(0, 0.125, 0.125, 0), sum);
  return timesPlus(plus(v128.load(at - 3 * step), v128.load(at + 3 * step)), f32x4(0, 0.0625, 0.0625, 0), sum);
}

function blurInto(dst: ShadowMap): void {
  const pitch = 16 * MAP_SIZE;
  // A row's blur reads on into the margins of the rows beside it, which are clear.
  for (let at = MARGIN * pitch; at < (MAP_SIZE - MARGIN) * pitch; at += 16) {
    v128.store(halfBlurred + at, inline.always(blurredAt(coverage + at, 16)));
  }
  for (let y = 0; y < MAP_SIZE; y++) {
    for (let x = 0; x < MAP_SIZE; x++) {
      const sums = inline.always(blurredAt(halfBlurred + y * pitch + 16 * x, pitch));
      const divisors = v128.shuffle<f32>(splat(1), greater(splat(1e-6), sums), 0, 0, 5, 0);
      const whole = rounded(scaled(f32x4.div(sums, divisors), 255));
      const halves = i16x8.narrow_i32x4_s(whole, whole);
      v128.store32_lane(texelAddress(dst, x, y), i8x16.narrow_i16x8_u(halves, halves), 0);
    }
  }
}

/** `toLight` is a unit vector. */
export function drawShadowMap(dst: ShadowMap, caster: Instance, toLight: v128): void {
  dst.along = withW(f32x4.neg(toLight), 0);
  // The slight lean gives a light that is straight overhead a way across too.
  dst.across = normalized(cross(dst.along, f32x4(1e-4, 0, 1, 0)));
  dst.down = cross(dst.along, dst.across);
  setProjection(light, caster.origin, dst.across, dst.down, dst.along);

  isMeasuring = true;
  bounds.clear();
  addCaster(caster, toLight);
  dst.side = 0;
  if (!(getX(bounds.mins) <= getX(bounds.maxs))) return;
  frameCaster(dst, caster.origin);

  isMeasuring = false;
  for (let at = depthBuffer; at < depthBuffer + 4 * SAMPLES * SAMPLES; at += 16) v128.store(at, splat(EMPTY));
  addCaster(caster, toLight);
  findCoverage(dst, caster.shape === Shape.Model);
  blurInto(dst);
}
