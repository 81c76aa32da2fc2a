// Shades one band of the picture from start to finish: its opaque spans, then what is tested against them, then what
// applies to the whole picture. A band's pixels and depths stay in one core's cache throughout, and no two threads
// ever share one.

import { exists } from "../../../geometry/kernels/references";
import { BAND_ROWS, BAND_SHIFT, count, frame, startTimer, stopTimer } from "../core/frame";
import { Filter, input, Paint } from "../core/input";
import { Blend, Draw, Shader } from "../draws/draw";
import { Band, bandAt, Spans } from "../draws/spans";
import { Counter } from "../layout";
import { BAND_DEPTHS_SIZE, depthsOfRow, placeBandDepths, writeDepths } from "./depths";
import { finishRow } from "./finish";
import { cutsAt, nearsRightwards, requireSources } from "./footprint";
import { shadeGroups } from "./groups";
import { blendsMips, endOfMip } from "./pipeline";
import { aimAtPatch, drawPlain } from "./plain";
import { placeRows, ROWS_SIZE, storeSpans } from "./rows";
import { canStepSky, drawSteppedSky } from "./sky";

export const SCRATCH_SIZE: usize = ROWS_SIZE + BAND_DEPTHS_SIZE;

export function placeScratch(start: usize): void {
  placeRows(start);
  placeBandDepths(start + ROWS_SIZE);
}

export function shadeBand(index: i32): void {
  const band = bandAt(index);
  const top = index << BAND_SHIFT;
  const bottom = min(top + BAND_ROWS, frame.height);
  const paint = input.paint;
  if (paint === Paint.Overdraw) memory.fill(frame.pixels + top * frame.pitch, 0, (bottom - top) * frame.pitch);
  if (frame.depths !== 0 || paint === Paint.Depth) {
    band.testedLefts = i16x8.splat(0);
    band.testedRights = i16x8.splat(i16.MAX_VALUE);
  }

  let isInOverlays = false;
  let timer = 0;
  for (let spans = band.first; exists(spans); spans = spans.nextInBand) {
    if (spans.draw.isOverlay !== isInOverlays) {
      if (isInOverlays) stopTimer(timer, Counter.EntitiesTime, Counter.SpansTime);
      else timer = startTimer();
      isInOverlays = !isInOverlays;
    }
    shadeSpans(band, spans);
  }
  if (isInOverlays) stopTimer(timer, Counter.EntitiesTime, Counter.SpansTime);
  for (let y = top; y < bottom; y++) finishRow(y, depthsOfRow(y));
}

function shadeSpans(band: Band, spans: Spans): void {
  const draw = spans.draw;
  let lefts = spans.lefts;
  let rights = spans.rights;
  countPixels(draw, lefts, rights);
  if (!draw.isOverlay) writeTestedDepths(band, spans);

  // Each mip level but the last takes the near end of what is left of each span.
  for (let mip = draw.firstMip; mip < draw.lastMip; mip++) {
    const cuts = cutsAt(draw, endOfMip(draw, mip), spans.band, lefts, rights);
    if (nearsRightwards(draw)) {
      shadeAtMip(draw, mip, spans.band, cuts, rights);
      rights = cuts;
    } else {
      shadeAtMip(draw, mip, spans.band, lefts, cuts);
      lefts = cuts;
    }
  }
  shadeAtMip(draw, draw.lastMip, spans.band, lefts, rights);
}

function countPixels(draw: Draw, lefts: v128, rights: v128): void {
  const lengths = i16x8.max_s(i16x8.sub_sat_s(rights, lefts), i16x8.splat(0));
  let sums = i32x4.extadd_pairwise_i16x8_s(lengths);
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  const pixels = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  count(Counter.Spans, popcnt(i16x8.bitmask(i16x8.lt_s(lefts, rights))));
  if (draw.isOverlay) count(Counter.DepthTestedPixels, pixels);
  else if (draw.blend === Blend.Replace) count(Counter.OpaquePixels, pixels);
}

/** Opaque spans write 1/z only where something will read it. */
function writeTestedDepths(band: Band, spans: Spans): void {
  const lefts = i16x8.max_s(spans.lefts, band.testedLefts);
  writeDepths(spans.draw, spans.band, storeSpans(lefts, i16x8.min_s(spans.rights, band.testedRights)));
}

function shadeAtMip(draw: Draw, mip: i32, band: i32, lefts: v128, rights: v128): void {
  if (!v128.any_true(i16x8.lt_s(lefts, rights))) return;
  if (exists(draw.surface)) requireSources(draw, mip, blendsMips(mip), band, lefts, rights);

  const isStudied = input.paint > Paint.Light;
  if (draw.isPlain && !isStudied && input.filter !== Filter.Trilinear) {
    const cuts = cutsAt(draw, draw.gentleDepth, band, lefts, rights);
    aimAtPatch(draw, mip);
    drawPlain(draw, band, storeSpans(lefts, cuts), !nearsRightwards(draw));
    drawPlain(draw, band, storeSpans(cuts, rights), nearsRightwards(draw));
  } else if (draw.shader === Shader.Sky && !isStudied && canStepSky(draw)) {
    drawSteppedSky(draw, band, storeSpans(lefts, rights));
  } else {
    shadeGroups(draw, mip, band, storeSpans(lefts, rights));
  }
}
