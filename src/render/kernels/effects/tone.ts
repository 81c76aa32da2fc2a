// The tone curve. Without it each channel of texture times light stops at 255 by itself, so strong light bleaches a
// colour to white. A curve over the finished texels would keep their colour, but would flatten the texture's pattern along
// with the light. So the curve is applied to the light alone, as local tone mapping does (Durand and Dorsey, 2002).
//
// Let m be the brightest channel of the texture's highlights under some light. Above the knee, that light is dimmed as a
// whole until m becomes
//
//   KNEE + ROOM * (m - KNEE) / (m - KNEE + ROOM)
//
// The curve leaves the line y = m with the same slope, and never reaches 255. It runs once for each luxel of a face,
// and once for each material of a mesh.

import {
  allX,
  allY,
  allZ,
  greater,
  maxLane,
  minus,
  over,
  plus,
  scaled,
  splat,
  times,
  withW,
} from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { rounded, toFloats } from "../core/math";
import { allocateForFrame, nth } from "../core/memory";
import { Lighting } from "../draws/light-grid";
import { channelsOf, Material, SolidPattern } from "../level/materials";
import { Image, listed } from "../level/records";
import { LIT_TEXEL, texelAddress } from "../level/textures";
import { TONE_KNEE } from "../look";
import { dimLight } from "../shading/texel-lighting";
import { UNIT_LIGHT } from "../surfaces/lightmap";

const ROOM: f32 = 255 - <f32>TONE_KNEE;
/** One texel in this many may be brighter than a texture's highlights. */
const RAREST = 10;

const HISTOGRAMS = memory.data(3 * 4 * 256, 16);

/** The 90th percentile of each channel, among the texels that neither glow nor are holes. */
export function findHighlights(texture: Image): u32 {
  const image = nth(texture, 1);
  memory.fill(HISTOGRAMS, 0, 3 * 4 * 256);
  let count = 0;
  for (let y = 0; y < image.height; y++) {
    for (let at = texelAddress(image, 0, y), end = at + 4 * image.width; at < end; at += 4) {
      if (<i32>load<u8>(at, 3) !== LIT_TEXEL) continue;
      count++;
      for (let channel = 0; channel < 3; channel++) {
        const bin = HISTOGRAMS + 4 * (256 * channel + <i32>load<u8>(at + channel));
        store<i32>(bin, load<i32>(bin) + 1);
      }
    }
  }
  let color: u32 = 0;
  for (let channel = 0; channel < 3; channel++) {
    let value = 255;
    for (let brighter = 0; value > 0; value--) {
      brighter += load<i32>(HISTOGRAMS + 4 * (256 * channel + value));
      if (brighter * RAREST > count) break;
    }
    color |= value << (8 * channel);
  }
  return color;
}

/** An animation goes by its first frame, so that its light holds steady. */
function highlightsOf(material: Material): v128 {
  if (material.pattern !== SolidPattern.None) return greater(material.groundColor, material.veinColor);
  return channelsOf(listed<Image>(material.frames, 0).highlights);
}

/** The curve is m less excess^2 / (excess + ROOM). This is that loss as a share of m, for four values of m. */
function lossAt(brightest: v128): v128 {
  const excess = greater(splat(0), minus(brightest, splat(<f32>TONE_KNEE)));
  return over(times(excess, excess), times(plus(excess, splat(ROOM)), greater(brightest, splat(1))));
}

/** The light on a mesh or a sprite, dimmed as its brightest side needs, so that its form shows as clearly as before. */
export function tonedLighting(lighting: Lighting, material: Material): Lighting {
  if (!input.toneMapping) return lighting;
  const most = plus(scaled(lighting.ambient, material.ambient), scaled(lighting.directed, material.diffuse));
  const kept = minus(splat(1), lossAt(splat(maxLane(withW(times(most, highlightsOf(material)), 0)))));
  const toned = allocateForFrame<Lighting>();
  toned.ambient = times(lighting.ambient, kept);
  toned.directed = times(lighting.directed, kept);
  toned.direction = lighting.direction;
  return toned;
}

/** Dims `count` entries of a row of light, four at a time. */
export function applyToneCurve(light: usize, material: Material, count: i32): void {
  const highlights = scaled(highlightsOf(material), 1 / <f32>UNIT_LIGHT);
  for (let at = light; at < light + 8 * count; at += 32) {
    const redsAndGreens = v128.shuffle<i16>(v128.load(at), v128.load(at, 16), 0, 4, 8, 12, 1, 5, 9, 13);
    const blues = v128.shuffle<i16>(v128.load(at), v128.load(at, 16), 2, 6, 10, 14, 2, 6, 10, 14);
    const red = times(toFloats(i32x4.extend_low_i16x8_s(redsAndGreens)), allX(highlights));
    const green = times(toFloats(i32x4.extend_high_i16x8_s(redsAndGreens)), allY(highlights));
    const brightest = greater(red, greater(green, times(toFloats(i32x4.extend_low_i16x8_s(blues)), allZ(highlights))));
    dimLight(at, rounded(scaled(lossAt(brightest), 32768)));
  }
}
