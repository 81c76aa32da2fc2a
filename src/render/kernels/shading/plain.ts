// Spans that are nothing but texels from a patch of the surface cache, as most are.

import { scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_SHIFT, frame } from "../core/frame";
import { input } from "../core/input";
import { Blend, Draw } from "../draws/draw";
import { MaterialKind } from "../level/materials";
import { patchOf } from "../surfaces/cache";
import { compositeSpan } from "./composite";
import { rippleOf } from "./ripple";
import { leftInRow, rightInRow, spareRow } from "./rows";
import { FIXED_UNIT } from "./sample";
import { Mapping, stepperAt, stepSpan } from "./stepping";

/** Readies the stepper for `drawPlain`. */
export function aimAtPatch(draw: Draw, mip: i32): void {
  const stepper = stepperAt(0);
  const patch = patchOf(draw.surface, mip);
  const filters = input.isFiltered;
  const size = <f32>(1 << mip);
  const left = <f32>patch.left + (filters ? 0.5 : 0);
  const top = <f32>patch.top + (filters ? 0.5 : 0);
  stepper.readFrom(patch, filters ? 2 : 1);
  stepper.depth = draw.depth;
  stepper.s = timesPlus(draw.depth, splat(-left * FIXED_UNIT), scaled(draw.s, FIXED_UNIT / size));
  stepper.t = timesPlus(draw.depth, splat(-top * FIXED_UNIT), scaled(draw.t, FIXED_UNIT / size));
  if (isRippled(draw)) stepper.extra = rippleOf(draw.surface, left * size, top * size, FIXED_UNIT / size);
}

function isRippled(draw: Draw): bool {
  return draw.material.kind === MaterialKind.Liquid;
}

/** Draws the stored spans of the rows whose bits are set. */
export function drawPlain(draw: Draw, band: i32, rows: i32, isGentle: bool): void {
  if (rows === 0) return;
  const filters = input.isFiltered;
  if (isRippled(draw)) drawRippled(draw, band, rows, isGentle, filters);
  else if (!isGentle) drawSteep(draw, band, rows, filters);
  else if (filters) drawBilinear(draw, band, rows);
  else drawNearest(draw, band, rows);
}

function drawNearest(draw: Draw, band: i32, rows: i32): void {
  inline.always(drawSpans(draw, band, rows, Mapping.Flat, true, false));
}

function drawBilinear(draw: Draw, band: i32, rows: i32): void {
  inline.always(drawSpans(draw, band, rows, Mapping.Flat, true, true));
}

function drawSteep(draw: Draw, band: i32, rows: i32, filters: bool): void {
  if (filters) inline.always(drawSpans(draw, band, rows, Mapping.Flat, false, true));
  else inline.always(drawSpans(draw, band, rows, Mapping.Flat, false, false));
}

function drawRippled(draw: Draw, band: i32, rows: i32, isGentle: bool, filters: bool): void {
  if (isGentle && !filters) inline.always(drawSpans(draw, band, rows, Mapping.Rippled, true, false));
  else inline.always(drawSpans(draw, band, rows, Mapping.Rippled, isGentle, filters));
}

function drawSpans(draw: Draw, band: i32, rows: i32, mapping: Mapping, isGentle: bool, filters: bool): void {
  const stepper = stepperAt(0);
  const isComposited = draw.testsDepth || draw.blend !== Blend.Replace || input.isFoggy;
  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const dst = isComposited ? spareRow : frame.pixels + y * frame.pitch + 4 * leftInRow(y);
    inline.always(stepSpan(dst, stepper, y, mapping, isGentle, filters));
    if (isComposited) compositeSpan(draw, y, leftInRow(y), rightInRow(y));
  }
}
