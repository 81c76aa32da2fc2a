// Sky depends on the direction of a pixel's ray alone: a cube map, or layers that drift across a flattened dome.

import { exists } from "../../../geometry/kernels/references";
import { inverseLengths, scaled, times } from "../../../geometry/kernels/vector";
import { BAND_ROWS } from "../core/frame";
import { input } from "../core/input";
import { Draw } from "../draws/draw";
import { Image } from "../level/records";
import { LIT_TEXEL } from "../level/textures";
import { DOME_FLATNESS, DOME_RADIUS, SKY_DRIFT } from "../look";
import { Mapping, SpanSetup, subdivide, TEXEL } from "./blocks";
import { drawTile } from "./cached-spans";
import { mixPixels, OPAQUE, pixelsOf } from "./colors";
import { copyTile } from "./composite";
import { sampleCube } from "./cube-map";
import { valueInRows } from "./gradients";
import { sampleRow } from "./sampler";
import { BandSpans, CHUNK, Scratch, TILE_PITCH } from "./scratch";

/** Of 256: how much of the fog's colour the sky takes at the thickest, however far its faces happen to be. */
const SKY_FOG: f32 = 96;
/** In pixels. With a shorter focal length, affine subdivision would put visible corners in the clouds. */
const MIN_AFFINE_FOCAL: f32 = 300;

export function paintSky(scratch: Scratch, draw: Draw, count: i32): void {
  const cube = draw.material.environment;
  if (exists(cube)) {
    for (let at = 0; at < 4 * count; at += 16) {
      v128.store(scratch.normalX + at, valueInRows(scratch, draw.rayX, at));
      v128.store(scratch.normalY + at, valueInRows(scratch, draw.rayY, at));
      v128.store(scratch.normalZ + at, valueInRows(scratch, draw.rayZ, at));
    }
    sampleCube(scratch.color, scratch, cube, count);
  } else {
    findDomePoints(scratch, draw, count);
    paintLayers(scratch, draw, count);
  }
  if (input.isFoggy) fogSky(scratch.color, count);
}

function findDomePoints(scratch: Scratch, draw: Draw, count: i32): void {
  const rayX = draw.rayX;
  const rayY = draw.rayY;
  const rayZ = scaled(draw.rayZ, <f32>DOME_FLATNESS);
  for (let at = 0; at < 4 * count; at += 16) {
    const x = valueInRows(scratch, rayX, at);
    const y = valueInRows(scratch, rayY, at);
    const scale = inverseLengths(x, y, valueInRows(scratch, rayZ, at));
    v128.store(scratch.s + at, times(x, scale));
    v128.store(scratch.t + at, times(y, scale));
  }
}

/** How far a layer has drifted, in textures. */
function driftAt(speed: f32): f32 {
  const turns = input.time * speed;
  return turns - Mathf.floor(turns);
}

function sampleLayer(dst: usize, scratch: Scratch, layer: Image, speed: f32, count: i32): void {
  const width = <f32>layer.width;
  const drift = driftAt(speed);
  sampleRow(
    dst,
    scratch,
    layer,
    <f32>DOME_RADIUS * width,
    drift * width,
    drift * <f32>layer.height,
    true,
    input.isFiltered,
    count,
  );
}

function paintLayers(scratch: Scratch, draw: Draw, count: i32): void {
  sampleLayer(scratch.color, scratch, draw.texture, <f32>SKY_DRIFT, count);
  if (!exists(draw.material.clouds)) return;
  sampleLayer(scratch.map, scratch, draw.material.clouds, 2 * <f32>SKY_DRIFT, count);
  coverWithClouds(scratch.color, scratch.map, count);
}

function coverWithClouds(sky: usize, clouds: usize, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const cloud = v128.load(clouds + at);
    const isCloud = i32x4.gt_s(i32x4.shr_u(cloud, 24), i32x4.splat(LIT_TEXEL / 2 - 1));
    v128.store(sky + at, v128.or(v128.bitselect(cloud, v128.load(sky + at), isCloud), i32x4.splat(OPAQUE)));
  }
}

function fogSky(sky: usize, count: i32): void {
  const fog = pixelsOf(input.fogColor);
  const weights = i16x8.splat(<i16>Mathf.min(SKY_FOG, SKY_FOG * 32 * input.fogDensity));
  for (let at = 0; at < 4 * count; at += 16) v128.store(sky + at, mixPixels(v128.load(sky + at), fog, weights));
}

/** Whether it is two layers of the usual sizes, on a picture whose sixteen pixels span a small angle. */
export function canSubdivideSky(draw: Draw): bool {
  const width = draw.texture.width;
  const isUsual =
    exists(draw.material.clouds) && !exists(draw.material.environment) && width <= 1024 && popcnt(width) === 1;
  return isUsual && !draw.isOverlay && input.focal >= MIN_AFFINE_FOCAL;
}

export function drawSubdividedSky(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  setUpLayer(scratch.setup(0), draw, draw.texture, <f32>SKY_DRIFT);
  setUpLayer(scratch.setup(1), draw, draw.material.clouds, 2 * <f32>SKY_DRIFT);
  const left = spans.firstStrip;
  const right = spans.endOfStrips;
  subdivide(scratch.setup(0), spans.top, left, right);
  subdivide(scratch.setup(1), spans.top, left, right);
  const sky = scratch.tile;
  const clouds = sky + TILE_PITCH * BAND_ROWS;
  for (let x = left; x < right; x += CHUNK) {
    const end = min(x + CHUNK, right);
    drawTile(sky, scratch, scratch.setup(0), spans, x, end);
    drawTile(clouds, scratch, scratch.setup(1), spans, x, end);
    for (let at: usize = 0; at < TILE_PITCH * BAND_ROWS; at += TILE_PITCH) {
      coverWithClouds(sky + at, clouds + at, end - x);
      if (input.isFoggy) fogSky(sky + at, end - x);
    }
    copyTile(scratch, spans, x, end);
  }
}

function setUpLayer(dst: SpanSetup, draw: Draw, layer: Image, speed: f32): void {
  const start = (driftAt(speed) * <f32>layer.width - (input.isFiltered ? 0.5 : 0)) * TEXEL;
  dst.readFrom(layer, Mapping.Dome, input.isFiltered);
  dst.s = draw.rayX;
  dst.t = draw.rayY;
  dst.depth = scaled(draw.rayZ, <f32>DOME_FLATNESS);
  dst.extra = f32x4(start, start, <f32>DOME_RADIUS * <f32>layer.width * TEXEL, 0);
}
