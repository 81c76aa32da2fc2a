// The general path. Fragments are shaded in groups of four pixels. The groups of all eight rows of a band are gathered
// into the scratch rows, leaving out those that fail an early depth test, so a small triangle pays for each stage's
// set-up once. Groups are counted from the picture's edge, so what is worked out once for a group does not depend on
// where its span begins.

import { splat, times } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { toFloats } from "../core/math";
import { Blend, Draw, Shader } from "../draws/draw";
import { OPAQUE, weightsOf } from "./colors";
import { blended } from "./composite";
import { applyDebugView } from "./debug-views";
import { fogRow } from "./fog";
import { alongRow, inRow } from "./gradients";
import { runShader } from "./pipeline";
import { BandSpans, CHUNK, Scratch } from "./scratch";

export function shadeFragments(scratch: Scratch, draw: Draw, mip: i32, spans: BandSpans): void {
  const testsDepth = draw.testsDepth;
  // The last group of a row is drawn back to fit, for the pixels after it may be another thread's.
  const lastGroup = max(frame.width - 4, 0);
  let at = 0;
  for (let rowsLeft = spans.rows; rowsLeft !== 0; rowsLeft &= rowsLeft - 1) {
    const y = spans.top + ctz(rowsLeft);
    const line = frame.pixels + y * frame.pitch;
    const depths = scratch.depthsOfRow(y);
    const right = spans.right(y);
    for (let x = spans.left(y); x < right; x = (x & ~3) + 4) {
      const first = min(x & ~3, lastGroup);
      const columns = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
      let mask = v128.andnot(i32x4.lt_s(columns, i32x4.splat(right)), i32x4.lt_s(columns, i32x4.splat(x)));
      const depth = alongRow(draw.depth, inRow(draw.depth, y), toFloats(columns));
      if (testsDepth) {
        mask = v128.and(mask, f32x4.gt(times(depth, splat(draw.depthBias)), v128.load(depths + 4 * first)));
        if (!v128.any_true(mask)) continue;
      }
      v128.store(scratch.x + at, toFloats(columns));
      v128.store(scratch.y + at, splat(<f32>y));
      v128.store(scratch.depth + at, depth);
      v128.store(scratch.mask + at, mask);
      store<usize>(scratch.targets + at, line + 4 * first);
      store<usize>(scratch.targets + at, depths + 4 * first, 4);
      at += 16;
      if (at < 4 * CHUNK) continue;
      shadeGathered(scratch, draw, mip, CHUNK);
      at = 0;
    }
  }
  if (at > 0) shadeGathered(scratch, draw, mip, at >> 2);
}

function shadeGathered(scratch: Scratch, draw: Draw, mip: i32, count: i32): void {
  runShader(scratch, draw, mip, count);
  const bringsOwnFog = draw.shader === Shader.Sky || draw.shader === Shader.PortalTexture;
  if (input.paint > Paint.Light) applyDebugView(scratch.color, scratch.targets, draw, mip, count);
  else if (input.isFoggy && !bringsOwnFog) fogRow(scratch.color, scratch.depth, draw, count);

  if (draw.isAlphaTested) alphaTest(scratch, count);
  if (draw.blend !== Blend.Replace) blendWithPicture(scratch, draw, count);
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
