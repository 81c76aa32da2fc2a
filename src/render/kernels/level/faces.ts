// Faces, their surfaces and their lightmaps.

import { exists } from "../../../geometry/kernels/references";
import {
  cross,
  distanceTo,
  dot,
  getW,
  greater,
  lengthOf,
  lesser,
  minus,
  normalized,
  plus,
  scaled,
  splat,
  withW,
} from "../../../geometry/kernels/vector";
import { MIP_LEVELS } from "../../../level/constants";
import { allocate, allocateRecords, nth } from "../core/memory";
import { createTiledImage } from "../surfaces/tiled-image";
import { cornerAt, Image, Surface, world } from "./records";

/** Texture coordinates are cut off here, which keeps sums of them inside 32 bits. */
const MAX_TEXEL = <f32>(1 << 28);
/**
 * The cache builds four texels at once. With anchors this far apart, the four lie between the same two luxels at every
 * mip level.
 */
const ANCHOR_SPACING = 4 << (MIP_LEVELS - 1);

/** A polygon's bounding sphere: the centre, then the radius. */
export function boundingSphere(corners: usize, count: i32): v128 {
  let mins = cornerAt(corners, 0);
  let maxs = mins;
  for (let i = 1; i < count; i++) {
    mins = lesser(mins, cornerAt(corners, i));
    maxs = greater(maxs, cornerAt(corners, i));
  }
  const half = scaled(minus(maxs, mins), 0.5);
  return withW(plus(mins, half), lengthOf(half));
}

export function defineSurface(index: i32, material: i32, mapping: usize): void {
  const surface = nth(world.surfaces, index);
  surface.material = nth(world.materials, material);
  surface.s = withW(v128.load(mapping), -load<f32>(mapping, 12));
  surface.t = withW(v128.load(mapping, 16), -load<f32>(mapping, 28));
  surface.transform = world.identity;
}

export function defineFace(index: i32, plane: usize, corners: usize, cornerCount: i32, surface: i32, cell: i32): void {
  const face = nth(world.faces, index);
  face.plane = v128.load(plane);
  face.corners = corners;
  face.cornerCount = cornerCount;
  face.surface = nth(world.surfaces, surface);
  face.cellNumber = cell;
}

/** Finds a surface's extents from its face, and makes its texture coordinates count from an anchor there. */
export function measureSurface(index: i32, faceIndex: i32): void {
  const surface = nth(world.surfaces, index);
  const face = nth(world.faces, faceIndex);
  let mins = splat(MAX_TEXEL);
  let maxs = splat(-MAX_TEXEL);
  for (let i = 0; i < face.cornerCount; i++) {
    const corner = cornerAt(face.corners, i);
    const texel = f32x4(distanceTo(surface.s, corner), distanceTo(surface.t, corner), 0, 0);
    mins = lesser(mins, texel);
    maxs = greater(maxs, texel);
  }
  mins = i32x4.trunc_sat_f32x4_s(f32x4.floor(greater(splat(-MAX_TEXEL), mins)));
  maxs = i32x4.max_s(mins, i32x4.trunc_sat_f32x4_s(f32x4.ceil(lesser(splat(MAX_TEXEL), maxs))));
  surface.anchorS = i32x4.extract_lane(mins, 0) & -ANCHOR_SPACING;
  surface.anchorT = i32x4.extract_lane(mins, 1) & -ANCHOR_SPACING;
  surface.minS = i32x4.extract_lane(mins, 0) - surface.anchorS;
  surface.minT = i32x4.extract_lane(mins, 1) - surface.anchorT;
  surface.maxS = i32x4.extract_lane(maxs, 0) - surface.anchorS;
  surface.maxT = i32x4.extract_lane(maxs, 1) - surface.anchorT;
  surface.s = withW(surface.s, getW(surface.s) + <f32>surface.anchorS);
  surface.t = withW(surface.t, getW(surface.t) + <f32>surface.anchorT);
  surface.face = face;
  surface.sphere = boundingSphere(face.corners, face.cornerCount);
  invertMapping(surface, face.plane);
}

/** Finds the map from (s, t) back to space. The point is where three planes meet: those of s, of t and of the face. */
function invertMapping(surface: Surface, plane: v128): void {
  const inverse: f32 = 1 / dot(surface.s, cross(surface.t, plane));
  surface.alongS = scaled(cross(surface.t, plane), inverse);
  surface.alongT = scaled(cross(plane, surface.s), inverse);
  const inPlane = plus(scaled(surface.alongS, getW(surface.s)), scaled(surface.alongT, getW(surface.t)));
  surface.corner = plus(inPlane, scaled(cross(surface.s, surface.t), inverse * getW(plane)));
  surface.tangent = normalized(surface.alongS);
  const across = cross(plane, surface.tangent);
  surface.bitangent = dot(across, surface.alongT) < 0 ? across : f32x4.neg(across);
}

export function defineLightmap(
  index: i32,
  originS: i32,
  originT: i32,
  width: i32,
  height: i32,
  shift: i32,
  styles: u32,
  luxels: usize,
  directions: usize,
  gains: usize,
): void {
  const surface = nth(world.surfaces, index);
  surface.baked = luxels;
  surface.bakedDirections = directions;
  surface.bakedGains = gains;
  surface.styles = styles;
  surface.luxelShift = shift;
  surface.luxelS = surface.anchorS - (originS << shift);
  surface.luxelT = surface.anchorT - (originT << shift);
  surface.luxels = createTiledImage(width, height, 8);
  if (!exists(surface.material.normalMap) && surface.material.specular <= 0) return;
  surface.directions = allocateRecords<Image>(1);
  memory.copy(changetype<usize>(surface.directions), changetype<usize>(surface.luxels), offsetof<Image>());
  surface.directions.data = allocate(8 * width * height);
}

export function defineSmoothNormals(index: i32, planes: usize): void {
  nth(world.surfaces, index).smoothNormals = planes;
}
