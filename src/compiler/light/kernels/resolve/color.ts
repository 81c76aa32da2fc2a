// Encodes light as the bytes that a level stores. A packed colour has red, green and blue from its lowest byte up. Its
// highest byte is a gain, which is 0 unless the light is above 255.

import {
  clamped,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  maxLane,
  mix,
  scaled,
  splat,
  withW,
} from "../../../../geometry/kernels/vector";
import { GAIN_STEPS } from "../../../../level/constants";
import { plusScaled, roundIntoLowBits } from "../core/lanes";
import { scene } from "../scene/scene";

/** Rounds, and clamps to what the level can hold. */
export function pack(color: v128): i32 {
  if (!scene.settings.hasGains) return packBytes(color);
  const excess = maxLane(clamped(withW(color, 0), 255, 2 * 255)) / 255 - 1;
  const gain = <i32>Mathf.ceil(excess * <f32>GAIN_STEPS);
  return packBytes(scaled(color, <f32>GAIN_STEPS / <f32>(GAIN_STEPS + gain))) | (gain << 24);
}

function packBytes(color: v128): i32 {
  const whole = roundIntoLowBits(lesser(greater(color, splat(0)), f32x4(255, 255, 255, 0)));
  // The lowest byte of each lane.
  return i32x4.extract_lane(i8x16.swizzle(whole, i32x4.splat(0x0c080400)), 0);
}

export function unpack(packed: i32): v128 {
  const bytes = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(packed & 0xffffff)));
  return scaled(f32x4.convert_i32x4_s(bytes), 1 + <f32>(packed >>> 24) / <f32>GAIN_STEPS);
}

function withGamma(value: f32): f32 {
  return 255 * Mathf.pow(value / 255, 1 / scene.settings.gamma);
}

/** Light that is too bright is dimmed as a whole, which keeps its hue. */
function limited(color: v128, brightest: f32): v128 {
  return v128.any_true(f32x4.gt(color, splat(brightest))) ? scaled(color, brightest / maxLane(color)) : color;
}

export function encodeLight(light: v128, maxlight: f32, saturation: f32 = 1): i32 {
  const settings = scene.settings;
  let color = scaled(limited(greater(withW(light, 0), splat(0)), maxlight), settings.exposure);
  if (saturation !== 1) color = mix(splat(maxLane(color)), color, splat(saturation));
  if (settings.gamma !== 1) color = f32x4(withGamma(getX(color)), withGamma(getY(color)), withGamma(getZ(color)), 0);
  return pack(limited(color, settings.hasGains ? 2 * 255 : 255));
}

/** For a vector no longer than 1. */
export function packDirection(direction: v128): i32 {
  return packBytes(plusScaled(splat(128), direction, 127));
}
