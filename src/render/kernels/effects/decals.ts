// Decals: a sprite's picture, projected on the faces near a point. It changes their texels before they are lit.

import { exists } from "../../../geometry/kernels/references";
import { cross, dot, getX, getY, minus, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { MIP_LEVELS } from "../../../level/constants";
import { frame } from "../core/frame";
import { nth } from "../core/memory";
import { Material, MaterialKind, textureOf } from "../level/materials";
import { Image, Surface, world } from "../level/records";
import { LIT_TEXEL } from "../level/textures";
import { channel, mixPixels, OPAQUE, scalePixels, weightsOf, withAlphaOf } from "../shading/colors";
import { Scratch } from "../shading/scratch";
import { addMark, createMark, Mark, Projector, planeBetween, sampleMark } from "./marks";
import { nextReceiver, receivingSurface } from "./receivers";

/** Units that a decal reaches in front of its plane and behind it. */
const REACH: f32 = 6;
/** A face that is turned further from the decal than this cosine would smear it. */
const MIN_FACING: f32 = 0.3;

/** See `Decal` in src/world/decal.ts. */
@shared
@unmanaged
class DecalInput {
  origin: v128;
  normal: v128;
  up: v128;
  /** The picture's edges in units from the origin: left, top, right and bottom. */
  edges: v128;
  material: i32;
  model: i32;
  opacity: f32;
}

const decal = changetype<DecalInput>(memory.data(offsetof<DecalInput>(), 16));
const projector = changetype<Projector>(memory.data(offsetof<Projector>(), 16));

export function decalAddress(): usize {
  return changetype<usize>(decal);
}

/** Places the decal that the host has described, beneath those that it placed before. */
export function placeDecal(): void {
  const origin = decal.origin;
  const edges = decal.edges;
  const right = cross(decal.up, decal.normal);
  const across = dot(right, origin);
  const height = dot(decal.up, origin);
  const depth = dot(decal.normal, origin);
  projector.u = planeBetween(right, across + getX(edges), across + f32x4.extract_lane(edges, 2));
  projector.v = planeBetween(decal.up, height + getY(edges), height + f32x4.extract_lane(edges, 3));
  projector.w = planeBetween(decal.normal, depth - REACH, depth + REACH);

  if (decal.model > 0) {
    const model = nth(world.models, decal.model);
    for (let i = 0; i < model.faceCount; i++) {
      const face = nth(model.firstFace, i);
      if (face.surface.checkedIn === frame.number && face.surface.face === face) markSurface(face.surface);
    }
    return;
  }
  const sizes = f32x4.abs(edges);
  const half = f32x4.pmax(sizes, v128.shuffle<f32>(sizes, sizes, 2, 3, 0, 1));
  const reach = plus(
    plus(scaled(f32x4.abs(right), getX(half)), scaled(f32x4.abs(decal.up), getY(half))),
    scaled(f32x4.abs(decal.normal), REACH),
  );
  const mins = minus(origin, reach);
  const maxs = plus(origin, reach);
  for (let index = nextReceiver(0, mins, maxs); index >= 0; index = nextReceiver(index + 1, mins, maxs)) {
    if (receivingSurface(index).transform === world.identity) markSurface(receivingSurface(index));
  }
}

function markSurface(surface: Surface): void {
  if (dot(surface.face.plane, decal.normal) < MIN_FACING || surface.material.kind === MaterialKind.Liquid) return;
  const mark = createMark(surface, projector);
  if (!exists(mark)) return;
  mark.material = nth(world.materials, decal.material);
  mark.image = textureOf(mark.material, false);
  mark.strength = decal.opacity;
  addMark(surface, mark, changetype<i32>(mark.image));
}

/** The mip level of the decal that has about one texel for each of the surface's. */
function imageFor(mark: Mark, mip: i32): Image {
  const size = f32x4(<f32>mark.image.width, <f32>mark.image.height, 0, 0);
  const perS = f32x4.mul(mark.perS, size);
  const perT = f32x4.mul(mark.perT, size);
  let area = Mathf.abs(getX(perS) * getY(perT) - getY(perS) * getX(perT)) * <f32>(1 << (2 * mip));
  let level = 0;
  for (; area > 3 && level < MIP_LEVELS - 1; area /= 4) level++;
  return nth(mark.image, level);
}

function blendDecal(material: Material, under: v128, texels: v128, weights: v128): v128 {
  if (material.multiply) {
    const kept = v128.not(scalePixels(v128.not(texels), weights));
    const low = i16x8.shr_u(i16x8.add(i16x8.extmul_low_i8x16_u(under, kept), i16x8.splat(255)), 8);
    const high = i16x8.shr_u(i16x8.add(i16x8.extmul_high_i8x16_u(under, kept), i16x8.splat(255)), 8);
    return withAlphaOf(i8x16.narrow_i16x8_u(low, high), under);
  }
  if (material.additive) return withAlphaOf(i8x16.add_sat_u(under, scalePixels(texels, weights)), under);
  // The fourth byte is mixed too, so that the decal glows as its own texture does. A hole in a fence stays one.
  const own = i8x16.max_u(texels, i32x4.splat(material.lit ? LIT_TEXEL << 24 : OPAQUE));
  return v128.bitselect(mixPixels(under, own, weights), under, i32x4.shr_s(under, 31));
}

/** Lays a decal over `scratch.color`, for the texels that `sampleMark` describes. */
export function applyDecal(scratch: Scratch, mark: Mark, mip: i32, first: i32, end: i32): void {
  sampleMark(scratch, mark, imageFor(mark, mip), first, end);
  for (let at = 4 * first; at < 4 * end; at += 16) {
    const texels = v128.load(scratch.map + at);
    const solidity = f32x4.pmin(splat(1), scaled(channel(texels, 3), 1 / <f32>LIT_TEXEL));
    const isInside = f32x4.ge(v128.load(scratch.gloss + at), splat(0));
    const weights = weightsOf(v128.and(scaled(solidity, mark.strength), isInside));
    v128.store(scratch.color + at, blendDecal(mark.material, v128.load(scratch.color + at), texels, weights));
  }
}
