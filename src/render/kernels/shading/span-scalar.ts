// Perspective-correct texture mapping of one span, a pixel at a time. Read this first: span-simd.ts does the same job
// several times faster, and is tested against it. The setting `scalarSpans` draws with this loop instead.
//
// Texture coordinates s and t are not linear across the picture, but s/z, t/z and 1/z are. So the loop evaluates those
// three at each pixel, and divides to get s and t back. The image is the surface cache's, so it is already lit.

import { getX, getY, getZ } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { clampInteger } from "../core/math";
import { Draw } from "../draws/draw";
import { Image } from "../level/records";
import { texelAddress } from "../level/textures";
import { cachedImageOf } from "../surfaces/cache";

/** Writes the pixels of row `y`, from `left` up to `right`, to `dst`. */
export function drawSpanScalar(dst: usize, draw: Draw, mip: i32, y: i32, left: i32, right: i32): void {
  const image = cachedImageOf(draw.surface, mip);
  const texelSize = <f32>(1 << mip);
  for (let x = left; x < right; x++) {
    const z: f32 = 1 / evaluate(draw.depth, x, y);
    const s = (evaluate(draw.s, x, y) * z) / texelSize - <f32>image.left;
    const t = (evaluate(draw.t, x, y) * z) / texelSize - <f32>image.top;
    const color = input.isFiltered ? sampleBilinear(image, s, t) : texelAt(image, <i32>s, <i32>t);
    store<u32>(dst + 4 * (x - left), color);
  }
}

/** A gradient (a, b, c) is the linear function `a * x + b * y + c`. */
function evaluate(gradient: v128, x: i32, y: i32): f32 {
  return getX(gradient) * <f32>x + getY(gradient) * <f32>y + getZ(gradient);
}

function texelAt(image: Image, column: i32, row: i32): u32 {
  return load<u32>(
    texelAddress(image, clampInteger(column, 0, image.width - 1), clampInteger(row, 0, image.height - 1)),
  );
}

/** Blends the four texels whose centres lie round a point. Texel i has its centre at i + 0.5. */
function sampleBilinear(image: Image, s: f32, t: f32): u32 {
  const column = <i32>Mathf.floor(s - 0.5);
  const row = <i32>Mathf.floor(t - 0.5);
  const across = s - 0.5 - <f32>column;
  const upper = lerpColors(texelAt(image, column, row), texelAt(image, column + 1, row), across);
  const lower = lerpColors(texelAt(image, column, row + 1), texelAt(image, column + 1, row + 1), across);
  return lerpColors(upper, lower, t - 0.5 - <f32>row);
}

function lerpColors(a: u32, b: u32, share: f32): u32 {
  let color: u32 = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const from = <f32>((a >> shift) & 255);
    const to = <f32>((b >> shift) & 255);
    color |= (<u32>nearest<f32>(from + (to - from) * share)) << shift;
  }
  return color;
}
