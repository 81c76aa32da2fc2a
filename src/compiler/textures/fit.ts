// Authors' images have any size; a level's textures have sides that halve evenly for every mip level. An image is
// resampled to the fit's content size, which is its own wherever possible, then repeated or padded to fill the texture.
import { MAX_TEXTURE_SIZE, TEXTURE_ALIGNMENT } from "../../level/constants.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Any number of bytes a pixel. */
export interface Raster extends Size {
  readonly values: Uint8Array;
}

/**
 * - `repeat` suits walls: repeating a small image keeps its pixels sharp.
 * - `stretch` is for an image whose edges must stay the texture's edges.
 * - `pad` leaves zeros to the right and below.
 */
export type Layout = "repeat" | "stretch" | "pad";

export interface Fit extends Size {
  readonly content: Size;
  readonly layout: Layout;
}

/** Beyond this side, repeating costs more memory than sharpness is worth. */
const MAX_REPEATED_SIZE = 512;

export function chooseFit(image: Size, layout: Layout, maxSide = MAX_TEXTURE_SIZE): Fit {
  const shrink = Math.min(1, maxSide / Math.max(image.width, image.height));
  const [contentWidth, width] = fitSide(Math.max(1, Math.round(image.width * shrink)), layout);
  const [contentHeight, height] = fitSide(Math.max(1, Math.round(image.height * shrink)), layout);
  return { width, height, content: { width: contentWidth, height: contentHeight }, layout };
}

function fitSide(side: number, layout: Layout): [content: number, texture: number] {
  if (layout === "pad") return [side, Math.ceil(side / TEXTURE_ALIGNMENT) * TEXTURE_ALIGNMENT];
  let repeated = side;
  while (repeated % TEXTURE_ALIGNMENT !== 0) repeated *= 2;
  if (layout === "repeat" && repeated <= MAX_REPEATED_SIZE) return [side, repeated];
  const nearest = Math.max(1, Math.round(side / TEXTURE_ALIGNMENT)) * TEXTURE_ALIGNMENT;
  return [nearest, nearest];
}

/** The raster's own values where it fits already. */
export function applyFit(raster: Raster, fit: Fit): Uint8Array {
  const { width, height, values } = resample(raster, fit.content, fit.layout === "repeat");
  if (width === fit.width && height === fit.height) return values;
  const channels = values.length / (width * height);
  const filled = new Uint8Array(channels * fit.width * fit.height);
  const [right, bottom] = fit.layout === "pad" ? [width, height] : [fit.width, fit.height];
  for (let y = 0; y < bottom; y++) {
    const row = values.subarray(channels * width * (y % height), channels * width * ((y % height) + 1));
    for (let x = 0; x < right; x += width) filled.set(row, channels * (y * fit.width + x));
  }
  return filled;
}

/** With a tent filter as wide as the larger of the two pixel sizes. `wraps` reads across the edges. */
export function resample(raster: Raster, { width, height }: Size, wraps: boolean): Raster {
  const channels = raster.values.length / (raster.width * raster.height);
  const rows = resampleAxis(raster.values, channels, raster.width, width, wraps);
  return { width, height, values: resampleAxis(rows, channels * width, raster.height, height, wraps) };
}

/** `values` is a number of lines, each of `from` samples, each of `stride` bytes. */
function resampleAxis(values: Uint8Array, stride: number, from: number, to: number, wraps: boolean): Uint8Array {
  if (from === to) return values;
  const lines = values.length / (stride * from);
  const result = new Uint8Array(lines * to * stride);
  const radius = Math.max(1, from / to);
  for (let sample = 0; sample < to; sample++) {
    const center = ((sample + 0.5) * from) / to - 0.5;
    const first = Math.ceil(center - radius);
    const taps = Array.from({ length: Math.floor(center + radius) - first + 1 }, (_, tap) => first + tap);
    const weights = taps.map((tap) => 1 - Math.abs(tap - center) / radius);
    const total = weights.reduce((sum, weight) => sum + weight);
    const offsets = taps.map(
      (tap) => stride * (wraps ? (tap + 2 * from) % from : Math.max(0, Math.min(from - 1, tap))),
    );
    for (let line = 0; line < lines; line++) {
      for (let byte = 0, start = line * from * stride; byte < stride; byte++, start++) {
        let sum = 0;
        for (let tap = 0; tap < offsets.length; tap++) sum += weights[tap] * values[start + offsets[tap]];
        result[(line * to + sample) * stride + byte] = sum / total + 0.5;
      }
    }
  }
  return result;
}
