// The loops that draw most pixels: spans that are nothing but texels from a patch of the surface cache.

import { scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_SHIFT, frame, isOn } from "../core/frame";
import { Blend, Draw } from "../draws/draw";
import { Input, MaterialKind } from "../layout";
import { patchOf } from "../surfaces/cache";
import { compositeRun } from "./composite";
import { rippleOf } from "./ripple";
import { leftInRow, rightInRow, spareRow } from "./rows";
import { FIXED_UNIT, fetch, packedPair } from "./sample";
import { locateRun, Mapping } from "./stepping";

function drawRuns(draw: Draw, mip: i32, band: i32, rows: i32, mapping: Mapping, isGentle: bool, filters: bool): void {
  const patch = patchOf(draw.surface, mip);
  const size = <f32>(1 << mip);
  const left = <f32>patch.left + (filters ? 0.5 : 0);
  const top = <f32>patch.top + (filters ? 0.5 : 0);
  const depth = draw.depth;
  const s = timesPlus(depth, splat(-left * FIXED_UNIT), scaled(draw.s, FIXED_UNIT / size));
  const t = timesPlus(depth, splat(-top * FIXED_UNIT), scaled(draw.t, FIXED_UNIT / size));
  const ripple =
    mapping === Mapping.Rippled ? rippleOf(draw.surface, left * size, top * size, FIXED_UNIT / size) : depth;
  const data = i32x4.splat(<i32>patch.data);
  const last = packedPair(patch.width - (filters ? 2 : 1), patch.height - (filters ? 2 : 1));
  const steps = packedPair(4, patch.pitch);
  const isComposited = draw.testsDepth || draw.blend !== Blend.Replace || isOn(Input.FogDensity);

  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const from = leftInRow(y);
    const to = rightInRow(y);
    const first = isGentle ? from & ~15 : from;
    inline.always(locateRun(y, first, to, s, t, depth, ripple, data, last, steps, mapping, isGentle, filters));
    fetch(
      isComposited ? spareRow : frame.pixels + y * frame.pitch + 4 * from,
      from - first,
      to - from,
      patch.pitch,
      filters,
    );
    if (isComposited) compositeRun(draw, y, from, to);
  }
}

function drawNearest(draw: Draw, mip: i32, band: i32, rows: i32): void {
  inline.always(drawRuns(draw, mip, band, rows, Mapping.Flat, true, false));
}

function drawBilinear(draw: Draw, mip: i32, band: i32, rows: i32): void {
  inline.always(drawRuns(draw, mip, band, rows, Mapping.Flat, true, true));
}

function drawSteep(draw: Draw, mip: i32, band: i32, rows: i32, filters: bool): void {
  inline.always(drawRuns(draw, mip, band, rows, Mapping.Flat, false, filters));
}

function drawRippled(draw: Draw, mip: i32, band: i32, rows: i32, isGentle: bool, filters: bool): void {
  inline.always(drawRuns(draw, mip, band, rows, Mapping.Rippled, isGentle, filters));
}

/** Draws the stored runs of the rows whose bits are set. */
export function drawPlain(draw: Draw, mip: i32, band: i32, rows: i32, isGentle: bool): void {
  if (rows === 0) return;
  const filters = isOn(Input.Filter);
  if (draw.material.kind === MaterialKind.Liquid) drawRippled(draw, mip, band, rows, isGentle, filters);
  else if (!isGentle) drawSteep(draw, mip, band, rows, filters);
  else if (filters) drawBilinear(draw, mip, band, rows);
  else drawNearest(draw, mip, band, rows);
}
