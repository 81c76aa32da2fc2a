// The loops that draw most pixels: opaque spans straight from a patch of the surface cache, with a true divide for
// every pixel. A pixel's colour depends on its own place alone, so a span's last four may overlap those before.
import { BAND_SHIFT, frame } from "../core/frame";
import { allX, allY, allZ, columnsFrom, over, plus, scaled, splat, times, timesPlus } from "../core/simd";
import { Draw } from "../draws/draw";
import { Patch } from "../level/records";
import { storeRun } from "./output";
import { bilinear, gather, nearestOffsets, packedPair } from "./sample";

/** The gradient of a patch's own coordinate, over z, in `unit`ths of a texel and with texel i centred on i. */
function inPatch(gradient: v128, depth: v128, mip: i32, first: i32, unit: f32): v128 {
  return timesPlus(depth, splat((-0.5 - <f32>first) * unit), scaled(gradient, unit / <f32>(1 << mip)));
}

/** `runs` is the address of eight lefts and eight rights. */
function drawRuns(draw: Draw, patch: Patch, mip: i32, band: i32, runs: usize, rows: i32, filters: bool): void {
  const unit: f32 = filters ? 256 : 1;
  const depth = draw.depth;
  const s = inPatch(draw.s, depth, mip, patch.left, unit);
  const t = inPatch(draw.t, depth, mip, patch.top, unit);
  const data = patch.data;
  const pitch = patch.pitch;
  const last = packedPair(patch.width - (filters ? 2 : 1), patch.height - (filters ? 2 : 1));
  const steps = packedPair(4, pitch);

  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const row = ctz(rowsLeft);
    const left = <i32>load<i16>(runs + 2 * row);
    const right = <i32>load<i16>(runs + 2 * row, 16);
    const y = splat(<f32>((band << BAND_SHIFT) + row));
    const rowDepth = timesPlus(allY(depth), y, allZ(depth));
    const rowS = timesPlus(allY(s), y, allZ(s));
    const rowT = timesPlus(allY(t), y, allZ(t));
    const line = frame.pixels + ((band << BAND_SHIFT) + row) * frame.pitch;
    const lastFour = line + 4 * (right - 4);
    let at = line + 4 * left;
    let x = columnsFrom(left);
    while (true) {
      const z = over(splat(1), timesPlus(allX(depth), x, rowDepth));
      const atS = times(timesPlus(allX(s), x, rowS), z);
      const atT = times(timesPlus(allX(t), x, rowT), z);
      const colors = filters
        ? inline.always(bilinear(data, pitch, atS, atT, last, steps))
        : gather(data, nearestOffsets(atS, atT, last, steps));
      if (at + 16 <= lastFour) {
        v128.store(at, colors);
        at += 16;
        x = plus(x, splat(4));
      } else if (at < lastFour) {
        v128.store(at, colors);
        at = lastFour;
        x = columnsFrom(right - 4);
      } else {
        storeRun(at, colors, <i32>(lastFour + 16 - at) >> 2);
        break;
      }
    }
  }
}

export function drawNearest(draw: Draw, patch: Patch, mip: i32, band: i32, runs: usize, rows: i32): void {
  inline.always(drawRuns(draw, patch, mip, band, runs, rows, false));
}

export function drawBilinear(draw: Draw, patch: Patch, mip: i32, band: i32, runs: usize, rows: i32): void {
  inline.always(drawRuns(draw, patch, mip, band, runs, rows, true));
}
