// The fast path, which most spans take: their pixels are just texels of the surface cache.

import { scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { BAND_ROWS, frame } from "../core/frame";
import { input } from "../core/input";
import { Blend, Draw } from "../draws/draw";
import { MaterialKind } from "../level/materials";
import { cachedImageOf } from "../surfaces/cache";
import { compositeSpan } from "./composite";
import { cutsAt, nearsRightwards } from "./footprint";
import { FIXED_UNIT } from "./sampler";
import { BandSpans, Scratch } from "./scratch";
import { drawSpanScalar } from "./span-scalar";
import { drawSpanSimd, Mapping, SpanSetup } from "./span-simd";
import { warpOf } from "./warp";

/** Draws each span in two parts: by affine subdivision where that is accurate enough, and exactly elsewhere. */
export function drawCachedSpans(scratch: Scratch, draw: Draw, mip: i32, band: i32, lefts: v128, rights: v128): void {
  if (input.scalarSpans && !isWarped(draw)) {
    drawScalarSpans(scratch, draw, mip, scratch.holdSpans(band, lefts, rights));
    return;
  }
  const cuts = cutsAt(draw, draw.affineDepth, band, lefts, rights);
  setUpCached(scratch.setup(0), draw, mip);
  drawSimdSpans(scratch, draw, scratch.holdSpans(band, lefts, cuts), !nearsRightwards(draw));
  drawSimdSpans(scratch, draw, scratch.holdSpans(band, cuts, rights), nearsRightwards(draw));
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

function setUpCached(setup: SpanSetup, draw: Draw, mip: i32): void {
  const cached = cachedImageOf(draw.surface, mip);
  const filters = input.isFiltered;
  const size = <f32>(1 << mip);
  const left = <f32>cached.left + (filters ? 0.5 : 0);
  const top = <f32>cached.top + (filters ? 0.5 : 0);
  setup.readFrom(cached, filters ? 2 : 1);
  setup.depth = draw.depth;
  setup.s = timesPlus(draw.depth, splat(-left * FIXED_UNIT), scaled(draw.s, FIXED_UNIT / size));
  setup.t = timesPlus(draw.depth, splat(-top * FIXED_UNIT), scaled(draw.t, FIXED_UNIT / size));
  if (isWarped(draw)) setup.extra = warpOf(draw.surface, left * size, top * size, FIXED_UNIT / size);
}

function isWarped(draw: Draw): bool {
  return draw.material.kind === MaterialKind.Liquid;
}

/** Reads the image that `scratch.setup(0)` describes. Each common case has its own branch-free copy of the loop. */
function drawSimdSpans(scratch: Scratch, draw: Draw, spans: BandSpans, isAffine: bool): void {
  if (spans.rows === 0) return;
  const filters = input.isFiltered;
  if (isWarped(draw)) drawWarped(scratch, draw, spans, isAffine, filters);
  else if (!isAffine) drawPerspective(scratch, draw, spans, filters);
  else if (filters) drawBilinear(scratch, draw, spans);
  else drawNearest(scratch, draw, spans);
}

function drawNearest(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, true, false));
}

function drawBilinear(scratch: Scratch, draw: Draw, spans: BandSpans): void {
  inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, true, true));
}

function drawPerspective(scratch: Scratch, draw: Draw, spans: BandSpans, filters: bool): void {
  if (filters) inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, false, true));
  else inline.always(drawSpans(scratch, draw, spans, Mapping.Flat, false, false));
}

function drawWarped(scratch: Scratch, draw: Draw, spans: BandSpans, isAffine: bool, filters: bool): void {
  if (isAffine && !filters) inline.always(drawSpans(scratch, draw, spans, Mapping.Warped, true, false));
  else inline.always(drawSpans(scratch, draw, spans, Mapping.Warped, isAffine, filters));
}

function drawSpans(
  scratch: Scratch,
  draw: Draw,
  spans: BandSpans,
  mapping: Mapping,
  isAffine: bool,
  filters: bool,
): void {
  const setup = scratch.setup(0);
  const isComposited = needsCompositing(draw);
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const dst = isComposited ? scratch.span : frame.pixels + y * frame.pitch + 4 * spans.left(y);
    inline.always(
      drawSpanSimd(dst, scratch.addresses, setup, y, spans.left(y), spans.right(y), mapping, isAffine, filters),
    );
    if (isComposited) compositeSpan(scratch, draw, y, spans.left(y), spans.right(y));
  }
}
