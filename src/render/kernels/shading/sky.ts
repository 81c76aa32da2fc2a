// Sky depends on the direction of a pixel's ray alone: a cube map, or layers that drift across a flattened dome.
import { input, inputVector, isOn } from "../core/frame";
import { exists } from "../core/memory";
import { inverseLengths, scaled, times } from "../core/simd";
import { Draw } from "../draws/draw";
import { Input } from "../layout";
import { Image } from "../level/records";
import { mixPixels, pixelsOf } from "./colors";
import { sampleCube } from "./cube";
import { valueInRows } from "./gradients";
import { colorRow, mapRow, normalXRow, normalYRow, normalZRow, sRow, tRow } from "./rows";
import { sampleRow } from "./sample";

/** The dome is this many times wider than high, and this many textures from its top to the horizon. */
const FLATNESS: f32 = 3;
const DOME_RADIUS: f32 = 2.95;
/** In textures a second. Clouds go twice as fast. */
const DRIFT: f32 = 0.0625;
/** Of 256: how much of the fog's colour the sky takes at the thickest, however far its faces happen to be. */
const SKY_FOG: f32 = 96;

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
  if (isOn(Input.FogDensity)) fogSky(count);
}

function findDomePoints(draw: Draw, count: i32): void {
  const rayX = draw.rayX;
  const rayY = draw.rayY;
  const rayZ = scaled(draw.rayZ, FLATNESS);
  for (let at = 0; at < 4 * count; at += 16) {
    const x = valueInRows(rayX, at);
    const y = valueInRows(rayY, at);
    const scale = inverseLengths(x, y, valueInRows(rayZ, at));
    v128.store(sRow + at, times(x, scale));
    v128.store(tRow + at, times(y, scale));
  }
}

function sampleLayer(dst: usize, layer: Image, speed: f32, count: i32): void {
  const turns = input(Input.Time) * speed;
  const part = turns - Mathf.floor(turns);
  const width = <f32>layer.width;
  sampleRow(dst, layer, DOME_RADIUS * width, part * width, part * <f32>layer.height, true, isOn(Input.Filter), count);
}

function paintLayers(draw: Draw, count: i32): void {
  sampleLayer(colorRow, draw.texture, DRIFT, count);
  if (!exists(draw.material.clouds)) return;
  sampleLayer(mapRow, draw.material.clouds, 2 * DRIFT, count);
  for (let at = 0; at < 4 * count; at += 16) {
    const clouds = v128.load(mapRow + at);
    const isCloud = i32x4.gt_s(i32x4.shr_u(clouds, 24), i32x4.splat(63));
    v128.store(colorRow + at, v128.bitselect(clouds, v128.load(colorRow + at), isCloud));
  }
}

function fogSky(count: i32): void {
  const fog = pixelsOf(inputVector(Input.FogColor));
  const weights = i16x8.splat(<i16>Mathf.min(SKY_FOG, SKY_FOG * 32 * input(Input.FogDensity)));
  for (let at = colorRow; at < colorRow + 4 * count; at += 16) v128.store(at, mixPixels(v128.load(at), fog, weights));
}
