// A tint is a colour and its share of the result, packed like a pixel. 0 leaves a pixel as it is.
import { NONE } from "../../level/tables.ts";
import { RADIANS } from "../../world/camera.ts";
import { rgb } from "../hud/colors.ts";

/** Of 256: how much of a tint shows on black. */
const MIN_BRIGHTNESS = 48;
/** Steps of the golden angle never come back to a hue, and keep each far from the last few. */
const HUE_STEP = 137.5;
const FIRST_HUE = 200;

function pack(channels: readonly number[], opacity: number, brightness: number): number {
  const [red, green, blue] = channels.map((channel) => Math.round(channel * brightness));
  return (Math.round(255 * opacity) << 24) | (blue << 16) | (green << 8) | red;
}

export function tint(color: string, opacity: number, brightness = 1): number {
  return pack(
    [16, 8, 0].map((shift) => (rgb(color) >> shift) & 255),
    opacity,
    brightness,
  );
}

/** The tint of the nth region of space. */
export function regionTint(index: number, brightness = 1): number {
  const hue = FIRST_HUE + HUE_STEP * index;
  return pack(
    [0, 120, 240].map((peak) => 170 + 85 * Math.cos((hue - peak) * RADIANS)),
    0.85,
    brightness,
  );
}

/** Gives each label but NONE a tint as it is first met. */
export function regionTints(): (label: number) => number {
  const tints = new Map([[NONE, 0]]);
  return (label) => {
    if (!tints.has(label)) tints.set(label, regionTint(tints.size - 1));
    return tints.get(label) as number;
  };
}

/** The colour is scaled by each pixel's own brightness, so that shapes can still be made out under it. */
export function tintRun(pixels: Int32Array, from: number, to: number, color: number): void {
  const share = color >>> 24;
  const kept = 256 - share;
  for (let at = from; at < to; at++) {
    const pixel = pixels[at];
    const brightness = Math.min(256, MIN_BRIGHTNESS + ((((pixel & 255) + ((pixel >> 8) & 255)) * 5) >> 3));
    const weight = (brightness * share) >> 8;
    // Red and blue are far enough apart in a pixel to share one multiplication.
    const redAndBlue = (Math.imul(pixel & 0xff00ff, kept) + Math.imul(color & 0xff00ff, weight)) >>> 8;
    const green = ((pixel & 0xff00) * kept + (color & 0xff00) * weight) >>> 8;
    pixels[at] = 0xff000000 | (redAndBlue & 0xff00ff) | (green & 0xff00);
  }
}
