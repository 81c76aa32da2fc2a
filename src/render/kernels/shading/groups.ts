// Spans that are not plain are shaded in groups of four pixels. The groups of all eight rows are gathered into the
// scratch rows, leaving out those that fail the depth test, so a small triangle pays for each stage's set-up once.
// Groups are counted from the picture's edge: what is worked out once for a group does not depend on its span.

import { splat, times } from "../../../geometry/kernels/vector";
import { BAND_SHIFT, frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { toFloats } from "../core/integers";
import { Blend, Draw, Shader } from "../draws/draw";
import { OPAQUE, weightsOf } from "./colors";
import { blended } from "./composite";
import { depthsOfRow } from "./depths";
import { fogRow } from "./fog";
import { alongRow, inRow } from "./gradients";
import { paint } from "./pipeline";
import { CHUNK, colorRow, depthRow, leftInRow, maskRow, placeRow, rightInRow, xRow, yRow } from "./rows";
import { applyStudyPaint } from "./study";

/** For the stored spans of the rows whose bits are set. */
export function shadeGroups(draw: Draw, mip: i32, band: i32, rows: i32): void {
  const testsDepth = draw.testsDepth;
  // The last group of a row is drawn back to fit, for the pixels after it may be another thread's.
  const lastGroup = max(frame.width - 4, 0);
  let at = 0;
  for (let rowsLeft = rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = (band << BAND_SHIFT) + ctz(rowsLeft);
    const line = frame.pixels + y * frame.pitch;
    const depths = depthsOfRow(y);
    const right = rightInRow(y);
    for (let x = leftInRow(y); x < right; x = (x & ~3) + 4) {
      const first = min(x & ~3, lastGroup);
      const columns = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
      let mask = v128.andnot(i32x4.lt_s(columns, i32x4.splat(right)), i32x4.lt_s(columns, i32x4.splat(x)));
      const depth = alongRow(draw.depth, inRow(draw.depth, y), toFloats(columns));
      if (testsDepth) {
        mask = v128.and(mask, f32x4.gt(times(depth, splat(draw.depthBias)), v128.load(depths + 4 * first)));
        if (!v128.any_true(mask)) continue;
      }
      v128.store(xRow + at, toFloats(columns));
      v128.store(yRow + at, splat(<f32>y));
      v128.store(depthRow + at, depth);
      v128.store(maskRow + at, mask);
      store<usize>(placeRow + at, line + 4 * first);
      store<usize>(placeRow + at, depths + 4 * first, 4);
      at += 16;
      if (at < 4 * CHUNK) continue;
      shadeGathered(draw, mip, CHUNK);
      at = 0;
    }
  }
  if (at > 0) shadeGathered(draw, mip, at >> 2);
}

function shadeGathered(draw: Draw, mip: i32, count: i32): void {
  paint(draw, mip, count);
  const bringsOwnFog = draw.shader === Shader.Sky || draw.shader === Shader.Picture;
  if (input.paint > Paint.Light) applyStudyPaint(draw, mip, count);
  else if (input.isFoggy && !bringsOwnFog) fogRow(draw, count);

  if (draw.hasHoles) maskHoles(count);
  if (draw.blend !== Blend.Replace) blendWithPicture(draw, count);
  else if (draw.testsDepth) scatterDepths(draw.depthBias, count);
  scatterColors(count);
}

function maskHoles(count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    v128.store(maskRow + at, v128.and(v128.load(maskRow + at), i32x4.shr_s(v128.load(colorRow + at), 31)));
  }
}

function blendWithPicture(draw: Draw, count: i32): void {
  const opacity = weightsOf(splat(draw.opacity));
  for (let at = 0; at < 4 * count; at += 16) {
    const behind = v128.load(load<usize>(placeRow + at));
    v128.store(colorRow + at, blended(draw.blend, behind, v128.load(colorRow + at), opacity));
  }
}

function storeMasked(address: usize, values: v128, at: i32): void {
  v128.store(address, v128.bitselect(values, v128.load(address), v128.load(maskRow + at)));
}

function scatterDepths(bias: f32, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    storeMasked(load<usize>(placeRow + at, 4), times(v128.load(depthRow + at), splat(bias)), at);
  }
}

function scatterColors(count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    storeMasked(load<usize>(placeRow + at), v128.or(v128.load(colorRow + at), i32x4.splat(OPAQUE)), at);
  }
}
