// What depends on the eye, and so cannot be cached: Blinn's highlights, and reflections of a cube map.
import { exists } from "../core/memory";
import {
  allX,
  allY,
  allZ,
  clamped,
  dot,
  dots,
  inverseLengths,
  minus,
  power,
  scaled,
  splat,
  times,
  timesPlus,
  toFloats,
} from "../core/simd";
import { Draw } from "../draws/draw";
import { UNIT_DIRECTION, UNIT_LIGHT } from "../surfaces/luxels";
import { channel, mixPixels, packChannels, weightsOf, withAlphaOf } from "./colors";
import { sampleCube } from "./cube";
import { alongRow, inRow } from "./output";
import { colorRow, directionRow, glossRow, lightRow, mapRow, normalXRow, normalYRow, normalZRow } from "./rows";

/** From the normal map's texels in `mapRow`, or straight out of the surface. */
export function readSurfaceNormals(isMapped: bool, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const texels = isMapped ? v128.load(mapRow + at) : i32x4.splat(0xff8080);
    const x = minus(channel(texels, 0), splat(128));
    const y = minus(channel(texels, 1), splat(128));
    const z = minus(channel(texels, 2), splat(128));
    const scale = inverseLengths(x, y, z);
    v128.store(normalXRow + at, times(x, scale));
    v128.store(normalYRow + at, times(y, scale));
    v128.store(normalZRow + at, times(z, scale));
  }
}

function luxelAt(address: usize): v128 {
  return toFloats(v128.load16x4_s(address));
}

/** Reads the normal rows, `glossRow` if the material has an illumination map, and for highlights the light rows. */
export function addGloss(draw: Draw, hasHighlights: bool, y: i32, x: i32, count: i32): void {
  const material = draw.material;
  const reflects = material.environment !== 0 && material.reflectivity > 0;
  const rowX = inRow(draw.rayX, y);
  const rowY = inRow(draw.rayY, y);
  const rowZ = inRow(draw.rayZ, y);
  for (let i = 0; i < count; i += 4) {
    let rayX = alongRow(draw.rayX, rowX, x + i);
    let rayY = alongRow(draw.rayY, rowY, x + i);
    let rayZ = alongRow(draw.rayZ, rowZ, x + i);
    const perLength = inverseLengths(rayX, rayY, rayZ);
    rayX = times(rayX, perLength);
    rayY = times(rayY, perLength);
    rayZ = times(rayZ, perLength);
    const normalX = v128.load(normalXRow + 4 * i);
    const normalY = v128.load(normalYRow + 4 * i);
    const normalZ = v128.load(normalZRow + 4 * i);
    const isMapped = exists(material.illuminationMap);
    const strength = isMapped ? scaled(channel(v128.load(glossRow + 4 * i), 2), <f32>1 / 255) : splat(1);
    const original = v128.load(colorRow + 4 * i);
    let colors = original;

    if (reflects) {
      const bounce = scaled(dots(rayX, rayY, rayZ, normalX, normalY, normalZ), -2);
      const outX = timesPlus(bounce, normalX, rayX);
      const outY = timesPlus(bounce, normalY, rayY);
      const outZ = timesPlus(bounce, normalZ, rayZ);
      const seen = sampleCube(
        material.environment,
        dots(outX, outY, outZ, allX(draw.axisX), allX(draw.axisY), allX(draw.axisZ)),
        dots(outX, outY, outZ, allY(draw.axisX), allY(draw.axisY), allY(draw.axisZ)),
        dots(outX, outY, outZ, allZ(draw.axisX), allZ(draw.axisY), allZ(draw.axisZ)),
      );
      colors = mixPixels(colors, seen, weightsOf(scaled(strength, material.reflectivity)));
    }
    if (hasHighlights) {
      const way = luxelAt(directionRow + 8 * i);
      const length = Mathf.sqrt(dot(way, way)) + 1;
      const toLight = scaled(way, 1 / length);
      // Scattered light has a short direction, and makes no highlight.
      const share = (material.specular * Mathf.min(1, length / <f32>UNIT_DIRECTION) * 255) / <f32>UNIT_LIGHT;
      const light = scaled(luxelAt(lightRow + 8 * i), share);
      const halfX = minus(allX(toLight), rayX);
      const halfY = minus(allY(toLight), rayY);
      const halfZ = minus(allZ(toLight), rayZ);
      const cosine = times(dots(halfX, halfY, halfZ, normalX, normalY, normalZ), inverseLengths(halfX, halfY, halfZ));
      // Fades out as the light sinks behind the surface.
      const risen = clamped(
        scaled(dots(allX(toLight), allY(toLight), allZ(toLight), normalX, normalY, normalZ), 8),
        0,
        1,
      );
      const shine = times(times(strength, risen), power(cosine, material.shininess));
      const added = packChannels(times(shine, allX(light)), times(shine, allY(light)), times(shine, allZ(light)));
      colors = i8x16.add_sat_u(colors, added);
    }
    v128.store(colorRow + 4 * i, withAlphaOf(colors, original));
  }
}
