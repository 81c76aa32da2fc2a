// The loops that draw most pixels: opaque spans straight from a patch of the surface cache.
//
// Where perspective is steep, every pixel has its own divide. Elsewhere four pixels in sixteen do, and the rest are
// stepped between them, which is half the work and off by under a quarter of a pixel and of a texel. The sixteen are
// counted from the picture's edge, so either way a pixel's colour depends on its own place alone, not on its span's.
import { BAND_SHIFT, frame } from "../core/frame";
import { allX, columnsFrom, over, plus, scaled, splat, times, timesPlus } from "../core/simd";
import { Draw } from "../draws/draw";
import { Patch } from "../level/records";
import { inRow, storeRun } from "./output";
import { colorRow, leftInRow, rightInRow } from "./rows";
import { bilinear, FIXED_UNIT, nearest, packedPair, toFixed } from "./sample";

/** The gradient of a patch's own coordinate over z, in the units that `toFixed` takes. */
function inPatch(gradient: v128, depth: v128, mip: i32, first: i32, filters: bool): v128 {
  const start = <f32>first + (filters ? 0.5 : 0);
  return timesPlus(depth, splat(-start * FIXED_UNIT), scaled(gradient, FIXED_UNIT / <f32>(1 << mip)));
}

function fetch(data: usize, pitch: i32, s: v128, t: v128, last: v128, steps: v128, filters: bool): v128 {
  return filters ? inline.always(bilinear(data, pitch, s, t, last, steps)) : nearest(data, s, t, last, steps);
}

/** `filters` and `isGentle` are constants in each copy of this that is compiled. */
function drawRuns(draw: Draw, patch: Patch, mip: i32, band: i32, rows: i32, filters: bool, isGentle: bool): void {
  const depth = draw.depth;
  const s = inPatch(draw.s, depth, mip, patch.left, filters);
  const t = inPatch(draw.t, depth, mip, patch.top, filters);
  const data = patch.data;
  const pitch = patch.pitch;
  const last = packedPair(patch.width - (filters ? 2 : 1), patch.height - (filters ? 2 : 1));
  const steps = packedPair(4, pitch);
  const stride = splat(isGentle ? 16 : 4);
  const spare = colorRow;

  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const line = frame.pixels + y * frame.pitch;
    const start = line + 4 * leftInRow(y);
    const end = line + 4 * rightInRow(y);
    const rowDepth = inRow(depth, y);
    const rowS = inRow(s, y);
    const rowT = inRow(t, y);
    const first = isGentle ? leftInRow(y) & ~15 : leftInRow(y);
    let x = columnsFrom(first);
    let z = over(splat(1), timesPlus(allX(depth), x, rowDepth));
    let nextS = toFixed(times(timesPlus(allX(s), x, rowS), z));
    let nextT = toFixed(times(timesPlus(allX(t), x, rowT), z));
    let at = line + 4 * first;
    do {
      let atS = nextS;
      let atT = nextT;
      x = plus(x, stride);
      z = over(splat(1), timesPlus(allX(depth), x, rowDepth));
      nextS = toFixed(times(timesPlus(allX(s), x, rowS), z));
      nextT = toFixed(times(timesPlus(allX(t), x, rowT), z));
      if (!isGentle) {
        storeRun(at, inline.always(fetch(data, pitch, atS, atT, last, steps, filters)), <i32>(end - at) >> 2);
        at += 16;
        continue;
      }
      // Sixteen that overhang the span are drawn aside, and only the span's own are copied.
      const to = select<usize>(at, spare, at >= start && at + 64 <= end);
      v128.store(to, inline.always(fetch(data, pitch, atS, atT, last, steps, filters)));
      const stepS = i32x4.shr_s(i32x4.sub(nextS, atS), 2);
      const stepT = i32x4.shr_s(i32x4.sub(nextT, atT), 2);
      atS = i32x4.add(atS, stepS);
      atT = i32x4.add(atT, stepT);
      v128.store(to, inline.always(fetch(data, pitch, atS, atT, last, steps, filters)), 16);
      atS = i32x4.add(atS, stepS);
      atT = i32x4.add(atT, stepT);
      v128.store(to, inline.always(fetch(data, pitch, atS, atT, last, steps, filters)), 32);
      atS = i32x4.add(atS, stepS);
      atT = i32x4.add(atT, stepT);
      v128.store(to, inline.always(fetch(data, pitch, atS, atT, last, steps, filters)), 48);
      if (to === spare) copyPixels(spare - at, max(at, start), min(at + 64, end));
      at += 64;
    } while (at < end);
  }
}

/** From `distance` bytes further on. */
function copyPixels(distance: usize, start: usize, end: usize): void {
  for (let at = start; at < end; at += 4) store<u32>(at, load<u32>(at + distance));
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
