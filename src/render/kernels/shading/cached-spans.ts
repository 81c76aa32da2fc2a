// The fast path, which most spans take: their pixels are just texels of the surface cache.

import { scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input } from "../core/input";
import { maxOfEight, minOfEight } from "../core/math";
import { Draw } from "../draws/draw";
import { MaterialKind } from "../level/materials";
import { cachedImageOf } from "../surfaces/cache";
import { Mapping, SpanSetup, subdivide, TEXEL } from "./blocks";
import { compositeTile, copyTile, needsCompositing } from "./composite";
import { fetch } from "./sampler";
import { BandSpans, CHUNK, Scratch, TILE_PITCH } from "./scratch";
import { drawSpanScalar } from "./span-scalar";
import { drawStrips } from "./span-simd";
import { warpOf } from "./warp";

export function drawCachedSpans(scratch: Scratch, draw: Draw, mip: i32, spans: BandSpans): void {
  if (input.scalarSpans && !isWarped(draw)) {
    drawScalarSpans(scratch, draw, mip, spans);
    return;
  }
  const setup = scratch.setup(0);
  const left = spans.firstStrip;
  const right = spans.endOfStrips;
  setUpCached(setup, draw, mip);
  subdivide(setup, spans.top, left, right);

  const pixels = frame.pixels + spans.top * frame.pitch;
  const isComposited = needsCompositing(draw);
  if (setup.filters && !isComposited) {
    for (let x = left; x < right; x += CHUNK)
      drawFiltered(pixels + 4 * x, frame.pitch, scratch, setup, spans, x, min(x + CHUNK, right));
    return;
  }
  // The strips that lie wholly inside all eight spans can go straight into the picture.
  const innerLeft = (maxOfEight(spans.lefts) + 3) & ~3;
  const innerRight = minOfEight(spans.rights) & ~3;
  if (isComposited || innerLeft >= innerRight) {
    drawThroughTile(scratch, draw, spans, left, right, isComposited);
    return;
  }
  drawStrips(pixels + 4 * innerLeft, frame.pitch, setup, innerLeft, innerRight);
  drawThroughTile(scratch, draw, spans, left, innerLeft, false);
  drawThroughTile(scratch, draw, spans, innerRight, right, false);
}

function drawThroughTile(
  scratch: Scratch,
  draw: Draw,
  spans: BandSpans,
  left: i32,
  right: i32,
  isComposited: bool,
): void {
  for (let x = left; x < right; x += CHUNK) {
    const end = min(x + CHUNK, right);
    drawTile(scratch.tile, scratch, scratch.setup(0), spans, x, end);
    if (isComposited) compositeTile(scratch, draw, spans, x, end);
    else copyTile(scratch, spans, x, end);
  }
}

/** Draws the spans' pixels from column `left` up to `right`, and perhaps those beside them. */
export function drawTile(
  tile: usize,
  scratch: Scratch,
  setup: SpanSetup,
  spans: BandSpans,
  left: i32,
  right: i32,
): void {
  if (setup.filters) drawFiltered(tile, TILE_PITCH, scratch, setup, spans, left, right);
  else drawStrips(tile, TILE_PITCH, setup, left, right);
}

/** `dst` is the place of column `left` in the band's first row. */
function drawFiltered(
  dst: usize,
  pitch: usize,
  scratch: Scratch,
  setup: SpanSetup,
  spans: BandSpans,
  left: i32,
  right: i32,
): void {
  drawStrips(scratch.addresses, TILE_PITCH, setup, left, right);
  for (let rowsLeft = spans.rowsBetween(left, right); rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const row = ctz(rowsLeft);
    const first = max(spans.left(row), left);
    const addresses = scratch.addresses + TILE_PITCH * row + 4 * (first - left);
    fetch(dst + pitch * row + 4 * (first - left), addresses, min(spans.right(row), right) - first, setup.pitch, true);
  }
}

function drawScalarSpans(scratch: Scratch, draw: Draw, mip: i32, spans: BandSpans): void {
  for (let left = spans.firstStrip, end = spans.endOfStrips; left < end; left += CHUNK) {
    const right = min(left + CHUNK, end);
    for (let rowsLeft = spans.rowsBetween(left, right); rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
      const y = spans.top + ctz(rowsLeft);
      const first = max(spans.left(y), left);
      const dst = scratch.tile + TILE_PITCH * ctz(rowsLeft) + 4 * (first - left);
      drawSpanScalar(dst, draw, mip, y, first, min(spans.right(y), right));
    }
    if (needsCompositing(draw)) compositeTile(scratch, draw, spans, left, right);
    else copyTile(scratch, spans, left, right);
  }
}

function setUpCached(dst: SpanSetup, draw: Draw, mip: i32): void {
  const cached = cachedImageOf(draw.surface, mip);
  const filters = input.isFiltered;
  const size = <f32>(1 << mip);
  const left = <f32>cached.left + (filters ? 0.5 : 0);
  const top = <f32>cached.top + (filters ? 0.5 : 0);
  dst.readFrom(cached, isWarped(draw) ? Mapping.Warped : Mapping.Flat, filters);
  dst.depth = draw.depth;
  dst.s = timesPlus(draw.depth, splat(-left * TEXEL), scaled(draw.s, TEXEL / size));
  dst.t = timesPlus(draw.depth, splat(-top * TEXEL), scaled(draw.t, TEXEL / size));
  if (isWarped(draw)) dst.extra = warpOf(draw.surface, left * size, top * size, TEXEL / size);
}

function isWarped(draw: Draw): bool {
  return draw.material.kind === MaterialKind.Liquid;
}
