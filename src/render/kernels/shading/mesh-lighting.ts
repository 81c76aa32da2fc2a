// The light on the pixels of meshes and sprites.

import {
  allX,
  allY,
  allZ,
  clamped,
  dots,
  greater,
  inverseLengths,
  over,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { rounded } from "../core/math";
import { Draw } from "../draws/draw";
import { UNIT_DIRECTION, UNIT_LIGHT } from "../surfaces/lightmap";
import { valueInRows } from "./gradients";
import { Scratch } from "./scratch";
import { addSpecular } from "./specular";
import { fillLight } from "./texel-lighting";

function toLight(values: v128): v128 {
  return rounded(scaled(clamped(values, 0, 3.99), <f32>UNIT_LIGHT));
}

export function storeLight(scratch: Scratch, index: i32, red: v128, green: v128, blue: v128): void {
  const redGreen = v128.or(toLight(red), i32x4.shl(toLight(green), 16));
  const blues = toLight(blue);
  v128.store(scratch.light + 8 * index, v128.shuffle<i32>(redGreen, blues, 0, 4, 1, 5));
  v128.store(scratch.light + 8 * index, v128.shuffle<i32>(redGreen, blues, 2, 6, 3, 7), 16);
}

export function interpolateLight(scratch: Scratch, draw: Draw, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const z = over(splat(1), v128.load(scratch.depth + 4 * i));
    const red = times(valueInRows(scratch, draw.varyingX, 4 * i), z);
    const green = times(valueInRows(scratch, draw.varyingY, 4 * i), z);
    storeLight(scratch, i, red, green, times(valueInRows(scratch, draw.varyingZ, 4 * i), z));
  }
}

/** Normalising undoes the division by z as well. */
export function readMeshNormals(scratch: Scratch, draw: Draw, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const normalX = valueInRows(scratch, draw.varyingX, 4 * i);
    const normalY = valueInRows(scratch, draw.varyingY, 4 * i);
    const normalZ = valueInRows(scratch, draw.varyingZ, 4 * i);
    const scale = inverseLengths(normalX, normalY, normalZ);
    v128.store(scratch.normalX + 4 * i, times(normalX, scale));
    v128.store(scratch.normalY + 4 * i, times(normalY, scale));
    v128.store(scratch.normalZ + 4 * i, times(normalZ, scale));
  }
}

/** Also leaves the cosine to the light in `scratch.gloss`, for cool-to-warm shading. */
export function lightNormals(scratch: Scratch, draw: Draw, count: i32): void {
  const ambient = scaled(draw.lighting.ambient, draw.material.ambient);
  const diffuse = scaled(draw.lighting.directed, draw.material.diffuse);
  const way = draw.lighting.direction;
  for (let i = 0; i < count; i += 4) {
    const normalX = v128.load(scratch.normalX + 4 * i);
    const normalY = v128.load(scratch.normalY + 4 * i);
    const signed = dots(normalX, normalY, v128.load(scratch.normalZ + 4 * i), allX(way), allY(way), allZ(way));
    v128.store(scratch.gloss + 4 * i, signed);
    const cosine = greater(splat(0), signed);
    const red = timesPlus(allX(diffuse), cosine, allX(ambient));
    const green = timesPlus(allY(diffuse), cosine, allY(ambient));
    inline.always(storeLight(scratch, i, red, green, timesPlus(allZ(diffuse), cosine, allZ(ambient))));
  }
}

export function addMeshSpecular(scratch: Scratch, draw: Draw, count: i32): void {
  const light = toLight(draw.lighting.directed);
  const way = rounded(scaled(draw.lighting.direction, <f32>UNIT_DIRECTION));
  fillLight(scratch.light, i16x8.narrow_i32x4_s(light, light), count);
  fillLight(scratch.direction, i16x8.narrow_i32x4_s(way, way), count);
  addSpecular(scratch, draw, draw.material.specular > 0, count);
}
