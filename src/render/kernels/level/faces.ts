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
import { createPatch } from "../surfaces/tiled-image";
import { cornerAt, Image, Surface, world } from "./records";

/** Texture coordinates are cut off here, which keeps sums of them inside 32 bits. */
const MAX_TEXEL = <f32>(1 << 28);
/** Four texels of the smallest mip level, so that no four that are built together lie on both sides of a luxel. */
const ANCHOR_SPACING = 4 << (MIP_LEVELS - 1);

/** A ball round a polygon: its centre, then its radius. */
export function ballRound(corners: usize, count: i32): v128 {
  let least = cornerAt(corners, 0);
  let greatest = least;
  for (let i = 1; i < count; i++) {
    least = lesser(least, cornerAt(corners, i));
    greatest = greater(greatest, cornerAt(corners, i));
  }
  const half = scaled(minus(greatest, least), 0.5);
  return withW(plus(least, half), lengthOf(half));
}

export function defineSurface(index: i32, material: i32, mapping: usize): void {
  const surface = nth(world.surfaces, index);
  surface.material = nth(world.materials, material);
  surface.s = withW(v128.load(mapping), -load<f32>(mapping, 12));
  surface.t = withW(v128.load(mapping, 16), -load<f32>(mapping, 28));
  surface.placement = world.inPlace;
}

export function defineFace(index: i32, plane: usize, corners: usize, cornerCount: i32, surface: i32, cell: i32): void {
  const face = nth(world.faces, index);
  face.plane = v128.load(plane);
  face.corners = corners;
  face.cornerCount = cornerCount;
  face.surface = nth(world.surfaces, surface);
  face.cellNumber = cell;
}

/** Measures a surface by its face, and moves its coordinates to an anchor there. */
export function outlineSurface(index: i32, faceIndex: i32): void {
  const surface = nth(world.surfaces, index);
  const face = nth(world.faces, faceIndex);
  let least = splat(MAX_TEXEL);
  let greatest = splat(-MAX_TEXEL);
  for (let i = 0; i < face.cornerCount; i++) {
    const corner = cornerAt(face.corners, i);
    const texel = f32x4(distanceTo(surface.s, corner), distanceTo(surface.t, corner), 0, 0);
    least = lesser(least, texel);
    greatest = greater(greatest, texel);
  }
  least = i32x4.trunc_sat_f32x4_s(f32x4.floor(greater(splat(-MAX_TEXEL), least)));
  greatest = i32x4.max_s(least, i32x4.trunc_sat_f32x4_s(f32x4.ceil(lesser(splat(MAX_TEXEL), greatest))));
  surface.anchorS = i32x4.extract_lane(least, 0) & -ANCHOR_SPACING;
  surface.anchorT = i32x4.extract_lane(least, 1) & -ANCHOR_SPACING;
  surface.leastS = i32x4.extract_lane(least, 0) - surface.anchorS;
  surface.leastT = i32x4.extract_lane(least, 1) - surface.anchorT;
  surface.greatestS = i32x4.extract_lane(greatest, 0) - surface.anchorS;
  surface.greatestT = i32x4.extract_lane(greatest, 1) - surface.anchorT;
  surface.s = withW(surface.s, getW(surface.s) + <f32>surface.anchorS);
  surface.t = withW(surface.t, getW(surface.t) + <f32>surface.anchorT);
  surface.face = face;
  surface.ball = ballRound(face.corners, face.cornerCount);
  invertMapping(surface, face.plane);
}

/** Three planes meet in a point: those of s, of t and of the face. */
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
): void {
  const surface = nth(world.surfaces, index);
  surface.baked = luxels;
  surface.bakedDirections = directions;
  surface.styles = styles;
  surface.luxelShift = shift;
  surface.luxelS = surface.anchorS - (originS << shift);
  surface.luxelT = surface.anchorT - (originT << shift);
  surface.luxels = createPatch(width, height, 8);
  if (!exists(surface.material.normalMap) && surface.material.specular <= 0) return;
  surface.directions = allocateRecords<Image>(1);
  memory.copy(changetype<usize>(surface.directions), changetype<usize>(surface.luxels), offsetof<Image>());
  surface.directions.data = allocate(8 * width * height);
}
