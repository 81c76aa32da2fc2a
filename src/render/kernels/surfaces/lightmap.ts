// A surface's lightmap for this frame: the sum of its baked layers at their styles' strengths, and of dynamic lights. A
// luxel is four 16-bit numbers, and UNIT_LIGHT shows a texture at its own colours.

import { exists } from "../../../geometry/kernels/references";
import {
  allX,
  allY,
  cross,
  dot,
  getZ,
  greater,
  lengthOf,
  maxLane,
  minus,
  normalized,
  plus,
  scaled,
  splat,
  timesPlus,
  withW,
} from "../../../geometry/kernels/vector";
import { GAIN_STEPS, LIGHT_ONE, NO_STYLE } from "../../../level/constants";
import { startTimer, stopTimer } from "../core/frame";
import { input, Paint, styleStrength } from "../core/input";
import { clampInteger, power, rounded } from "../core/math";
import { bottomOf, leftOf, rightOf, topOf } from "../core/window";
import { brightness, bytesAt, directionAt } from "../draws/light-grid";
import { applyToneCurve } from "../effects/tone";
import { Counter } from "../layout";
import { cornerAt, Face, Image, Surface } from "../level/records";
import { pointToModel, pointToWorld } from "../level/transform";
import { CHUNK, Scratch } from "../shading/scratch";
import { lightColor, lightOrigin, shinesOn, strengthAt } from "./dynamic-lights";
import { isComplete, markReady, missingInRow, texelsOfTiles, tilesUnder } from "./tiled-image";

export const UNIT_LIGHT = 8192;
export const UNIT_DIRECTION = 4096;
/** Light that grazes a surface lower than this cosine deepens its bumps no further. */
const MIN_ELEVATION: f32 = 0.35;

export function withGamma(light: v128): v128 {
  return input.gamma === 1 ? light : power(light, 1 / input.gamma);
}

export function isLit(surface: Surface): bool {
  return exists(surface.luxels) && input.paint !== Paint.Unlit;
}

export function pointOnSurface(surface: Surface, s: f32, t: f32): v128 {
  return timesPlus(splat(s), surface.alongS, timesPlus(splat(t), surface.alongT, surface.corner));
}

export function luxelAddress(luxels: Image, column: i32, row: i32): usize {
  return luxels.data + row * luxels.pitch + 8 * column;
}

/** Makes ready the luxels round a rectangle of full-size texels (inclusive, from the anchor). */
export function requireLuxels(scratch: Scratch, surface: Surface, texels: v128): void {
  const luxels = surface.luxels;
  if (isComplete(luxels)) return;
  const anchor = i32x4(surface.luxelS, surface.luxelT, surface.luxelS, surface.luxelT);
  const tiles = tilesUnder(
    luxels,
    i32x4.add(i32x4.shr_s(i32x4.add(texels, anchor), surface.luxelShift), i32x4(0, 0, 1, 1)),
  );
  for (let row = topOf(tiles); row <= bottomOf(tiles); row++) {
    const missing = missingInRow(luxels, tiles, row);
    if (missing === 0) continue;
    for (let left = missing; left !== 0; left &= left - 1) {
      const window = texelsOfTiles(luxels, <i32>ctz(left), row, 1);
      if (input.toneMapping) {
        sumTonedLuxels(scratch.light, surface, window);
        continue;
      }
      for (let y = topOf(window); y < bottomOf(window); y++) {
        for (let x = leftOf(window); x < rightOf(window); x++)
          inline.always(sumLuxel(luxelAddress(luxels, x, y), surface, x, y));
      }
    }
    markReady(luxels, row, missing);
  }
}

/** They wait for the curve in a scratch row, since other threads may be reading the lightmap already. */
function sumTonedLuxels(row: usize, surface: Surface, window: v128): void {
  const left = leftOf(window);
  const top = topOf(window);
  const width = rightOf(window) - left;
  const total = width * (bottomOf(window) - top);
  for (let first = 0; first < total; first += CHUNK) {
    const count = min(CHUNK, total - first);
    for (let i = 0; i < count; i++)
      sumLuxel(row + 8 * i, surface, left + ((first + i) % width), top + (first + i) / width);
    const timer = startTimer();
    applyToneCurve(row, surface.material, count);
    stopTimer(timer, Counter.ToneTime, Counter.SurfacesTime);
    for (let i = 0; i < count; i++) {
      store<u64>(
        luxelAddress(surface.luxels, left + ((first + i) % width), top + (first + i) / width),
        load<u64>(row + 8 * i),
      );
    }
  }
}

function sumLuxel(dst: usize, surface: Surface, column: i32, row: i32): void {
  const luxels = surface.luxels;
  const index = row * luxels.width + column;
  let light = splat(0);
  let layer = surface.baked + 3 * index;
  const gains = input.toneMapping ? surface.bakedGains : 0;
  for (let styles = surface.styles, i = 0; i < 4 && (styles & 255) !== NO_STYLE; styles >>= 8, i++) {
    let strength = styleStrength(styles & 255) / <f32>LIGHT_ONE;
    if (gains !== 0) strength *= 1 + <f32>load<u8>(gains + index + i * luxels.width * luxels.height) / <f32>GAIN_STEPS;
    light = timesPlus(bytesAt(layer), splat(strength), light);
    layer += 3 * luxels.width * luxels.height;
  }
  // The sum of the directions to the lights, each weighted by its brightness.
  let way = splat(0);
  if (surface.bakedDirections !== 0) way = scaled(directionAt(surface.bakedDirections + 3 * index), brightness(light));

  for (let lights = surface.lights; lights !== 0; lights &= lights - 1) {
    const s = (column << surface.luxelShift) - surface.luxelS;
    const t = (row << surface.luxelShift) - surface.luxelT;
    const point = pointOnSurface(surface, <f32>s, <f32>t);
    const which = ctz(lights);
    const strength = strengthAt(which, pointToWorld(surface.transform, point));
    if (strength <= 0 || !shinesOn(which, pointToWorld(surface.transform, justAbove(surface.face, point)))) continue;
    const toLight = normalized(minus(pointToModel(surface.transform, lightOrigin(which)), point));
    const added = scaled(lightColor(which), strength * (1 + dot(toLight, surface.face.plane)) * 0.5);
    light = plus(light, added);
    way = timesPlus(toLight, splat(brightness(added)), way);
  }

  let shown = scaled(withGamma(greater(splat(0), light)), <f32>UNIT_LIGHT);
  // Under the tone curve, light that a luxel cannot hold is dimmed as a whole, which keeps its colour.
  if (input.toneMapping) shown = scaled(shown, 32767 / maxLane(withW(shown, 32767)));
  storeLuxel(dst, shown);
  if (exists(surface.directions))
    storeDirection(surface, column, row, scaled(way, 1 / (brightness(light) + <f32>1e-3)));
}

function storeLuxel(address: usize, value: v128): void {
  const whole = rounded(f32x4.pmin(splat(32767), value));
  v128.store64_lane(address, i16x8.narrow_i32x4_s(whole, whole), 0);
}

/**
 * Stores the direction to the light in tangent space, divided by the sine of its elevation. Its dot product with the
 * tilt of a normal is then the share by which that tilt changes the light.
 */
function storeDirection(surface: Surface, column: i32, row: i32, way: v128): void {
  const local = f32x4(dot(way, surface.tangent), dot(way, surface.bitangent), dot(way, surface.face.plane), 0);
  const elevation = Mathf.max(getZ(normalized(local)), MIN_ELEVATION);
  storeLuxel(luxelAddress(surface.directions, column, row), scaled(local, <f32>UNIT_DIRECTION / elevation));
}

/** Luxels lie beyond a face's edges too, often inside a wall. Their shadow rays end over the face itself. */
function justAbove(face: Face, point: v128): v128 {
  let moved = point;
  let from = cornerAt(face.corners, face.cornerCount - 1);
  for (let i = 0; i < face.cornerCount; i++) {
    const to = cornerAt(face.corners, i);
    const inwards = cross(face.plane, minus(to, from));
    const inside = dot(inwards, minus(moved, from));
    if (inside <= 0) {
      const length = lengthOf(inwards) + <f32>1e-9;
      moved = timesPlus(inwards, splat((0.5 - inside / length) / length), moved);
    }
    from = to;
  }
  return plus(moved, face.plane);
}

export function mixLuxels(a: v128, b: v128, share: v128): v128 {
  return i16x8.add(a, i16x8.q15mulr_sat_s(i16x8.sub(b, a), share));
}

/** The share, of 32768, that the next luxel has in a texel's centre. Luxels are `1 << shift` texels apart. */
export function shareOfNext(texel: i32, shift: i32): v128 {
  return i16x8.splat(<i16>((2 * (texel & ((1 << shift) - 1)) + 1) << (14 - shift)));
}

/** For a mip level whose texels are wider than the luxels: each takes the light at its centre. */
function sampleRow(dst: usize, surface: Surface, luxels: Image, mip: i32, s: i32, t: i32, count: i32): void {
  const perTexel = <f32>1 / <f32>(1 << surface.luxelShift);
  const half = 1 << (mip - 1);
  const row = <f32>((t << mip) + half + surface.luxelT) * perTexel;
  for (let i = 0; i < count; i++) {
    const column = <f32>(((s + i) << mip) + half + surface.luxelS) * perTexel;
    v128.store64_lane(dst + 8 * i, interpolateAt(luxels, f32x4(column, row, 0, 0)), 0);
  }
}

/** Interpolates luxels over `count` texels of one row of a mip level, from (s, t) on. May write one more. */
export function interpolateRow(
  dst: usize,
  surface: Surface,
  luxels: Image,
  mip: i32,
  s: i32,
  t: i32,
  count: i32,
): void {
  const shift = surface.luxelShift - mip;
  if (shift < 0) {
    sampleRow(dst, surface, luxels, mip, s, t, count);
    return;
  }
  const y = t + (surface.luxelT >> mip);
  const upper = luxelAddress(luxels, 0, clampInteger(y >> shift, 0, luxels.height - 1));
  const lower = luxelAddress(luxels, 0, clampInteger((y >> shift) + 1, 0, luxels.height - 1));
  const down = shareOfNext(y, shift);
  const step = i16x8.splat(<i16>(32768 >> shift));
  const firstPair = v128.and(step, i64x2(0, -1));
  const lastColumn = luxels.width - 1;

  let x = s + (surface.luxelS >> mip);
  const end = x + count;
  let at = 8 * clampInteger(x >> shift, 0, lastColumn);
  let left = mixLuxels(v128.load64_splat(upper + at), v128.load64_splat(lower + at), down);
  for (let to = dst; x < end; ) {
    const next = (x >> shift) + 1;
    at = 8 * clampInteger(next, 0, lastColumn);
    const right = mixLuxels(v128.load64_splat(upper + at), v128.load64_splat(lower + at), down);
    const run = min(end, next << shift) - x;
    let share = i16x8.add(shareOfNext(x, shift), firstPair);
    for (let pair = to; pair < to + 8 * run; pair += 16) {
      v128.store(pair, mixLuxels(left, right, share));
      share = i16x8.add(share, i16x8.add(step, step));
    }
    to += 8 * run;
    x += run;
    left = right;
  }
}

/** Interpolates luxels at one point, given as (s, t) in luxels. The result is in both halves of the vector. */
export function interpolateAt(luxels: Image, point: v128): v128 {
  const last = f32x4(<f32>luxels.width - 1.001, <f32>luxels.height - 1.001, 0, 0);
  const bounded = f32x4.pmin(last, greater(splat(0), point));
  const whole = f32x4.floor(bounded);
  const shares = rounded(scaled(minus(bounded, whole), 32767));
  const place = i32x4.min_s(rounded(whole), i32x4(luxels.width - 2, luxels.height - 2, 0, 0));
  const at = luxelAddress(luxels, i32x4.extract_lane(place, 0), i32x4.extract_lane(place, 1));
  const pair = mixLuxels(v128.load(at), v128.load(at + luxels.pitch), i16x8.narrow_i32x4_s(allY(shares), allY(shares)));
  const across = i16x8.narrow_i32x4_s(allX(shares), allX(shares));
  return mixLuxels(v128.shuffle<i64>(pair, pair, 0, 0), v128.shuffle<i64>(pair, pair, 1, 1), across);
}
