// From light to the bytes that a level stores. A packed colour has red in its lowest byte, and 0 in its highest.
import { settings } from "./scene";
import { add, greatest, greatestLane, least, scale, splat, xOf, yOf, zOf } from "./vector";

export function brightnessOf(color: v128): f32 {
  return xOf(color) + yOf(color) + zOf(color);
}

/** Rounds, and clamps to what a byte holds. */
export function pack(color: v128): i32 {
  // Adding 2^23 leaves a float's whole part in its low bits.
  const whole = add(least(greatest(color, splat(0)), f32x4(255, 255, 255, 0)), splat(8388608));
  return i32x4.extract_lane(i8x16.swizzle(whole, i32x4.splat(0x0c080400)), 0);
}

export function unpack(packed: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(packed))));
}

function withGamma(value: f32): f32 {
  return 255 * Mathf.pow(value / 255, 1 / settings().gamma);
}

/** Light too bright to store is dimmed as a whole, which keeps its hue. */
export function expose(light: v128): i32 {
  let color = greatest(scale(f32x4.replace_lane(light, 3, 0), settings().range), splat(0));
  if (v128.any_true(f32x4.gt(color, splat(settings().brightest))))
    color = scale(color, settings().brightest / greatestLane(color));
  if (settings().gamma !== 1) color = f32x4(withGamma(xOf(color)), withGamma(yOf(color)), withGamma(zOf(color)), 0);
  return pack(color);
}

/** For a vector no longer than 1. */
export function packDirection(direction: v128): i32 {
  return pack(add(scale(direction, 127), splat(128)));
}

/** Rewrites packed colours as three bytes each, in place. */
export function squeeze(colors: usize, count: i32): void {
  for (let i: usize = 0; i < <usize>count; i++) {
    const color = load<i32>(colors + 4 * i);
    store<u16>(colors + 3 * i, color);
    store<u8>(colors + 3 * i, color >> 16, 2);
  }
}

/** The share of a light that dirt leaves. */
export function cleanness(occlusion: f32, dirtScale: f32, gain: f32): f32 {
  const share: f32 = 1 - dirtScale * (gain === 1 ? occlusion : Mathf.pow(occlusion, gain));
  return share > 0 ? share : 0;
}
