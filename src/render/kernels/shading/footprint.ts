// What eight spans of a band cover on their polygon: which mip levels, and which texels. Along a span s and t only
// rise or only fall, so its two ends tell all.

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
import { BAND_SHIFT, count } from "../core/frame";
import { columnsFrom, rounded, toFloats } from "../core/integers";
import { widened } from "../core/window";
import { Draw, Shader } from "../draws/draw";
import { Counter } from "../layout";
import { requireTexels } from "../surfaces/build";
import { patchOf } from "../surfaces/cache";
import { isLit, requireLuxels } from "../surfaces/luxels";
import { isComplete } from "../surfaces/patch";
import { valueAt } from "./gradients";
import { rippleReach } from "./ripple";

function crossings(draw: Draw, depth: f32, y: v128): v128 {
  const slope = getX(draw.depth);
  const perDepth: f32 = 1 / (slope >= 0 ? Mathf.max(slope, 1e-20) : Mathf.min(slope, -1e-20));
  return rounded(clamped(scaled(minus(splat(depth), valueAt(draw.depth, splat(0), y)), perDepth), -1, 32767));
}

export function nearsRightwards(draw: Draw): bool {
  return getX(draw.depth) >= 0;
}

/** For each span, the column at which its 1/z passes the given one, or else the end that is closer to doing so. */
export function cutsAt(draw: Draw, depth: f32, band: i32, lefts: v128, rights: v128): v128 {
  const top = band << BAND_SHIFT;
  const upper = crossings(draw, depth, columnsFrom(top));
  const cuts = i16x8.narrow_i32x4_s(upper, crossings(draw, depth, columnsFrom(top + 4)));
  return i16x8.max_s(lefts, i16x8.min_s(rights, cuts));
}

// The least and greatest s and t so far, lane by lane.
let leastS: v128 = f32x4(0, 0, 0, 0);
let leastT: v128 = f32x4(0, 0, 0, 0);
let greatestS: v128 = f32x4(0, 0, 0, 0);
let greatestT: v128 = f32x4(0, 0, 0, 0);

/** Rows with no span are made NaN, which `lesser` and `greater` pass over. */
function include(draw: Draw, columns: v128, y: v128, isEmpty: v128): void {
  const x = toFloats(columns);
  const z = v128.or(over(splat(1), valueAt(draw.depth, x, y)), isEmpty);
  const s = times(valueAt(draw.s, x, y), z);
  const t = times(valueAt(draw.t, x, y), z);
  leastS = lesser(leastS, s);
  leastT = lesser(leastT, t);
  greatestS = greater(greatestS, s);
  greatestT = greater(greatestT, t);
}

/** The least s and t, then the greatest. */
function footprintOf(draw: Draw, band: i32, lefts: v128, rights: v128): v128 {
  leastS = leastT = splat(1e9);
  greatestS = greatestT = splat(-1e9);
  const lasts = i16x8.sub(rights, i16x8.splat(1));
  const isEmpty = i16x8.ge_s(lefts, rights);
  const upper = columnsFrom(band << BAND_SHIFT);
  const lower = columnsFrom((band << BAND_SHIFT) + 4);
  inline.always(include(draw, i32x4.extend_low_i16x8_s(lefts), upper, i32x4.extend_low_i16x8_s(isEmpty)));
  inline.always(include(draw, i32x4.extend_low_i16x8_s(lasts), upper, i32x4.extend_low_i16x8_s(isEmpty)));
  inline.always(include(draw, i32x4.extend_high_i16x8_s(lefts), lower, i32x4.extend_high_i16x8_s(isEmpty)));
  inline.always(include(draw, i32x4.extend_high_i16x8_s(lasts), lower, i32x4.extend_high_i16x8_s(isEmpty)));
  return f32x4(minLane(leastS), minLane(leastT), maxLane(greatestS), maxLane(greatestT));
}

/** With a texel more all round, for filtering and rounding. */
function texelsOf(draw: Draw, footprint: v128, mip: i32): v128 {
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.floor(clamped(footprint, -1e9, 1e9)));
  return widened(i32x4.shr_s(widened(whole, rippleReach(draw.surface)), mip), 1);
}

/** Builds whatever tiles and luxels the spans will read. */
export function requireSources(draw: Draw, mip: i32, alsoNext: bool, band: i32, lefts: v128, rights: v128): void {
  const surface = draw.surface;
  const readsLuxels = !draw.isPlain;
  if (readsLuxels && isLit(surface) && !isComplete(surface.luxels)) {
    // Light is read for groups of four pixels, whose own place may be outside the span.
    const first = i16x8.sub(lefts, i16x8.splat(3));
    const end = v128.bitselect(i16x8.add(rights, i16x8.splat(3)), first, i16x8.lt_s(lefts, rights));
    requireLuxels(surface, texelsOf(draw, footprintOf(draw, band, first, end), 0));
  }
  if (draw.shader !== Shader.Cached) return;
  for (let level = mip; level <= mip + <i32>alsoNext; level++) {
    const patch = patchOf(surface, level);
    let wasReady = isComplete(patch);
    if (!wasReady) {
      const corner = i32x4(patch.left, patch.top, patch.left, patch.top);
      wasReady = requireTexels(
        surface,
        patch,
        level,
        i32x4.sub(texelsOf(draw, footprintOf(draw, band, lefts, rights), level), corner),
      );
    }
    count(wasReady ? Counter.CacheHits : Counter.CacheMisses);
  }
}
