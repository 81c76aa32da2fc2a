// Shading that depends on the eye, and so cannot be cached: Blinn-Phong highlights, and reflections of a cube map.

import { exists } from "../../../geometry/kernels/references";
import {
  allX,
  allY,
  allZ,
  clamped,
  dots,
  inverseLengths,
  lengthOf,
  minus,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { power, toFloats } from "../core/math";
import { Draw } from "../draws/draw";
import { Material } from "../level/materials";
import { UNIT_DIRECTION, UNIT_LIGHT } from "../surfaces/lightmap";
import { channel, mixPixels, packChannels, weightsOf, withAlphaOf } from "./colors";
import { sampleCube } from "./cube-map";
import { valueInRows } from "./gradients";
import { Scratch } from "./scratch";

/** From the normal map's texels in `scratch.map`, or straight out of the surface. */
export function readSurfaceNormals(scratch: Scratch, isMapped: bool, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const texels = isMapped ? v128.load(scratch.map + at) : i32x4.splat(0xff8080);
    const x = minus(channel(texels, 0), splat(128));
    const y = minus(channel(texels, 1), splat(128));
    const z = minus(channel(texels, 2), splat(128));
    const scale = inverseLengths(x, y, z);
    v128.store(scratch.normalX + at, times(x, scale));
    v128.store(scratch.normalY + at, times(y, scale));
    v128.store(scratch.normalZ + at, times(z, scale));
  }
}

/** Adds the lean of a smoothed normal, whose gradients in tangent space are the draw's varyings, to the normal rows. */
export function tiltNormals(scratch: Scratch, draw: Draw, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const smoothX = valueInRows(scratch, draw.varyingX, at);
    const smoothY = valueInRows(scratch, draw.varyingY, at);
    const smoothZ = valueInRows(scratch, draw.varyingZ, at);
    const share = times(v128.load(scratch.normalZ + at), inverseLengths(smoothX, smoothY, smoothZ));
    const x = timesPlus(smoothX, share, v128.load(scratch.normalX + at));
    const y = timesPlus(smoothY, share, v128.load(scratch.normalY + at));
    const z = times(smoothZ, share);
    const scale = inverseLengths(x, y, z);
    v128.store(scratch.normalX + at, times(x, scale));
    v128.store(scratch.normalY + at, times(y, scale));
    v128.store(scratch.normalZ + at, times(z, scale));
  }
}

function luxelAt(address: usize): v128 {
  return toFloats(v128.load16x4_s(address));
}

/**
 * Adds to `scratch.color`. It reads the normal rows, `scratch.gloss` if the material has an illumination map, and for
 * highlights `scratch.light` and `scratch.direction`.
 */
export function addSpecular(scratch: Scratch, draw: Draw, hasHighlights: bool, count: i32): void {
  const material = draw.material;
  // The rows of texture coordinates are done with; `scratch.s` takes the highlights, which go on top of the reflection.
  if (hasHighlights) findHighlights(scratch.s, scratch, draw, count);
  if (exists(material.environment) && material.reflectivity > 0) addReflection(scratch, draw, count);
  if (!hasHighlights) return;
  for (let at = 0; at < 4 * count; at += 16) {
    v128.store(scratch.color + at, i8x16.add_sat_u(v128.load(scratch.color + at), v128.load(scratch.s + at)));
  }
}

function strengthAt(scratch: Scratch, material: Material, at: i32): v128 {
  return exists(material.illuminationMap) ? scaled(channel(v128.load(scratch.gloss + at), 2), <f32>1 / 255) : splat(1);
}

function findHighlights(dst: usize, scratch: Scratch, draw: Draw, count: i32): void {
  const material = draw.material;
  const shininess = material.shininess;
  for (let at = 0; at < 4 * count; at += 16) {
    const way = luxelAt(scratch.direction + 2 * at);
    const length = lengthOf(way) + 1;
    const toLight = scaled(way, 1 / length);
    // Scattered light has a short direction, and makes no highlight.
    const share = (material.specular * Mathf.min(1, length / <f32>UNIT_DIRECTION) * 255) / <f32>UNIT_LIGHT;
    const light = scaled(luxelAt(scratch.light + 2 * at), share);

    const rayX = valueInRows(scratch, draw.rayX, at);
    const rayY = valueInRows(scratch, draw.rayY, at);
    const rayZ = valueInRows(scratch, draw.rayZ, at);
    const perLength = inverseLengths(rayX, rayY, rayZ);
    const halfX = minus(allX(toLight), times(rayX, perLength));
    const halfY = minus(allY(toLight), times(rayY, perLength));
    const halfZ = minus(allZ(toLight), times(rayZ, perLength));
    const cosine = times(alongNormals(scratch, halfX, halfY, halfZ, at), inverseLengths(halfX, halfY, halfZ));
    // Fades out as the light sinks behind the surface.
    const risen = clamped(scaled(alongNormals(scratch, allX(toLight), allY(toLight), allZ(toLight), at), 8), 0, 1);
    const shine = times(times(strengthAt(scratch, material, at), risen), inline.always(power(cosine, shininess)));
    v128.store(dst + at, packChannels(times(shine, allX(light)), times(shine, allY(light)), times(shine, allZ(light))));
  }
}

function alongNormals(scratch: Scratch, x: v128, y: v128, z: v128, at: i32): v128 {
  return dots(
    x,
    y,
    z,
    v128.load(scratch.normalX + at),
    v128.load(scratch.normalY + at),
    v128.load(scratch.normalZ + at),
  );
}

/** Leaves the reflected rays, in the world's axes, in the normal rows. */
function addReflection(scratch: Scratch, draw: Draw, count: i32): void {
  const material = draw.material;
  for (let at = 0; at < 4 * count; at += 16) {
    const rayX = valueInRows(scratch, draw.rayX, at);
    const rayY = valueInRows(scratch, draw.rayY, at);
    const rayZ = valueInRows(scratch, draw.rayZ, at);
    const bounce = scaled(alongNormals(scratch, rayX, rayY, rayZ, at), -2);
    const x = timesPlus(bounce, v128.load(scratch.normalX + at), rayX);
    const y = timesPlus(bounce, v128.load(scratch.normalY + at), rayY);
    const z = timesPlus(bounce, v128.load(scratch.normalZ + at), rayZ);
    v128.store(scratch.normalX + at, dots(x, y, z, allX(draw.axisX), allX(draw.axisY), allX(draw.axisZ)));
    v128.store(scratch.normalY + at, dots(x, y, z, allY(draw.axisX), allY(draw.axisY), allY(draw.axisZ)));
    v128.store(scratch.normalZ + at, dots(x, y, z, allZ(draw.axisX), allZ(draw.axisY), allZ(draw.axisZ)));
  }
  sampleCube(scratch.map, scratch, material.environment, count);
  for (let at = 0; at < 4 * count; at += 16) {
    const colors = v128.load(scratch.color + at);
    const weights = weightsOf(scaled(strengthAt(scratch, material, at), material.reflectivity));
    v128.store(scratch.color + at, withAlphaOf(mixPixels(colors, v128.load(scratch.map + at), weights), colors));
  }
}
