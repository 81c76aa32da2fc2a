// The stages that light texels. They build the surface cache, and shade the pixels of all that is not cached.

import { input, Paint } from "../core/input";
import { LIT_TEXEL } from "../level/textures";
import { UNIT_DIRECTION, UNIT_LIGHT } from "../surfaces/lightmap";
import { inBothHalves, OPAQUE, withAlphaOf } from "./colors";

/** Light alone is shown on this grey, which leaves room for light twice as bright as 1. */
const PLAIN_GREY: u32 = 0x808080;

export function fillLight(dst: usize, light: v128, count: i32): void {
  for (let at = dst; at < dst + 8 * count; at += 16) v128.store(at, light);
}

/** One 16-bit number for each of four pixels, spread over the four channels of the first two, or the last two. */
function forFirstPair(values: v128): v128 {
  const doubled = inBothHalves(values);
  return v128.shuffle<i32>(doubled, doubled, 0, 0, 1, 1);
}

function forSecondPair(values: v128): v128 {
  const doubled = inBothHalves(values);
  return v128.shuffle<i32>(doubled, doubled, 2, 2, 3, 3);
}

/** Light times a factor of which UNIT_LIGHT is 1. */
function scaleLight(light: v128, factor: v128): v128 {
  return i16x8.shl(i16x8.min_s(i16x8.q15mulr_sat_s(light, factor), i16x8.splat(8191)), 2);
}

/** Takes a share, of 32768, from the light of each of four texels. */
export function dimLight(light: usize, shares: v128): void {
  const first = v128.load(light);
  const second = v128.load(light, 16);
  v128.store(light, i16x8.sub(first, i16x8.q15mulr_sat_s(first, forFirstPair(shares))));
  v128.store(light, i16x8.sub(second, i16x8.q15mulr_sat_s(second, forSecondPair(shares))), 16);
}

/** Scales `light` by how far the texels of `normalMap` tilt towards `directions`. A flat normal changes nothing. */
export function applyNormalMap(light: usize, normalMap: usize, directions: usize, count: i32): void {
  const flat = i16x8(128, 128, 255, 0, 128, 128, 255, 0);
  for (let i = 0; i < count; i += 4) {
    const normals = v128.load(normalMap + 4 * i);
    const at = 8 * i;
    const first = i32x4.dot_i16x8_s(i16x8.sub(i16x8.extend_low_i8x16_u(normals), flat), v128.load(directions + at));
    const second = i32x4.dot_i16x8_s(
      i16x8.sub(i16x8.extend_high_i8x16_u(normals), flat),
      v128.load(directions + at, 16),
    );
    const tilts = i32x4.add(v128.shuffle<i32>(first, second, 0, 2, 4, 6), v128.shuffle<i32>(first, second, 1, 3, 5, 7));
    const changes = i32x4.shr_s(tilts, ctz((128 * UNIT_DIRECTION) / UNIT_LIGHT));
    const factors = i32x4.min_s(
      i32x4.max_s(i32x4.add(changes, i32x4.splat(UNIT_LIGHT)), i32x4.splat(0)),
      i32x4.splat(2 * UNIT_LIGHT),
    );
    v128.store(light + at, scaleLight(v128.load(light + at), forFirstPair(factors)));
    v128.store(light + at, scaleLight(v128.load(light + at, 16), forSecondPair(factors)), 16);
  }
}

/** A byte of 0 to 255 as light of 0 to UNIT_LIGHT. */
function byteAsLight(pixels: v128, index: i32): v128 {
  const bytes = v128.and(i32x4.shr_u(pixels, 8 * index), i32x4.splat(255));
  return i32x4.add(i32x4.shl(bytes, 5), i32x4.shr_u(bytes, 3));
}

/** Scales `light` by the green of an illumination map, and adds its red as emission. */
export function applyIlluminationMap(light: usize, map: usize, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const texels = v128.load(map + 4 * i);
    const emission = byteAsLight(texels, 0);
    const diffuse = byteAsLight(texels, 1);
    const at = light + 8 * i;
    v128.store(at, i16x8.add_sat_s(scaleLight(v128.load(at), forFirstPair(diffuse)), forFirstPair(emission)));
    v128.store(at, i16x8.add_sat_s(scaleLight(v128.load(at, 16), forSecondPair(diffuse)), forSecondPair(emission)), 16);
  }
}

/** Four texels times the light of the first two and of the last two. Their fourth bytes are left meaningless. */
export function litTexels(texels: v128, first: v128, second: v128): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_low_i8x16_u(texels), 2), first),
    i16x8.q15mulr_sat_s(i16x8.shl(i16x8.extend_high_i8x16_u(texels), 2), second),
  );
}

/** A glowing texel is at least at its own colour. The fourth byte becomes 0 in a hole, and 255 elsewhere. */
export function litWithGlowAndHoles(texels: v128, first: v128, second: v128): v128 {
  const glow = i32x4.shr_u(i8x16.sub_sat_u(texels, i8x16.splat(<i8>LIT_TEXEL)), 24);
  const minLight = i32x4.add(i32x4.shl(glow, 6), i32x4.shr_u(i32x4.add(glow, i32x4.splat(1)), 1));
  const colors = litTexels(
    texels,
    i16x8.max_s(first, forFirstPair(minLight)),
    i16x8.max_s(second, forSecondPair(minLight)),
  );
  return withAlphaOf(colors, i32x4.gt_s(i32x4.shr_u(texels, 24), i32x4.splat(LIT_TEXEL / 2 - 1)));
}

/** Multiplies `colors` by `light`. They are simple if none glows or is a hole. The view of light greys them first. */
export function modulate(dst: usize, colors: usize, light: usize, isSimple: bool, count: i32): void {
  if (input.paint === Paint.Light) greyOut(colors, count);
  for (let at = 0; at < 4 * count; at += 16) {
    const texels = v128.load(colors + at);
    const first = v128.load(light + 2 * at);
    const second = v128.load(light + 2 * at, 16);
    if (isSimple) v128.store(dst + at, v128.or(litTexels(texels, first, second), i32x4.splat(OPAQUE)));
    else v128.store(dst + at, inline.always(litWithGlowAndHoles(texels, first, second)));
  }
}

function greyOut(colors: usize, count: i32): void {
  for (let at = colors; at < colors + 4 * count; at += 16) {
    v128.store(at, v128.bitselect(v128.load(at), i32x4.splat(PLAIN_GREY), i32x4.splat(OPAQUE)));
  }
}
