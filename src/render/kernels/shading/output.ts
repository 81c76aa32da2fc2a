// The last stages of a span: fog, the depth test, blending, and the writes to the picture and its 1/z buffer.
// A write never strays outside its span, for the next pixels may be another thread's.
import { input, inputVector } from "../core/frame";
import { allX, allY, allZ, columnsFrom, exp2, over, scaled, splat, times, timesPlus } from "../core/simd";
import { Blend, Draw } from "../draws/draw";
import { Input } from "../layout";
import { mixPixels, OPAQUE, pixelsOf, scalePixels, weightsOf, withAlphaOf } from "./colors";
import { colorRow, depthRow } from "./rows";

/** Stores the first `count` of four values, or all if it is more. */
export function storeRun(at: usize, values: v128, count: i32): void {
  if (count >= 4) {
    v128.store(at, values);
    return;
  }
  v128.store32_lane(at, values, 0);
  if (count > 1) v128.store32_lane(at, values, 1, 4);
  if (count > 2) v128.store32_lane(at, values, 2, 8);
}

/** A gradient's part that is the same along a row. */
export function inRow(gradient: v128, y: i32): v128 {
  return timesPlus(allY(gradient), splat(<f32>y), allZ(gradient));
}

export function alongRow(gradient: v128, row: v128, x: i32): v128 {
  return timesPlus(allX(gradient), columnsFrom(x), row);
}

export function writeDepths(line: usize, draw: Draw, y: i32, left: i32, right: i32): void {
  const depth = draw.depth;
  const row = inRow(depth, y);
  for (let x = left; x < right; x += 4) storeRun(line + 4 * x, alongRow(depth, row, x), right - x);
}

/** What fog leaves of a surface's own colour at these 1/z, as weights. */
function clearness(depths: v128): v128 {
  const thickness = over(splat(input(Input.FogDensity) / 64), depths);
  return weightsOf(inline.always(exp2(scaled(times(thickness, thickness), -1.442695))));
}

/** Fogs `count` pixels from column `x` on, which stand at `pixels`. What only adds light fades instead. */
export function applyFog(pixels: usize, draw: Draw, y: i32, x: i32, count: i32): void {
  const fog = draw.blend === Blend.Add ? i32x4.splat(0) : pixelsOf(inputVector(Input.FogColor));
  const depth = draw.depth;
  const row = inRow(depth, y);
  for (let i = 0; i < count; i += 4) {
    const colors = v128.load(pixels + 4 * i);
    const fogged = inline.always(mixPixels(fog, colors, inline.always(clearness(alongRow(depth, row, x + i)))));
    storeRun(pixels + 4 * i, withAlphaOf(fogged, colors), count - i);
  }
}

/** Whether any of the four pixels from `x` on passes the depth test. */
export function passesAny(depths: usize, draw: Draw, row: v128, x: i32): bool {
  return v128.any_true(f32x4.gt(scaled(alongRow(draw.depth, row, x), draw.depthBias), v128.load(depths + 4 * x)));
}

/** Writes `count` pixels of `colorRow`, from the one at index `first`. */
export function writePixels(pixels: usize, depths: usize, draw: Draw, first: i32, count: i32): void {
  const colors = colorRow + 4 * first;
  const alphas = i32x4.splat(OPAQUE);
  if (draw.blend === Blend.Replace && !draw.testsDepth) {
    for (let i = 0; i < count; i += 4) storeRun(pixels + 4 * i, v128.or(v128.load(colors + 4 * i), alphas), count - i);
    return;
  }
  const opacity = weightsOf(splat(draw.opacity));
  const blend = draw.blend;
  for (let i = 0; i < count; i += 4) {
    const behind = v128.load(pixels + 4 * i);
    let color = v128.load(colors + 4 * i);
    let passes = draw.hasHoles ? i32x4.shr_s(color, 31) : i32x4.splat(-1);
    if (draw.testsDepth) {
      const depth = scaled(v128.load(depthRow + 4 * (first + i)), draw.depthBias);
      const known = v128.load(depths + 4 * i);
      passes = v128.and(passes, f32x4.gt(depth, known));
      if (blend === Blend.Replace) storeRun(depths + 4 * i, v128.bitselect(depth, known, passes), count - i);
    }
    if (blend === Blend.Add) color = i8x16.add_sat_u(behind, scalePixels(color, opacity));
    else if (blend !== Blend.Replace) color = inline.always(mixPixels(behind, color, opacity));
    storeRun(pixels + 4 * i, v128.bitselect(v128.or(color, alphas), behind, passes), count - i);
  }
}
