// The sun, the haze and the high clouds, late in the afternoon.
import { glMatrix } from "gl-matrix";
import { dot, type Vector } from "../../../src/geometry/vector.ts";
import type { Color } from "../../../src/level/material.ts";
import { fractal } from "../noise.ts";
import { clamp, ease } from "../numbers.ts";
import { blend, channels, gradient } from "../palette.ts";

/** The way that sunlight travels, in degrees: yaw, then pitch. The map's sun agrees with it. */
export const SUNLIGHT = [52, -42] as const;

const [YAW, PITCH] = SUNLIGHT.map((degrees) => glMatrix.toRadian(degrees));
export const TO_SUN: Vector = [-Math.cos(YAW) * Math.cos(PITCH), -Math.sin(YAW) * Math.cos(PITCH), -Math.sin(PITCH)];

/** The colour of the horizon, which is warmer towards the sun. */
export function haze(bearing: number): Color {
  return gradient([0xc4b4c0, 0xe4c6b4, 0xffe3b8], 0.5 - 0.5 * Math.cos(bearing - YAW));
}

/** For a unit vector. */
export function airColor(direction: Vector): Color {
  const up = Math.max(0, direction[2]);
  const sun = clamp(dot(direction, TO_SUN));
  const blue = gradient([0x9db8d0, 0x5a8cc4, 0x345ea6, 0x27488c], up);
  let color = blend(haze(Math.atan2(direction[1], direction[0])), blue, ease(0, 0.34, up));
  color = blend(color, channels(0xfff0c8), 0.75 * sun ** 14);

  // A cloud is lit where it thins towards the sun.
  const [x, y] = [direction[0] / (up + 0.18), direction[1] / (up + 0.18)];
  const cloud = (shift: number) => fractal((x + TO_SUN[0] * shift) * 1.1, (y + TO_SUN[1] * shift) * 2, 61, 5);
  const density = cloud(0);
  const lit = gradient([0x9a94b8, 0xe6c8bc, 0xfff4dc], 0.62 + 2 * (density - cloud(0.09)));
  color = blend(color, lit, ease(0.2, 0.56, density) * ease(0.08, 0.3, up));
  return blend(color, channels(0xfffff0), ease(0.9965, 0.9992, sun));
}
