// Shades one band of the picture from start to finish: its opaque spans, then what is tested against them, then what
// applies to the whole picture. A band's pixels and depths stay in one core's cache throughout, and no two threads
// ever share one.

import { exists } from "../../../geometry/kernels/references";
import { BAND_ROWS, BAND_SHIFT, count, frame, startTimer, stopTimer } from "../core/frame";
import { Filter, input, Paint } from "../core/input";
import { Blend, Draw, Shader } from "../draws/draw";
import { Band, bandAt, Spans } from "../draws/spans";
import { addGlow, gatherGlow, hasBloom } from "../effects/bloom";
import { Counter } from "../layout";
import { drawCachedSpans } from "./cached-spans";
import { fillSpans, writeDepths } from "./composite";
import { cutsAt, nearsRightwards, requireSources } from "./footprint";
import { shadeFragments } from "./fragments";
import { blendsMips, endOfMip } from "./pipeline";
import { postProcessRow } from "./post-process";
import { Scratch } from "./scratch";
import { exchangeDepths, keepsDepthsBeyond } from "./seals";
import { canSubdivideSky, drawSubdividedSky } from "./sky";

export function shadeBand(scratch: Scratch, index: i32): void {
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
    if (spans.draw.shader === Shader.Line) shadeLine(scratch, band, spans);
    else shadeSpans(scratch, band, spans);
  }
  if (isInOverlays) stopTimer(timer, Counter.EntitiesTime, Counter.SpansTime);
  if (hasBloom()) {
    timer = startTimer();
    gatherGlow(index);
    stopTimer(timer, Counter.BloomTime, Counter.SpansTime);
  } else {
    postProcessBand(scratch, index);
  }
}

/** With bloom, a band is finished in a second pass, once the glow from all the others is known. */
export function finishBand(scratch: Scratch, index: i32): void {
  const timer = startTimer();
  addGlow(scratch, index);
  stopTimer(timer, Counter.BloomTime, Counter.SpansTime);
  postProcessBand(scratch, index);
}

function postProcessBand(scratch: Scratch, index: i32): void {
  for (let y = index << BAND_SHIFT; y < min((index + 1) << BAND_SHIFT, frame.height); y++) postProcessRow(scratch, y);
}

function shadeLine(scratch: Scratch, band: Band, spans: Spans): void {
  const timer = startTimer();
  shadeSpans(scratch, band, spans);
  stopTimer(timer, Counter.StylizeTime, Counter.EntitiesTime);
}

function shadeSpans(scratch: Scratch, band: Band, spans: Spans): void {
  const draw = spans.draw;
  if (draw.shader === Shader.Seal || draw.shader === Shader.Unseal) {
    if (keepsDepthsBeyond()) exchangeDepths(scratch, draw, scratch.holdSpans(spans.band, spans.lefts, spans.rights));
    if (draw.shader === Shader.Seal) writeTestedDepths(scratch, band, spans);
    return;
  }
  countPixels(draw, spans.lefts, spans.rights);
  if (!draw.isOverlay) writeTestedDepths(scratch, band, spans);
  // A shadow or a decal may have fallen on a face after it was shaded.
  if (!spans.isShaded || (exists(draw.surface) && exists(draw.surface.marks))) paintSpans(scratch, draw, spans);
}

export function paintSpans(scratch: Scratch, draw: Draw, spans: Spans): void {
  let lefts = spans.lefts;
  let rights = spans.rights;
  // Each mip level but the last takes the near end of what is left of each span.
  for (let mip = draw.firstMip; mip < draw.lastMip; mip++) {
    const cuts = cutsAt(draw, endOfMip(draw, mip), spans.band, lefts, rights);
    if (nearsRightwards(draw)) {
      shadeAtMip(scratch, draw, mip, spans.band, cuts, rights);
      rights = cuts;
    } else {
      shadeAtMip(scratch, draw, mip, spans.band, lefts, cuts);
      lefts = cuts;
    }
  }
  shadeAtMip(scratch, draw, draw.lastMip, spans.band, lefts, rights);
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
function writeTestedDepths(scratch: Scratch, band: Band, spans: Spans): void {
  const lefts = i16x8.max_s(spans.lefts, band.testedLefts);
  const rights = i16x8.min_s(spans.rights, band.testedRights);
  if (v128.any_true(i16x8.lt_s(lefts, rights)))
    writeDepths(scratch, spans.draw, scratch.holdSpans(spans.band, lefts, rights));
}

function shadeAtMip(scratch: Scratch, draw: Draw, mip: i32, band: i32, lefts: v128, rights: v128): void {
  if (!v128.any_true(i16x8.lt_s(lefts, rights))) return;
  if (exists(draw.surface)) requireSources(scratch, draw, mip, blendsMips(mip), band, lefts, rights);

  const isDebugView = input.paint > Paint.Light;
  if (draw.isCacheOnly && !isDebugView && input.filter !== Filter.Trilinear) {
    drawCachedSpans(scratch, draw, mip, scratch.holdSpans(band, lefts, rights));
  } else if (draw.shader === Shader.Sky && !isDebugView && canSubdivideSky(draw)) {
    drawSubdividedSky(scratch, draw, scratch.holdSpans(band, lefts, rights));
  } else if (draw.shader === Shader.Backdrop && !isDebugView && !input.isFoggy) {
    fillSpans(scratch.holdSpans(band, lefts, rights));
  } else {
    shadeFragments(scratch, draw, mip, scratch.holdSpans(band, lefts, rights));
  }
}
