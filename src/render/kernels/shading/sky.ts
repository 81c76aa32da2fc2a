// Sky depends on the direction of a pixel's ray alone: a cube map, or layers that drift across a flattened dome.

import { exists } from "../../../geometry/kernels/references";
import { inverseLengths, scaled, times } from "../../../geometry/kernels/vector";
import { BAND_SHIFT, frame } from "../core/frame";
import { input } from "../core/input";
import { storeFirst } from "../core/memory";
import { Draw } from "../draws/draw";
import { Image } from "../level/records";
import { LIT_TEXEL } from "../level/textures";
import { DOME_FLATNESS, DOME_RADIUS, SKY_DRIFT } from "../look";
import { mixPixels, OPAQUE, pixelsOf } from "./colors";
import { sampleCube } from "./cube";
import { valueInRows } from "./gradients";
import {
  colorRow,
  leftInRow,
  mapRow,
  normalXRow,
  normalYRow,
  normalZRow,
  rightInRow,
  spareRow,
  sRow,
  tRow,
} from "./rows";
import { FIXED_UNIT, sampleRow } from "./sample";
import { Mapping, Stepper, stepperAt, stepSpan } from "./stepping";

/** Of 256: how much of the fog's colour the sky takes at the thickest, however far its faces happen to be. */
const SKY_FOG: f32 = 96;
/** Pixels. With a shorter focal length, steps of sixteen would put corners in the clouds. */
const LEAST_STEPPING_FOCAL: f32 = 300;

export function paintSky(draw: Draw, count: i32): void {
  const cube = draw.material.environment;
  if (exists(cube)) {
    for (let at = 0; at < 4 * count; at += 16) {
      v128.store(normalXRow + at, valueInRows(draw.rayX, at));
      v128.store(normalYRow + at, valueInRows(draw.rayY, at));
      v128.store(normalZRow + at, valueInRows(draw.rayZ, at));
    }
    sampleCube(colorRow, cube, count);
  } else {
    findDomePoints(draw, count);
    paintLayers(draw, count);
  }
  if (input.isFoggy) fogSky(colorRow, count);
}

function findDomePoints(draw: Draw, count: i32): void {
  const rayX = draw.rayX;
  const rayY = draw.rayY;
  const rayZ = scaled(draw.rayZ, <f32>DOME_FLATNESS);
  for (let at = 0; at < 4 * count; at += 16) {
    const x = valueInRows(rayX, at);
    const y = valueInRows(rayY, at);
    const scale = inverseLengths(x, y, valueInRows(rayZ, at));
    v128.store(sRow + at, times(x, scale));
    v128.store(tRow + at, times(y, scale));
  }
}

/** How far a layer has drifted, in textures. */
function driftAt(speed: f32): f32 {
  const turns = input.time * speed;
  return turns - Mathf.floor(turns);
}

function sampleLayer(dst: usize, layer: Image, speed: f32, count: i32): void {
  const width = <f32>layer.width;
  const drift = driftAt(speed);
  sampleRow(
    dst,
    layer,
    <f32>DOME_RADIUS * width,
    drift * width,
    drift * <f32>layer.height,
    true,
    input.isFiltered,
    count,
  );
}

function paintLayers(draw: Draw, count: i32): void {
  sampleLayer(colorRow, draw.texture, <f32>SKY_DRIFT, count);
  if (!exists(draw.material.clouds)) return;
  sampleLayer(mapRow, draw.material.clouds, 2 * <f32>SKY_DRIFT, count);
  coverWithClouds(colorRow, mapRow, count);
}

function coverWithClouds(sky: usize, clouds: usize, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const cloud = v128.load(clouds + at);
    const isCloud = i32x4.gt_s(i32x4.shr_u(cloud, 24), i32x4.splat(LIT_TEXEL / 2 - 1));
    storeFirst(
      sky + at,
      v128.or(v128.bitselect(cloud, v128.load(sky + at), isCloud), i32x4.splat(OPAQUE)),
      count - at / 4,
    );
  }
}

function fogSky(sky: usize, count: i32): void {
  const fog = pixelsOf(input.fogColor);
  const weights = i16x8.splat(<i16>Mathf.min(SKY_FOG, SKY_FOG * 32 * input.fogDensity));
  for (let at = 0; at < 4 * count; at += 16)
    storeFirst(sky + at, mixPixels(v128.load(sky + at), fog, weights), count - at / 4);
}

/** Whether it is two layers of the usual sizes, on a picture whose sixteen pixels span a small angle. */
export function canStepSky(draw: Draw): bool {
  const width = draw.texture.width;
  const isUsual =
    exists(draw.material.clouds) && !exists(draw.material.environment) && width <= 1024 && popcnt(width) === 1;
  return isUsual && !draw.isOverlay && input.focal >= LEAST_STEPPING_FOCAL;
}

/** Draws the stored spans of the rows whose bits are set, straight into the picture. */
export function drawSteppedSky(draw: Draw, band: i32, rows: i32): void {
  aimAtLayer(stepperAt(0), draw, draw.texture, <f32>SKY_DRIFT);
  aimAtLayer(stepperAt(1), draw, draw.material.clouds, 2 * <f32>SKY_DRIFT);
  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const pixels = frame.pixels + y * frame.pitch + 4 * leftInRow(y);
    const count = rightInRow(y) - leftInRow(y);
    stepLayer(pixels, stepperAt(0), y);
    stepLayer(spareRow, stepperAt(1), y);
    coverWithClouds(pixels, spareRow, count);
    if (input.isFoggy) fogSky(pixels, count);
  }
}

function aimAtLayer(dst: Stepper, draw: Draw, layer: Image, speed: f32): void {
  const start = (driftAt(speed) * <f32>layer.width - (input.isFiltered ? 0.5 : 0)) * FIXED_UNIT;
  dst.readFrom(layer, 1);
  dst.s = draw.rayX;
  dst.t = draw.rayY;
  dst.depth = scaled(draw.rayZ, <f32>DOME_FLATNESS);
  dst.extra = f32x4(start, start, <f32>DOME_RADIUS * <f32>layer.width * FIXED_UNIT, 0);
}

function stepLayer(dst: usize, stepper: Stepper, y: i32): void {
  if (input.isFiltered) inline.always(stepSpan(dst, stepper, y, Mapping.Dome, true, true));
  else inline.always(stepSpan(dst, stepper, y, Mapping.Dome, true, false));
}
