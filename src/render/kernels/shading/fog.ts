import { over, splat, times, timesPlus } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { rounded } from "../core/math";
import { Blend, Draw } from "../draws/draw";
import { inBothHalves, mixPixels, pixelsOf, withAlphaOf } from "./colors";

/** What only adds light fades instead of taking the fog's colour. */
export function fogColorFor(draw: Draw): v128 {
  return draw.blend === Blend.Add ? i32x4.splat(0) : pixelsOf(input.fogColor);
}

export function fogDensity(): v128 {
  return splat(input.fogDensity / 64);
}

/** Leaves exp(-q) of each colour, where q is the square of `density / depths`. */
export function fogged(colors: v128, fog: v128, density: v128, depths: v128): v128 {
  const thickness = over(density, depths);
  const q = f32x4.pmin(splat(64), times(thickness, thickness));
  // The series of exp(q / 4), to the fourth power. It is within 0.006 all the way.
  let growth = timesPlus(timesPlus(splat(0.0349), q, splat(0.25)), q, splat(1));
  growth = times(growth, growth);
  return mixPixels(fog, colors, inBothHalves(rounded(over(splat(256), times(growth, growth)))));
}

export function fogRow(colors: usize, depths: usize, draw: Draw, count: i32): void {
  const fog = fogColorFor(draw);
  const density = fogDensity();
  for (let at = 0; at < 4 * count; at += 16) {
    const four = v128.load(colors + at);
    v128.store(colors + at, withAlphaOf(inline.always(fogged(four, fog, density, v128.load(depths + at))), four));
  }
}
