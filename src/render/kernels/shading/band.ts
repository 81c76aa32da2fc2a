// Shades one band of the picture from start to finish: its opaque spans, then what is tested against them, then what
// applies to the whole picture. A band's pixels and depths stay in one core's cache throughout, and no two threads
// ever share one.
import { BAND_ROWS, BAND_SHIFT, choice, count, frame, isOn, startTimer, stopTimer } from "../core/frame";
import { exists } from "../core/memory";
import { Blend, Draw } from "../draws/draw";
import { Band, bandAt, Spans } from "../draws/spans";
import { Counter, Filter, Input, MAX_PICTURE_SIDE, Paint } from "../layout";
import { patchOf } from "../surfaces/cache";
import { finishRow } from "./finish";
import { cutsAt, nearsRightwards, requireSources } from "./footprint";
import { applyFog, writeDepths } from "./output";
import { blendsMips, endOfMip, shadeRun } from "./pipeline";
import { drawPlain } from "./plain";
import { leftInRow, placeRows, ROWS_SIZE, rightInRow, storeRuns } from "./rows";

const DEPTH_PITCH = 4 * MAX_PICTURE_SIDE + 64;
export const SCRATCH_SIZE: usize = ROWS_SIZE + DEPTH_PITCH * (BAND_ROWS + 1);

let bandDepths: usize = 0;

export function placeScratch(start: usize): void {
  placeRows(start);
  bandDepths = start + ROWS_SIZE;
}

function depthsOfRow(y: i32): usize {
  return frame.depths !== 0 ? frame.depths + 4 * y * frame.width : bandDepths + (y & (BAND_ROWS - 1)) * DEPTH_PITCH;
}

export function shadeBand(index: i32): void {
  const band = bandAt(index);
  const top = index << BAND_SHIFT;
  const bottom = min(top + BAND_ROWS, frame.height);
  const paint = choice(Input.Paint);
  if (paint === Paint.Overdraw) memory.fill(frame.pixels + top * frame.pitch, 0, (bottom - top) * frame.pitch);
  if (frame.depths !== 0 || paint === Paint.Depth) {
    band.testedLefts = i16x8.splat(0);
    band.testedRights = i16x8.splat(i16.MAX_VALUE);
  }

  let isTesting = false;
  let timer = 0;
  for (let spans = band.first; exists(spans); spans = spans.nextInBand) {
    if (spans.draw.testsDepth !== isTesting) {
      if (isTesting) stopTimer(timer, Counter.EntitiesTime, Counter.SpansTime);
      else timer = startTimer();
      isTesting = !isTesting;
    }
    shadeSpans(band, spans);
  }
  if (isTesting) stopTimer(timer, Counter.EntitiesTime, Counter.SpansTime);
  for (let y = top; y < bottom; y++) finishRow(y, depthsOfRow(y), bandDepths + BAND_ROWS * DEPTH_PITCH);
}

function shadeSpans(band: Band, spans: Spans): void {
  const draw = spans.draw;
  let lefts = spans.lefts;
  let rights = spans.rights;
  countPixels(draw, lefts, rights);
  if (!draw.testsDepth) writeTestedDepths(band, spans);

  // Each mip level but the last takes the near end of what is left of each run.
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
  if (draw.testsDepth) count(Counter.DepthTestedPixels, pixels);
  else if (draw.blend === Blend.Replace) count(Counter.OpaquePixels, pixels);
}

/** Opaque spans write 1/z only where something will read it. */
function writeTestedDepths(band: Band, spans: Spans): void {
  const lefts = i16x8.max_s(spans.lefts, band.testedLefts);
  for (let rows = storeRuns(lefts, i16x8.min_s(spans.rights, band.testedRights)); rows !== 0; rows &= rows - 1) {
    const y = (spans.band << BAND_SHIFT) + ctz(rows);
    writeDepths(depthsOfRow(y), spans.draw, y, leftInRow(y), rightInRow(y));
  }
}

function shadeAtMip(draw: Draw, mip: i32, band: i32, lefts: v128, rights: v128): void {
  if (!v128.any_true(i16x8.lt_s(lefts, rights))) return;
  if (exists(draw.surface)) requireSources(draw, mip, blendsMips(mip), band, lefts, rights);

  const isPlain = draw.isPlain && choice(Input.Filter) !== Filter.Trilinear && choice(Input.Paint) <= Paint.Light;
  if (isPlain) {
    const cuts = cutsAt(draw, draw.gentleDepth, band, lefts, rights);
    shadePlain(draw, mip, band, lefts, cuts, !nearsRightwards(draw));
    shadePlain(draw, mip, band, cuts, rights, nearsRightwards(draw));
    if (!isOn(Input.FogDensity)) return;
  }
  for (let rows = storeRuns(lefts, rights); rows !== 0; rows &= rows - 1) {
    const y = (band << BAND_SHIFT) + ctz(rows);
    const left = leftInRow(y);
    if (isPlain) applyFog(frame.pixels + y * frame.pitch + 4 * left, draw, y, left, rightInRow(y) - left);
    else shadeRun(draw, mip, y, left, rightInRow(y), depthsOfRow(y));
  }
}

function shadePlain(draw: Draw, mip: i32, band: i32, lefts: v128, rights: v128, isGentle: bool): void {
  const rows = storeRuns(lefts, rights);
  if (rows !== 0) drawPlain(draw, patchOf(draw.surface, mip), mip, band, rows, isOn(Input.Filter), isGentle);
}
