// The colours of the demo: a few ramps from cool shadow to warm highlight. Every texel is a step of one ramp.
import type { Color } from "../../src/level/material.ts";
import { clamp, mix } from "./numbers.ts";

const RAMPS = {
  sand: [0x241a1c, 0x5f4637, 0x9f7f58, 0xcdb283, 0xf3e6c0],
  chalk: [0x2b2830, 0x686168, 0xa59c94, 0xd5ccbb, 0xfbf6e8],
  slate: [0x12151d, 0x303a46, 0x596670, 0x8a9696, 0xc6cec2],
  brick: [0x1e1114, 0x4f2620, 0x874630, 0xb5724a, 0xdfae7c],
  wood: [0x160e0e, 0x3d2418, 0x6b4326, 0x9a6c3c, 0xcba264],
  iron: [0x0e0f14, 0x2a2b33, 0x4e4f57, 0x7f7f83, 0xc9c7c0],
  brass: [0x21140d, 0x5e3d16, 0xa3752a, 0xdcb24e, 0xfff2b4],
  teal: [0x0b1a20, 0x194547, 0x357a6f, 0x6db29a, 0xc4ead0],
  moss: [0x10170f, 0x2a3d1c, 0x4d682a, 0x7f963e, 0xc3c970],
  crimson: [0x1a0912, 0x4c111e, 0x861f28, 0xb94438, 0xe8906a],
  lapis: [0x0a0d20, 0x16244f, 0x264685, 0x4a7ab8, 0xa6cdea],
  ember: [0x240a0a, 0x8c1c0c, 0xe85a12, 0xffb030, 0xfff8c8],
  spark: [0x06202e, 0x0d5f7c, 0x22b0cc, 0x86ecf0, 0xf4ffff],
} as const;

export type Ramp = keyof typeof RAMPS;

/** Few enough for the textures to compress well, and enough to show no bands. */
const STEPS = 28;

export function channels(hex: number): Color {
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

export function blend(from: Color, to: Color, amount: number): Color {
  return [mix(from[0], to[0], amount), mix(from[1], to[1], amount), mix(from[2], to[2], amount)];
}

/** The colour `amount` (0 to 1) of the way along evenly spaced stops. */
export function gradient(stops: readonly number[], amount: number): Color {
  const place = clamp(amount) * (stops.length - 1);
  const index = Math.min(Math.floor(place), stops.length - 2);
  return blend(channels(stops[index]), channels(stops[index + 1]), place - index);
}

/** The step of a ramp nearest to `tone`, from 0 (darkest) to 1. */
export function shade(ramp: Ramp, tone: number): Color {
  return gradient(RAMPS[ramp], Math.round(tone * STEPS) / STEPS);
}
