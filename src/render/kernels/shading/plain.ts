// The loops that draw most pixels: opaque spans straight from a patch of the surface cache.
//
// Where perspective is steep, every pixel has its own divide. Elsewhere four pixels in sixteen do, and the rest are
// stepped between them, which is half the work and off by under a quarter of a pixel and of a texel. The sixteen are
// counted from the picture's edge, so either way a pixel's colour depends on its own place alone, not on its span's.
import { BAND_SHIFT, frame } from "../core/frame";
import { columnsFrom, over, plus, scaled, splat, times, timesPlus } from "../core/simd";
import { Draw } from "../draws/draw";
import { Patch } from "../level/records";
import { alongRow, inRow } from "./gradients";
import { addressRow, leftInRow, rightInRow } from "./rows";
import { FIXED_UNIT, fetch, locate, packedPair, toFixed } from "./sample";

/** The gradient of a patch's own coordinate over z, in the units that `toFixed` takes. */
function inPatch(gradient: v128, depth: v128, mip: i32, first: i32, filters: bool): v128 {
  const start = <f32>first + (filters ? 0.5 : 0);
  return timesPlus(depth, splat(-start * FIXED_UNIT), scaled(gradient, FIXED_UNIT / <f32>(1 << mip)));
}

/** `filters` and `isGentle` are constants in each copy of this that is compiled. */
function drawRuns(draw: Draw, patch: Patch, mip: i32, band: i32, rows: i32, filters: bool, isGentle: bool): void {
  const depth = draw.depth;
  const s = inPatch(draw.s, depth, mip, patch.left, filters);
  const t = inPatch(draw.t, depth, mip, patch.top, filters);
  const data = i32x4.splat(<i32>patch.data);
  const last = packedPair(patch.width - (filters ? 2 : 1), patch.height - (filters ? 2 : 1));
  const steps = packedPair(4, patch.pitch);
  const stride = isGentle ? 16 : 4;

  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const left = leftInRow(y);
    const right = rightInRow(y);
    const first = isGentle ? left & ~15 : left;
    const rowDepth = inRow(depth, y);
    const rowS = inRow(s, y);
    const rowT = inRow(t, y);
    let x = columnsFrom(first);
    let z = over(splat(1), alongRow(depth, rowDepth, x));
    let nextS = toFixed(times(alongRow(s, rowS, x), z));
    let nextT = toFixed(times(alongRow(t, rowT, x), z));
    let at = addressRow;
    const end = at + 4 * (right - first);
    do {
      let atS = nextS;
      let atT = nextT;
      x = plus(x, splat(<f32>stride));
      z = over(splat(1), alongRow(depth, rowDepth, x));
      nextS = toFixed(times(alongRow(s, rowS, x), z));
      nextT = toFixed(times(alongRow(t, rowT, x), z));
      const stepS = i32x4.shr_s(i32x4.sub(nextS, atS), 2);
      const stepT = i32x4.shr_s(i32x4.sub(nextT, atT), 2);
      locate(at, data, atS, atT, last, steps, filters);
      if (isGentle) {
        atS = i32x4.add(atS, stepS);
        atT = i32x4.add(atT, stepT);
        locate(at + 16, data, atS, atT, last, steps, filters);
        atS = i32x4.add(atS, stepS);
        atT = i32x4.add(atT, stepT);
        locate(at + 32, data, atS, atT, last, steps, filters);
        locate(at + 48, data, i32x4.add(atS, stepS), i32x4.add(atT, stepT), last, steps, filters);
      }
      at += 4 * stride;
    } while (at < end);
    fetch(frame.pixels + y * frame.pitch + 4 * left, left - first, right - left, patch.pitch, filters);
  }
}

function drawNearestGentle(draw: Draw, patch: Patch, mip: i32, band: i32, rows: i32): void {
  inline.always(drawRuns(draw, patch, mip, band, rows, false, true));
}

function drawNearestSteep(draw: Draw, patch: Patch, mip: i32, band: i32, rows: i32): void {
  inline.always(drawRuns(draw, patch, mip, band, rows, false, false));
}

function drawBilinearGentle(draw: Draw, patch: Patch, mip: i32, band: i32, rows: i32): void {
  inline.always(drawRuns(draw, patch, mip, band, rows, true, true));
}

function drawBilinearSteep(draw: Draw, patch: Patch, mip: i32, band: i32, rows: i32): void {
  inline.always(drawRuns(draw, patch, mip, band, rows, true, false));
}

/** Draws the stored runs of the rows whose bits are set. */
export function drawPlain(
  draw: Draw,
  patch: Patch,
  mip: i32,
  band: i32,
  rows: i32,
  filters: bool,
  isGentle: bool,
): void {
  if (filters && isGentle) drawBilinearGentle(draw, patch, mip, band, rows);
  else if (filters) drawBilinearSteep(draw, patch, mip, band, rows);
  else if (isGentle) drawNearestGentle(draw, patch, mip, band, rows);
  else drawNearestSteep(draw, patch, mip, band, rows);
}
