// Solid textures: colour as a function of the point in space, so that a pattern runs on from one face to the next.
// Marble is a wave along a slanted axis and wood is rings round upright logs, both bent by noise.

import {
  allX,
  allY,
  allZ,
  clamped,
  lengthOf,
  minus,
  mix,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { rounded, toFloats, wave } from "../core/math";
import { SolidPattern } from "../level/materials";
import { Surface } from "../level/records";
import { LIT_TEXEL } from "../level/textures";
import { packChannels } from "./colors";

const OCTAVES = 3;
/** Rings from the heart of one log to the next. A point takes the nearest, so there are curved rings everywhere. */
const LOG_SPACING: f32 = 12;
// Odd numbers with well-mixed bits, to tell the lattice's axes apart.
const STEP_X: i32 = 0x1b873593;
const STEP_Y: i32 = 0x5bd1e995;
const STEP_Z: i32 = 0x27d4eb2f;

/** From -1 to 1. */
function randomAt(key: v128): v128 {
  const mixed = i32x4.mul(v128.xor(key, i32x4.shr_u(key, 15)), i32x4.splat(0x2c1b3c6d));
  return scaled(toFloats(mixed), <f32>1 / 2147483648);
}

function eased(part: v128): v128 {
  return times(times(part, part), minus(splat(3), plus(part, part)));
}

function alongX(key: v128, share: v128): v128 {
  return mix(randomAt(key), randomAt(i32x4.add(key, i32x4.splat(STEP_X))), share);
}

function acrossXY(key: v128, shareX: v128, shareY: v128): v128 {
  return mix(alongX(key, shareX), alongX(i32x4.add(key, i32x4.splat(STEP_Y)), shareX), shareY);
}

function keyOf(whole: v128, step: i32): v128 {
  return i32x4.mul(rounded(whole), i32x4.splat(step));
}

/** Random values at whole coordinates, eased between them. */
function noise(x: v128, y: v128, z: v128): v128 {
  const wholeX = f32x4.floor(x);
  const wholeY = f32x4.floor(y);
  const wholeZ = f32x4.floor(z);
  const key = i32x4.add(keyOf(wholeX, STEP_X), i32x4.add(keyOf(wholeY, STEP_Y), keyOf(wholeZ, STEP_Z)));
  const shareX = eased(minus(x, wholeX));
  const shareY = eased(minus(y, wholeY));
  const above = acrossXY(i32x4.add(key, i32x4.splat(STEP_Z)), shareX, shareY);
  return mix(acrossXY(key, shareX, shareY), above, eased(minus(z, wholeZ)));
}

function turbulence(x: v128, y: v128, z: v128): v128 {
  let sum = splat(0);
  let frequency: f32 = 0.7;
  for (let octave = 0; octave < OCTAVES; octave++, frequency *= 2.3) {
    sum = timesPlus(
      noise(scaled(x, frequency), scaled(y, frequency), scaled(z, frequency)),
      splat(0.45 / frequency),
      sum,
    );
  }
  return sum;
}

function fromNearestLog(place: v128): v128 {
  return minus(place, scaled(f32x4.nearest(scaled(place, <f32>1 / LOG_SPACING)), LOG_SPACING));
}

/** The share of the vein's colour at a point given in periods. */
function veinShare(pattern: SolidPattern, x: v128, y: v128, z: v128, bending: f32): v128 {
  if (pattern === SolidPattern.Marble) {
    const slant = plus(scaled(x, 0.67), plus(scaled(y, 0.45), scaled(z, 0.59)));
    const phase = timesPlus(turbulence(x, y, z), splat(bending), slant);
    const nearness = minus(splat(1), f32x4.abs(wave(scaled(phase, 0.5))));
    return times(nearness, nearness);
  }
  const stretched = turbulence(scaled(x, 0.5), scaled(y, 0.5), scaled(z, 0.12));
  // The logs lean a little, so that even a face along the grain cuts through rings.
  const east = fromNearestLog(timesPlus(z, splat(0.11), x));
  const north = fromNearestLog(timesPlus(z, splat(0.07), y));
  const radius = timesPlus(stretched, splat(bending), f32x4.sqrt(plus(times(east, east), times(north, north))));
  const part = minus(radius, f32x4.floor(radius));
  // Each ring darkens slowly and ends quickly.
  return times(times(part, part), clamped(scaled(minus(splat(1), part), 8), 0, 1));
}

/** Colours points of a surface, each of which stands for `texelSize` texels. */
export function paintSolid(
  dst: usize,
  sValues: usize,
  tValues: usize,
  surface: Surface,
  texelSize: f32,
  count: i32,
): void {
  const material = surface.material;
  const corner = scaled(surface.corner, 1 / material.period);
  const alongS = scaled(surface.alongS, 1 / material.period);
  const alongT = scaled(surface.alongT, 1 / material.period);
  // Where a texel nears half a period, the pattern would only shimmer, so it fades to its mean.
  const fade = clamped(splat(4 * texelSize * lengthOf(alongS) - 1), 0, 1);
  const ground = material.groundColor;
  const vein = material.veinColor;
  for (let at = 0; at < 4 * count; at += 16) {
    const s = v128.load(sValues + at);
    const t = v128.load(tValues + at);
    const x = timesPlus(s, allX(alongS), timesPlus(t, allX(alongT), allX(corner)));
    const y = timesPlus(s, allY(alongS), timesPlus(t, allY(alongT), allY(corner)));
    const z = timesPlus(s, allZ(alongS), timesPlus(t, allZ(alongT), allZ(corner)));
    const share = mix(veinShare(material.pattern, x, y, z, material.turbulence), splat(0.25), fade);
    const red = mix(allX(ground), allX(vein), share);
    const colors = packChannels(red, mix(allY(ground), allY(vein), share), mix(allZ(ground), allZ(vein), share));
    v128.store(dst + at, v128.or(colors, i32x4.splat(LIT_TEXEL << 24)));
  }
}
