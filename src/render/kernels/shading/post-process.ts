// Post-processing, on whole rows of the finished picture: the underwater warp, the tint, and two debug views.

import { clamped, getW, plus, scaled, splat, timesPlus } from "../../../geometry/kernels/vector";
import { frame } from "../core/frame";
import { input, Paint } from "../core/input";
import { columnsFrom, rounded, wave } from "../core/math";
import { storeFirst } from "../core/memory";
import { mixPixels, pixelsOf, weightsOf } from "./colors";
import { depthColors, overdrawColors } from "./debug-views";
import { fetch } from "./sampler";
import { Scratch } from "./scratch";

/** Under water, how far pixels sway, as a share of the picture's width. */
const SWAY: f32 = 0.004;

export function postProcessRow(scratch: Scratch, y: i32): void {
  if (frame.isPortalTexture) return;
  const line = frame.pixels + y * frame.pitch;
  const width = frame.width;
  const paint = input.paint;
  if (paint === Paint.Depth || paint === Paint.Overdraw) {
    for (let x = 0; x < width; x += 4) {
      const colors =
        paint === Paint.Depth
          ? depthColors(v128.load(scratch.depthsOfRow(y) + 4 * x))
          : overdrawColors(v128.load(line + 4 * x));
      storeFirst(line + 4 * x, colors, width - x);
    }
    return;
  }
  if (input.underwater) warpUnderwater(scratch, line, y);
  const tint = input.tint;
  if (getW(tint) <= 0) return;
  const color = pixelsOf(tint);
  const weights = weightsOf(splat(getW(tint)));
  for (let x = 0; x < width; x += 4)
    storeFirst(line + 4 * x, mixPixels(v128.load(line + 4 * x), color, weights), width - x);
}

function warpUnderwater(scratch: Scratch, line: usize, y: i32): void {
  const width = <f32>frame.width;
  const reach = SWAY * width;
  const turns = input.time * 0.45;
  const rowShift = scaled(wave(splat(turns + (<f32>y * 7) / width)), reach);
  const phase = splat(0.7 * turns + (<f32>y * 2) / width);
  memory.copy(scratch.span, line, 4 * frame.width);
  for (let x = 0; x < frame.width; x += 4) {
    const columns = columnsFrom(x);
    const shift = timesPlus(wave(timesPlus(columns, splat(5 / width), phase)), splat(reach), rowShift);
    // Drawn in a little from the edges, so that there is always a pixel to sway to.
    const from = timesPlus(columns, splat(1 - 4 * SWAY), plus(shift, splat(2 * reach)));
    const offsets = i32x4.shl(rounded(clamped(from, 0, width - 1)), 2);
    v128.store(scratch.addresses + 4 * x, i32x4.add(i32x4.splat(<i32>scratch.span), offsets));
  }
  fetch(line, scratch.addresses, frame.width, 0, false);
}
