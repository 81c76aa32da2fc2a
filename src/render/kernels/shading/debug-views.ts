// Debug views, which show how the picture was made.

import { clamped, minus, plus, scaled, splat } from "../../../geometry/kernels/vector";
import { input, Paint } from "../core/input";
import { log2 } from "../core/math";
import { Draw } from "../draws/draw";
import { mixPixels, OPAQUE, packChannels, withAlphaOf } from "./colors";

/** Of 256. The rest is the shaded picture, which keeps shapes readable. */
const PAINT_WEIGHT: i16 = 176;

function hump(value: v128, centre: f32): v128 {
  return scaled(minus(splat(1.5), f32x4.abs(scaled(minus(value, splat(centre)), 4))), 255);
}

/** From blue at 0 through green to red at 1. */
function heat(value: v128): v128 {
  const bounded = plus(scaled(clamped(value, 0, 1), 0.8), splat(0.08));
  return v128.or(packChannels(hump(bounded, 0.75), hump(bounded, 0.5), hump(bounded, 0.25)), i32x4.splat(OPAQUE));
}

export function applyDebugView(colors: usize, targets: usize, draw: Draw, mip: i32, count: i32): void {
  const paint = input.paint;
  if (paint === Paint.Depth || (paint < Paint.Overdraw && draw.debugValue < 0)) return;
  let color = heat(splat(<f32>mip / 4));
  if (paint === Paint.Cells) color = i32x4.splat((((draw.debugValue + 1) * 0x9e3779b1) >>> 8) | 0x303030);
  // Nearest first, on a scale that gives each doubling of the count the same share.
  if (paint === Paint.Order) color = heat(minus(splat(1), scaled(log2(splat(<f32>draw.debugValue + 7)), 0.125)));
  for (let at = 0; at < 4 * count; at += 16) {
    const shaded = v128.load(colors + at);
    const isCounting = paint === Paint.Overdraw;
    const painted = isCounting
      ? i8x16.add_sat_u(v128.load(load<usize>(targets + at)), i32x4.splat(1))
      : mixPixels(shaded, color, i16x8.splat(PAINT_WEIGHT));
    v128.store(colors + at, withAlphaOf(painted, shaded));
  }
}

/** For pixels whose first byte counts the times they were written. */
export function overdrawColors(pixels: v128): v128 {
  return heat(scaled(f32x4.convert_i32x4_s(i32x4.sub(v128.and(pixels, i32x4.splat(255)), i32x4.splat(1))), 0.2));
}

/** White at 16 units, black at 8,192. */
export function depthColors(depths: v128): v128 {
  const grey = scaled(plus(log2(plus(depths, splat(1e-9))), splat(13)), <f32>255 / 9);
  return v128.or(packChannels(grey, grey, grey), i32x4.splat(OPAQUE));
}
