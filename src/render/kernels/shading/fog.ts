import { BAND_SHIFT, frame, input, inputVector } from "../core/frame";
import { columnsFrom, over, plus, rounded, splat, storeRun, times, timesPlus } from "../core/simd";
import { Blend, Draw } from "../draws/draw";
import { Input } from "../layout";
import { inBothHalves, mixPixels, pixelsOf, withAlphaOf } from "./colors";
import { alongRow, inRow } from "./gradients";
import { colorRow, depthRow, leftInRow, rightInRow } from "./rows";

/** Leaves exp(-q) of each colour, where q is the square of `density / depths`. */
function fogged(colors: v128, fog: v128, density: v128, depths: v128): v128 {
  const thickness = over(density, depths);
  const q = f32x4.pmin(splat(64), times(thickness, thickness));
  // The series of exp(q / 4), to the fourth power. It is within 0.006 all the way.
  let growth = timesPlus(timesPlus(splat(0.0349), q, splat(0.25)), q, splat(1));
  growth = times(growth, growth);
  return mixPixels(fog, colors, inBothHalves(rounded(over(splat(256), times(growth, growth)))));
}

/** Fogs `colorRow`. What only adds light fades instead. */
export function fogRow(draw: Draw, count: i32): void {
  const fog = draw.blend === Blend.Add ? i32x4.splat(0) : pixelsOf(inputVector(Input.FogColor));
  const density = splat(input(Input.FogDensity) / 64);
  for (let at = 0; at < 4 * count; at += 16) {
    const colors = v128.load(colorRow + at);
    const depths = v128.load(depthRow + at);
    v128.store(colorRow + at, withAlphaOf(inline.always(fogged(colors, fog, density, depths)), colors));
  }
}

/** Fogs the stored runs where they stand in the picture. */
export function fogRuns(draw: Draw, band: i32, rows: i32): void {
  const fog = pixelsOf(inputVector(Input.FogColor));
  const density = splat(input(Input.FogDensity) / 64);
  const depth = draw.depth;
  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const row = inRow(depth, y);
    const line = frame.pixels + y * frame.pitch;
    const end = line + 4 * rightInRow(y);
    let x = columnsFrom(leftInRow(y));
    for (let at = line + 4 * leftInRow(y); at < end; at += 16, x = plus(x, splat(4))) {
      const depths = alongRow(depth, row, x);
      storeRun(at, inline.always(fogged(v128.load(at), fog, density, depths)), <i32>(end - at) >> 2);
    }
  }
}
