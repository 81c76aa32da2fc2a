// The general path. Fragments are shaded in groups of four pixels. The groups of all eight rows of a band are gathered
// into the scratch rows, leaving out those that fail an early depth test, so a small triangle pays for each stage's
// set-up once. Groups are counted from the picture's edge, so what is worked out once for a group does not depend on
// where its span begins.

import { scaled, splat, times } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { toFloats } from "../core/math";
import { Blend, Draw, Shader } from "../draws/draw";
import { batchDepthsAt, batchTrianglesAt, rasterizeBatch } from "./batch-spans";
import { channel, mixPixels, OPAQUE, weightsOf } from "./colors";
import { blended } from "./composite";
import { applyDebugView } from "./debug-views";
import { fogRow } from "./fog";
import { isPlainGouraud, shadeGouraud } from "./gouraud";
import { alongRow, inRow } from "./gradients";
import { runShader, sampleTexture } from "./pipeline";
import { BandSpans, CHUNK, Scratch } from "./scratch";

/** An opacity map hides what is drawn behind it later wherever it is at least this, of 255. */
const SOLID: f32 = 250;

/** The loop has a copy for batches, so that polygons do not pay for asking which they are. */
export function shadeFragments(scratch: Scratch, draw: Draw, mip: i32, spans: BandSpans): void {
  if (draw.shader !== Shader.Batch) inline.always(gatherAndShade(scratch, draw, mip, spans, false));
  else if (rasterizeBatch(scratch, draw.batch, spans)) inline.always(gatherAndShade(scratch, draw, mip, spans, true));
}

/** Every group is written to the rows, and kept only if it passes, so there is no branch to mispredict. */
function gatherAndShade(scratch: Scratch, draw: Draw, mip: i32, spans: BandSpans, isBatch: bool): void {
  const passesAnyway = i32x4.splat(draw.testsDepth ? 0 : -1);
  const bias = splat(draw.depthBias);
  const gradient = draw.depth;
  // The last group of a row is drawn back to fit, for the pixels after it may be another thread's.
  const lastGroup = max(frame.width - 4, 0);
  // Gouraud shading works nothing out for a whole group, so its groups may begin where the span does.
  const alignment = draw.shader === Shader.Gouraud ? -1 : -4;
  let at = 0;
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const line = frame.pixels + y * frame.pitch;
    const depths = scratch.depthsOfRow(y);
    const right = spans.right(y);
    const row = inRow(gradient, y);
    let x = spans.left(y);
    do {
      const first = min(x & alignment, lastGroup);
      const columns = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
      const depth = isBatch
        ? inline.always(batchDepthsAt(scratch, first, y))
        : alongRow(gradient, row, toFloats(columns));
      const isInside = v128.andnot(i32x4.lt_s(columns, i32x4.splat(right)), i32x4.lt_s(columns, i32x4.splat(x)));
      const mask = v128.and(
        isInside,
        v128.or(passesAnyway, f32x4.gt(times(depth, bias), v128.load(depths + 4 * first))),
      );
      if (isBatch) v128.store(scratch.triangles + at, inline.always(batchTrianglesAt(scratch, first, y)));
      v128.store(scratch.x + at, toFloats(columns));
      v128.store(scratch.y + at, splat(<f32>y));
      v128.store(scratch.depth + at, depth);
      v128.store(scratch.mask + at, mask);
      store<usize>(scratch.targets + at, line + 4 * first);
      store<usize>(scratch.targets + at, depths + 4 * first, 4);
      at += (i32x4.bitmask(mask) + 15) & 16;
      if (at === 4 * CHUNK) {
        shadeGathered(scratch, draw, mip, CHUNK);
        at = 0;
      }
      x = first + 4;
    } while (x < right);
  }
  if (at > 0) shadeGathered(scratch, draw, mip, at >> 2);
}

function shadeGathered(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  if (isPlainGouraud(draw)) {
    shadeGouraud(scratch, draw, mip, count);
    return;
  }
  runShader(scratch, draw, mip, count);
  const bringsOwnFog = draw.shader === Shader.Sky || draw.shader === Shader.PortalTexture;
  if (input.paint > Paint.Light) applyDebugView(scratch.color, scratch.targets, draw, mip, count);
  else if (input.isFoggy && !bringsOwnFog) fogRow(scratch.color, scratch.depth, draw, count);

  if (draw.isAlphaTested) alphaTest(scratch, count);
  if (draw.blend === Blend.ByMap) blendByMap(scratch, draw, mip, count);
  else if (draw.blend !== Blend.Replace) blendWithPicture(scratch, draw, count);
  else if (draw.testsDepth) scatterDepths(scratch, draw.depthBias, count);
  scatterColors(scratch, count);
}

function alphaTest(scratch: Scratch, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    v128.store(
      scratch.mask + at,
      v128.and(v128.load(scratch.mask + at), i32x4.shr_s(v128.load(scratch.color + at), 31)),
    );
  }
}

function blendWithPicture(scratch: Scratch, draw: Draw, count: i32): void {
  const opacity = weightsOf(splat(draw.opacity));
  for (let at = 0; at < 4 * count; at += 16) {
    const behind = v128.load(load<usize>(scratch.targets + at));
    v128.store(scratch.color + at, blended(draw.blend, behind, v128.load(scratch.color + at), opacity));
  }
}

function blendByMap(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  sampleTexture(scratch.map, scratch, draw, draw.material.opacityMap, mip, count);
  for (let at = 0; at < 4 * count; at += 16) {
    const opacity = scaled(channel(v128.load(scratch.map + at), 0), draw.opacity);
    const behind = v128.load(load<usize>(scratch.targets + at));
    const weights = weightsOf(scaled(opacity, <f32>1 / 255));
    v128.store(scratch.color + at, mixPixels(behind, v128.load(scratch.color + at), weights));
    const depths = load<usize>(scratch.targets + at, 4);
    const own = scaled(v128.load(scratch.depth + at), draw.depthBias);
    storeMasked(scratch, depths, v128.bitselect(own, v128.load(depths), f32x4.ge(opacity, splat(SOLID))), at);
  }
}

function storeMasked(scratch: Scratch, address: usize, values: v128, at: i32): void {
  v128.store(address, v128.bitselect(values, v128.load(address), v128.load(scratch.mask + at)));
}

function scatterDepths(scratch: Scratch, bias: f32, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    storeMasked(scratch, load<usize>(scratch.targets + at, 4), times(v128.load(scratch.depth + at), splat(bias)), at);
  }
}

function scatterColors(scratch: Scratch, count: i32): void {
  for (let at = 0; at < 4 * count; at += 16) {
    storeMasked(
      scratch,
      load<usize>(scratch.targets + at),
      v128.or(v128.load(scratch.color + at), i32x4.splat(OPAQUE)),
      at,
    );
  }
}
