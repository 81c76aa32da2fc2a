// The usual shader of meshes and sprites, texture times interpolated light, as one loop that also writes the picture.
// A triangle has few pixels in a band, so the stages of pipeline.ts would take longer to start than to run.

import { exists } from "../../../geometry/kernels/references";
import { allX, allY, allZ, minus, over, scaled, splat, times, timesPlus } from "../../../geometry/kernels/vector";
import { Filter, input, Paint } from "../core/input";
import { rounded } from "../core/math";
import { nth } from "../core/memory";
import { Blend, Draw, Shader } from "../draws/draw";
import { isStylized } from "../effects/stylize";
import { UNIT_LIGHT } from "../surfaces/lightmap";
import { OPAQUE, weightsOf } from "./colors";
import { blended } from "./composite";
import { FIXED_UNIT, packedPair, packHalves, texelsFrom, toFixed } from "./sampler";
import { Scratch } from "./scratch";
import { litTexels, litWithGlowAndHoles } from "./texel-lighting";

export function isPlainGouraud(draw: Draw): bool {
  if (draw.shader !== Shader.Gouraud || draw.blend === Blend.ByMap) return false;
  const material = draw.material;
  const isPlainFrame = input.filter === Filter.Nearest && input.paint < Paint.Light && !input.isFoggy;
  return isPlainFrame && !exists(material.illuminationMap) && !isStylized(material);
}

/** A gradient with each of its three numbers in all lanes. */
@unmanaged
class Spread {
  perX: v128;
  perY: v128;
  constant: v128;

  set(gradient: v128): void {
    this.perX = allX(gradient);
    this.perY = allY(gradient);
    this.constant = allZ(gradient);
  }

  at(x: v128, y: v128): v128 {
    return timesPlus(this.perX, x, timesPlus(this.perY, y, this.constant));
  }
}

/** The loop's constants are too many for the registers. Given as variables, V8 would work them out anew in each turn. */
@unmanaged
class Constants {
  width: v128;
  height: v128;
  data: v128;
  last: v128;
  steps: v128;
  bias: v128;
  opacity: v128;
}

/** Shades the first `count` of the fragments that have been gathered. */
export function shadeGouraud(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  const image = nth(draw.texture, mip);
  const constants = changetype<Constants>(scratch.map);
  constants.width = splat(<f32>image.width * FIXED_UNIT - 0.51);
  constants.height = splat(<f32>image.height * FIXED_UNIT - 0.51);
  constants.data = i32x4.splat(<i32>image.data);
  constants.last = packedPair(image.width - 1, image.height - 1);
  constants.steps = packedPair(4, image.pitch);
  constants.bias = splat(draw.depthBias);
  constants.opacity = weightsOf(splat(draw.opacity));
  const spreads = changetype<Spread>(scratch.map + offsetof<Constants>());
  nth(spreads, 0).set(scaled(draw.s, 1 / <f32>(image.width << mip)));
  nth(spreads, 1).set(scaled(draw.t, 1 / <f32>(image.height << mip)));
  nth(spreads, 2).set(scaled(draw.varyingX, <f32>UNIT_LIGHT));
  nth(spreads, 3).set(scaled(draw.varyingY, <f32>UNIT_LIGHT));
  nth(spreads, 4).set(scaled(draw.varyingZ, <f32>UNIT_LIGHT));
  const isSimple = !draw.texture.hasGlowOrHoles;
  const keptIfHole = i32x4.splat(draw.isAlphaTested ? 0 : -1);
  const blend = draw.blend;

  for (let at = 0; at < 4 * count; at += 16) {
    const x = v128.load(scratch.x + at);
    const y = v128.load(scratch.y + at);
    const depth = v128.load(scratch.depth + at);
    const z = over(splat(1), depth);
    const s = times(nth(spreads, 0).at(x, y), z);
    const t = times(nth(spreads, 1).at(x, y), z);
    const column = i32x4.shr_u(toFixed(times(minus(s, f32x4.floor(s)), constants.width)), 16);
    const row = toFixed(times(minus(t, f32x4.floor(t)), constants.height));
    const offsets = i32x4.dot_i16x8_s(i16x8.min_u(packHalves(column, row), constants.last), constants.steps);
    const addresses = i32x4.add(constants.data, offsets);
    const texels = inline.always(texelsFrom(addresses));

    const red = rounded(times(nth(spreads, 2).at(x, y), z));
    const green = rounded(times(nth(spreads, 3).at(x, y), z));
    const blue = rounded(times(nth(spreads, 4).at(x, y), z));
    const redsAndBlues = i16x8.narrow_i32x4_s(red, blue);
    const greens = i16x8.narrow_i32x4_s(green, green);
    const redGreen = v128.shuffle<i16>(redsAndBlues, greens, 0, 8, 1, 9, 2, 10, 3, 11);
    const blues = v128.shuffle<i16>(redsAndBlues, greens, 4, 12, 5, 13, 6, 14, 7, 15);
    const firstLight = v128.shuffle<i32>(redGreen, blues, 0, 4, 1, 5);
    const secondLight = v128.shuffle<i32>(redGreen, blues, 2, 6, 3, 7);

    let mask = v128.load(scratch.mask + at);
    let colors = litTexels(texels, firstLight, secondLight);
    if (!isSimple) {
      colors = inline.always(litWithGlowAndHoles(texels, firstLight, secondLight));
      mask = v128.and(mask, v128.or(keptIfHole, i32x4.shr_s(colors, 31)));
    }
    const pixels = load<usize>(scratch.targets + at);
    const depths = load<usize>(scratch.targets + at, 4);
    const behind = v128.load(pixels);
    if (blend !== Blend.Replace) colors = blended(blend, behind, colors, constants.opacity);
    else v128.store(depths, v128.bitselect(times(depth, constants.bias), v128.load(depths), mask));
    v128.store(pixels, v128.bitselect(v128.or(colors, i32x4.splat(OPAQUE)), behind, mask));
  }
}
