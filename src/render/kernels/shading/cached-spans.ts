// Spans that are nothing but texels from a patch of the surface cache, as most are.

import { scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_ROWS, frame } from "../core/frame";
import { input } from "../core/input";
import { Blend, Draw } from "../draws/draw";
import { MaterialKind } from "../level/materials";
import { patchOf } from "../surfaces/cache";
import { compositeSpan } from "./composite";
import { cutsAt, nearsRightwards } from "./footprint";
import { FIXED_UNIT } from "./sampler";
import { BandSpans, Scratch } from "./scratch";
import { drawSpanScalar } from "./span-scalar";
import { Mapping, Stepper, stepSpan } from "./span-simd";
import { rippleOf } from "./warp";

/** Draws each span in two parts: by affine subdivision where that is accurate enough, and exactly elsewhere. */
export function drawCachedSpans(scratch: Scratch, draw: Draw, mip: i32, band: i32, lefts: v128, rights: v128): void {
  if (input.scalarSpans && !isRippled(draw)) {
    drawScalarSpans(scratch, draw, mip, scratch.holdSpans(band, lefts, rights));
    return;
  }
  const cuts = cutsAt(draw, draw.gentleDepth, band, lefts, rights);
  aimAtPatch(scratch.stepper(0), draw, mip);
  drawPlain(scratch, draw, scratch.holdSpans(band, lefts, cuts), !nearsRightwards(draw));
  drawPlain(scratch, draw, scratch.holdSpans(band, cuts, rights), nearsRightwards(draw));
}

/** Whether texels must pass through a depth test, a blend or fog, and so cannot go straight into the picture. */
function needsCompositing(draw: Draw): bool {
  return draw.testsDepth || draw.blend !== Blend.Replace || input.isFoggy;
}

function drawScalarSpans(scratch: Scratch, draw: Draw, mip: i32, spans: BandSpans): void {
  const isComposited = needsCompositing(draw);
  for (let y = spans.top; y < spans.top + BAND_ROWS; y++) {
    if (spans.left(y) >= spans.right(y)) continue;
    const dst = isComposited ? scratch.span : frame.pixels + y * frame.pitch + 4 * spans.left(y);
    drawSpanScalar(dst, draw, mip, y, spans.left(y), spans.right(y));
    if (isComposited) compositeSpan(scratch, draw, y, spans.left(y), spans.right(y));
  }
}

function aimAtPatch(stepper: Stepper, draw: Draw, mip: i32): void {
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

/** Reads the patch that the first stepper is aimed at. */
function drawPlain(scratch: Scratch, draw: Draw, spans: BandSpans, isGentle: bool): void {
  if (spans.rows === 0) return;
  const filters = input.isFiltered;
  if (isRippled(draw)) drawRippled(scratch, draw, spans, isGentle, filters);
  else if (!isGentle) drawSteep(scratch, draw, spans, filters);
  else if (filters) drawBilinear(scratch, draw, spans);
  else drawNearest(scratch, draw, spans);
}

function drawNearest(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, true, false));
}

function drawBilinear(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, true, true));
}

function drawSteep(scratch: Scratch, draw: Draw, spans: BandSpans, filters: bool): void {
  if (filters) inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, false, true));
  else inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, false, false));
}

function drawRippled(scratch: Scratch, draw: Draw, spans: BandSpans, isGentle: bool, filters: bool): void {
  if (isGentle && !filters) inline.always(drawSpans(scratch, draw, spans, Mapping.Rippled, true, false));
  else inline.always(drawSpans(scratch, draw, spans, Mapping.Rippled, isGentle, filters));
}

function drawSpans(
  scratch: Scratch,
  draw: Draw,
  spans: BandSpans,
  mapping: Mapping,
  isGentle: bool,
  filters: bool,
): void {
  const stepper = scratch.stepper(0);
  const isComposited = needsCompositing(draw);
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const dst = isComposited ? scratch.span : frame.pixels + y * frame.pitch + 4 * spans.left(y);
    inline.always(
      stepSpan(dst, scratch.addresses, stepper, y, spans.left(y), spans.right(y), mapping, isGentle, filters),
    );
    if (isComposited) compositeSpan(scratch, draw, y, spans.left(y), spans.right(y));
  }
}
