// The footprint of a band's eight spans on their polygon: which mip levels and which texels they read. Along a span s
// and t are monotonic, so only its two ends need to be looked at.

import {
  clamped,
  getX,
  greater,
  lesser,
  maxLane,
  minLane,
  minus,
  over,
  scaled,
  splat,
  times,
} from "../../../geometry/kernels/vector";
import { BAND_ROWS, BAND_SHIFT, count } from "../core/frame";
import { columnsFrom, rounded, toFloats } from "../core/math";
import { widened } from "../core/window";
import { Draw, Shader } from "../draws/draw";
import { Counter } from "../layout";
import { requireTexels } from "../surfaces/build";
import { cachedImageOf } from "../surfaces/cache";
import { isLit, requireLuxels } from "../surfaces/lightmap";
import { isComplete } from "../surfaces/tiled-image";
import { valueAt } from "./gradients";
import { Scratch } from "./scratch";
import { warpReach } from "./warp";

function crossings(draw: Draw, depth: f32, y: v128): v128 {
  const slope = getX(draw.depth);
  const perDepth: f32 = 1 / (slope >= 0 ? Mathf.max(slope, 1e-20) : Mathf.min(slope, -1e-20));
  return rounded(clamped(scaled(minus(splat(depth), valueAt(draw.depth, splat(0), y)), perDepth), -1, 32767));
}

export function nearsRightwards(draw: Draw): bool {
  return getX(draw.depth) >= 0;
}

/** For each span, the column at which its 1/z crosses `depth`, clamped to the ends of the span. */
export function cutsAt(draw: Draw, depth: f32, band: i32, lefts: v128, rights: v128): v128 {
  const top = band << BAND_SHIFT;
  const upper = crossings(draw, depth, columnsFrom(top));
  const cuts = i16x8.narrow_i32x4_s(upper, crossings(draw, depth, columnsFrom(top + 4)));
  return i16x8.max_s(lefts, i16x8.min_s(rights, cuts));
}

/** Moves the values of a band's last four rows into the lanes of its first four. */
function lowerRowsOf(values: v128): v128 {
  return v128.shuffle<i64>(values, values, 1, 1);
}

/** The least s and t of a band's spans, then the greatest. */
function footprintOf(draw: Draw, band: i32, lefts: v128, rights: v128): v128 {
  let minS = splat(1e9);
  let minT = minS;
  let maxS = splat(-1e9);
  let maxT = maxS;
  let firsts = lefts;
  let lasts = i16x8.sub(rights, i16x8.splat(1));
  let isEmpty = i16x8.ge_s(lefts, rights);
  for (let row = 0; row < BAND_ROWS; row += 4) {
    const y = columnsFrom((band << BAND_SHIFT) + row);
    const firstX = toFloats(i32x4.extend_low_i16x8_s(firsts));
    const lastX = toFloats(i32x4.extend_low_i16x8_s(lasts));
    // A row with no span is made NaN, which `lesser` and `greater` pass over.
    const skipped = i32x4.extend_low_i16x8_s(isEmpty);
    const firstZ = v128.or(over(splat(1), valueAt(draw.depth, firstX, y)), skipped);
    const lastZ = v128.or(over(splat(1), valueAt(draw.depth, lastX, y)), skipped);
    const firstS = times(valueAt(draw.s, firstX, y), firstZ);
    const lastS = times(valueAt(draw.s, lastX, y), lastZ);
    const firstT = times(valueAt(draw.t, firstX, y), firstZ);
    const lastT = times(valueAt(draw.t, lastX, y), lastZ);
    minS = lesser(lesser(minS, firstS), lastS);
    minT = lesser(lesser(minT, firstT), lastT);
    maxS = greater(greater(maxS, firstS), lastS);
    maxT = greater(greater(maxT, firstT), lastT);
    firsts = lowerRowsOf(firsts);
    lasts = lowerRowsOf(lasts);
    isEmpty = lowerRowsOf(isEmpty);
  }
  return f32x4(minLane(minS), minLane(minT), maxLane(maxS), maxLane(maxT));
}

/** With a texel more all round, for filtering and rounding. */
function texelsOf(draw: Draw, footprint: v128, mip: i32): v128 {
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.floor(clamped(footprint, -1e9, 1e9)));
  return widened(i32x4.shr_s(widened(whole, warpReach(draw.surface)), mip), 1);
}

/** Builds whatever tiles and luxels the spans will read. */
export function requireSources(
  scratch: Scratch,
  draw: Draw,
  mip: i32,
  alsoNext: bool,
  band: i32,
  lefts: v128,
  rights: v128,
): void {
  const surface = draw.surface;
  const readsLuxels = !draw.isCacheOnly;
  if (readsLuxels && isLit(surface) && !isComplete(surface.luxels)) {
    // Light is read for groups of four pixels, whose own place may be outside the span.
    const first = i16x8.sub(lefts, i16x8.splat(3));
    const end = v128.bitselect(i16x8.add(rights, i16x8.splat(3)), first, i16x8.lt_s(lefts, rights));
    requireLuxels(scratch, surface, texelsOf(draw, footprintOf(draw, band, first, end), 0));
  }
  if (draw.shader !== Shader.Cached) return;
  for (let level = mip; level <= mip + <i32>alsoNext; level++) {
    const cached = cachedImageOf(surface, level);
    let wasReady = isComplete(cached);
    if (!wasReady) {
      const corner = i32x4(cached.left, cached.top, cached.left, cached.top);
      wasReady = requireTexels(
        scratch,
        surface,
        cached,
        level,
        i32x4.sub(texelsOf(draw, footprintOf(draw, band, lefts, rights), level), corner),
      );
    }
    count(wasReady ? Counter.CacheHits : Counter.CacheMisses);
  }
}
