// The patterns of src/render/kernels/shading/solid-texture.ts, a point at a time. A test holds the two together.
import type { SolidTexture } from "../level/material-settings.ts";

const OCTAVES = 3;
const LOG_SPACING = 12;
const [STEP_X, STEP_Y, STEP_Z] = [0x1b873593, 0x5bd1e995, 0x27d4eb2f];

const mix = (a: number, b: number, share: number) => a + (b - a) * share;
const eased = (part: number) => part * part * (3 - 2 * part);
const randomAt = (key: number) => Math.imul(key ^ (key >>> 15), 0x2c1b3c6d) / 2 ** 31;

function acrossXY(key: number, shareX: number, shareY: number): number {
  const near = mix(randomAt(key), randomAt(key + STEP_X), shareX);
  return mix(near, mix(randomAt(key + STEP_Y), randomAt(key + STEP_Y + STEP_X), shareX), shareY);
}

function noise(x: number, y: number, z: number): number {
  const wholeX = Math.floor(x);
  const wholeY = Math.floor(y);
  const wholeZ = Math.floor(z);
  const key = Math.imul(wholeX, STEP_X) + Math.imul(wholeY, STEP_Y) + Math.imul(wholeZ, STEP_Z);
  const shareX = eased(x - wholeX);
  const shareY = eased(y - wholeY);
  return mix(acrossXY(key, shareX, shareY), acrossXY(key + STEP_Z, shareX, shareY), eased(z - wholeZ));
}

function turbulenceAt(x: number, y: number, z: number): number {
  let sum = 0;
  for (let octave = 0, frequency = 0.7; octave < OCTAVES; octave++, frequency *= 2.3)
    sum += (noise(x * frequency, y * frequency, z * frequency) * 0.45) / frequency;
  return sum;
}

const fromNearestLog = (place: number) => place - LOG_SPACING * Math.round(place / LOG_SPACING);

/** The share of the vein's colour at a point given in periods. */
function veinShare({ pattern, turbulence }: SolidTexture, x: number, y: number, z: number): number {
  if (pattern === "marble") {
    const turns = (0.67 * x + 0.45 * y + 0.59 * z + turbulence * turbulenceAt(x, y, z)) / 2;
    const phase = Math.abs(turns - Math.round(turns));
    return (1 - phase * (8 - 16 * phase)) ** 2;
  }
  const fromHeart = Math.sqrt(fromNearestLog(x + 0.11 * z) ** 2 + fromNearestLog(y + 0.07 * z) ** 2);
  const radius = fromHeart + turbulence * turbulenceAt(x / 2, y / 2, 0.12 * z);
  const part = radius - Math.floor(radius);
  return part * part * Math.min(8 * (1 - part), 1);
}

/** Writes the colour at a point, for a pixel that is `size` units across. */
export function paintSolid(dst: Float64Array, solid: SolidTexture, point: ArrayLike<number>, size: number): void {
  const { period, colors } = solid;
  const fade = Math.min(Math.max((4 * size) / period - 1, 0), 1);
  const share = mix(veinShare(solid, point[0] / period, point[1] / period, point[2] / period), 0.25, fade);
  for (let channel = 0; channel < 3; channel++) dst[channel] = mix(colors[0][channel], colors[1][channel], share);
}
