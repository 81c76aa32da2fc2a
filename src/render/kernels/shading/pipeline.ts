// The fragment shaders of the general path. Each kind of draw is a series of stages over the scratch rows.

import { exists } from "../../../geometry/kernels/references";
import { lesser, minLane, minus, over, plus, scaled, splat, times } from "../../../geometry/kernels/vector";
import { MIP_LEVELS } from "../../../level/constants";
import { startTimer, stopTimer } from "../core/frame";
import { Filter, input, Paint } from "../core/input";
import { wrapped } from "../core/math";
import { nth } from "../core/memory";
import { DEPTH_RATIO_PER_MIP, Draw, Shader } from "../draws/draw";
import { applyMark, hasGlowingMark } from "../effects/marks";
import { isStylized, stylizeLight } from "../effects/stylize";
import { Counter } from "../layout";
import { isGlossy, MaterialKind, SolidPattern } from "../level/materials";
import { Image, Surface } from "../level/records";
import { cachedImageOf } from "../surfaces/cache";
import { interpolateAt, isLit, UNIT_LIGHT } from "../surfaces/lightmap";
import { interpolateBatch } from "./batch-spans";
import { mixPixels, OPAQUE, weightsOf } from "./colors";
import { valueInRows } from "./gradients";
import { addMeshSpecular, interpolateLight, lightNormals, readMeshNormals } from "./mesh-lighting";
import { sampleRow } from "./sampler";
import { Scratch } from "./scratch";
import { paintSky } from "./sky";
import { paintSolid } from "./solid-texture";
import { addSpecular, readSurfaceNormals, tiltNormals } from "./specular";
import { applyIlluminationMap, applyNormalMap, fillLight, modulate } from "./texel-lighting";
import { warpCoordinates } from "./warp";

/** Fills `scratch.color` for the pixels in `scratch.x`, `scratch.y` and `scratch.depth`. */
export function runShader(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  if (draw.shader === Shader.Backdrop || draw.shader === Shader.Line) {
    for (let i = 0; i < count; i += 4) v128.store(scratch.color + 4 * i, i32x4.splat(OPAQUE));
  } else if (draw.shader === Shader.Sky) {
    paintSky(scratch, draw, count);
  } else if (draw.shader === Shader.Batch) {
    interpolateBatch(scratch, draw, count);
    paintInstance(scratch, draw, mip, count);
  } else {
    findCoordinates(scratch, draw, count);
    if (draw.shader === Shader.PortalTexture)
      sampleRow(scratch.color, scratch, draw.texture, 1, 0, 0, false, true, count);
    else if (exists(draw.surface)) paintSurface(scratch, draw, mip, count);
    else paintInstance(scratch, draw, mip, count);
  }
}

function findCoordinates(scratch: Scratch, draw: Draw, count: i32): void {
  const s = draw.s;
  const t = draw.t;
  for (let at = 0; at < 4 * count; at += 16) {
    const z = over(splat(1), v128.load(scratch.depth + at));
    v128.store(scratch.s + at, times(valueInRows(scratch, s, at), z));
    v128.store(scratch.t + at, times(valueInRows(scratch, t, at), z));
  }
}

function paintSurface(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  const surface = draw.surface;
  const material = draw.material;
  if (material.kind === MaterialKind.Liquid) warpCoordinates(scratch.s, scratch.t, surface, count);
  if (draw.shader === Shader.Cached) sampleColor(scratch, draw, mip, count);
  else paintUncached(scratch, draw, mip, count);
  if (!isGlossy(material) || input.paint === Paint.Unlit) return;

  const hasHighlights = material.specular > 0 && isLit(surface);
  if (hasHighlights) {
    sampleLuxels(scratch.light, scratch, surface, surface.luxels, count);
    sampleLuxels(scratch.direction, scratch, surface, surface.directions, count);
  }
  if (exists(material.normalMap)) sampleTexture(scratch.map, scratch, draw, material.normalMap, mip, count);
  if (exists(material.illuminationMap))
    sampleTexture(scratch.gloss, scratch, draw, material.illuminationMap, mip, count);
  readSurfaceNormals(scratch, exists(material.normalMap), count);
  if (surface.smoothNormals !== 0) tiltNormals(scratch, draw, count);
  addSpecular(scratch, draw, hasHighlights, count);
}

/** What the surface cache would hold, worked out for each pixel instead. */
function paintUncached(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  const surface = draw.surface;
  const material = draw.material;
  const lit = isLit(surface);
  if (lit) sampleLuxels(scratch.light, scratch, surface, surface.luxels, count);
  else fillLight(scratch.light, i16x8.splat(<i16>UNIT_LIGHT), count);
  if (lit && exists(material.normalMap)) sampleLuxels(scratch.direction, scratch, surface, surface.directions, count);

  if (material.pattern === SolidPattern.None) sampleColor(scratch, draw, mip, count);
  else paintSolid(scratch.color, scratch.s, scratch.t, surface, <f32>(1 << mip), count);
  if (lit && exists(material.normalMap)) {
    sampleTexture(scratch.map, scratch, draw, material.normalMap, mip, count);
    applyNormalMap(scratch.light, scratch.map, scratch.direction, count);
  }
  for (let mark = surface.marks; exists(mark); mark = mark.next) applyMark(scratch, mark, mip, 0, count);
  if (lit && isStylized(material)) stylizeLight(scratch.light, 0, material, count);
  if (lit && exists(material.illuminationMap)) {
    sampleTexture(scratch.map, scratch, draw, material.illuminationMap, mip, count);
    applyIlluminationMap(scratch.light, scratch.map, count);
  }
  const isSimple = !draw.texture.hasGlowOrHoles && !hasGlowingMark(surface);
  modulate(scratch.color, scratch.color, scratch.light, isSimple, count);
}

function paintInstance(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  const material = draw.material;
  sampleColor(scratch, draw, mip, count);
  if (draw.shader === Shader.Phong) {
    readMeshNormals(scratch, draw, count);
    lightNormals(scratch, draw, count);
  } else if (draw.shader === Shader.Gouraud) {
    interpolateLight(scratch, draw, count);
  }
  if (material.lit && isStylized(material)) {
    const timer = startTimer();
    stylizeLight(scratch.light, draw.shader === Shader.Phong ? scratch.gloss : 0, material, count);
    stopTimer(timer, Counter.StylizeTime, Counter.EntitiesTime);
  }
  if (exists(material.illuminationMap)) {
    sampleTexture(scratch.map, scratch, draw, material.illuminationMap, mip, count);
    applyIlluminationMap(scratch.light, scratch.map, count);
    memory.copy(scratch.gloss, scratch.map, 4 * count);
  }
  modulate(scratch.color, scratch.color, scratch.light, !draw.texture.hasGlowOrHoles, count);
  if (draw.shader === Shader.Phong && isGlossy(material)) addMeshSpecular(scratch, draw, count);
}

export function sampleTexture(dst: usize, scratch: Scratch, draw: Draw, texture: Image, mip: i32, count: i32): void {
  const image = nth(texture, mip);
  const surface = draw.surface;
  const left = exists(surface) ? <f32>wrapped(surface.anchorS >> mip, image.width) : 0;
  const top = exists(surface) ? <f32>wrapped(surface.anchorT >> mip, image.height) : 0;
  const filters = input.isFiltered && (exists(surface) || !draw.material.pixelated);
  sampleRow(dst, scratch, image, 1 / <f32>(1 << mip), left, top, true, filters, count);
}

function sampleLevel(dst: usize, scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  if (draw.shader !== Shader.Cached) {
    sampleTexture(dst, scratch, draw, draw.texture, mip, count);
    return;
  }
  const cached = cachedImageOf(draw.surface, mip);
  sampleRow(
    dst,
    scratch,
    cached,
    1 / <f32>(1 << mip),
    <f32>-cached.left,
    <f32>-cached.top,
    false,
    input.isFiltered,
    count,
  );
}

/** The 1/z at which a mip level gives way to the next. */
export function endOfMip(draw: Draw, mip: i32): f32 {
  let depth = draw.mipDepth;
  for (let i = 0; i < mip; i++) depth *= DEPTH_RATIO_PER_MIP;
  return depth;
}

export function blendsMips(mip: i32): bool {
  return input.filter === Filter.Trilinear && mip < MIP_LEVELS - 1;
}

function sampleColor(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  sampleLevel(scratch.color, scratch, draw, mip, count);
  if (!blendsMips(mip)) return;
  // The next level's share grows from 0 where this one begins to 1 where it ends.
  const end = endOfMip(draw, mip);
  const start = end / DEPTH_RATIO_PER_MIP;
  let farthest = splat(start);
  for (let at = 0; at < 4 * count; at += 16) farthest = lesser(farthest, v128.load(scratch.depth + at));
  if (minLane(farthest) >= start) return;
  sampleLevel(scratch.map, scratch, draw, mip + 1, count);
  for (let at = 0; at < 4 * count; at += 16) {
    const weights = weightsOf(scaled(minus(splat(start), v128.load(scratch.depth + at)), 1 / (start - end)));
    v128.store(
      scratch.color + at,
      inline.always(mixPixels(v128.load(scratch.color + at), v128.load(scratch.map + at), weights)),
    );
  }
}

/** Light changes slowly, so it is read once for every four pixels. */
function sampleLuxels(dst: usize, scratch: Scratch, surface: Surface, luxels: Image, count: i32): void {
  const scale = splat(1 / <f32>(1 << surface.luxelShift));
  const anchor = f32x4(<f32>surface.luxelS, <f32>surface.luxelT, 0, 0);
  for (let i = 0; i < count; i += 4) {
    const texel = v128.load32_lane(scratch.t + 4 * i, v128.load32_zero(scratch.s + 4 * i, 4), 1, 4);
    const light = inline.always(interpolateAt(luxels, times(plus(texel, anchor), scale)));
    v128.store(dst + 8 * i, light);
    v128.store(dst + 8 * i, light, 16);
  }
}
