// From images to the level's texels, whose fourth byte is 0 for a hole and otherwise tells how much light matters.
import type { Image } from "../../formats/image/image.ts";
import { indexedFormOf, lookUpPixels } from "../../formats/image/indexed.ts";
import { applyFit, chooseFit, type Fit, type Raster } from "./fit.ts";

/**
 * What an image's alpha means.
 * - `opaque`: nothing.
 * - `holes`: under a half is a hole.
 * - `fade`: it darkens the colour, for a material that is added to what is behind it.
 * - `clouds`: holes in the left half only; where that has none, its black is the hole.
 */
export type AlphaUse = "opaque" | "holes" | "fade" | "clouds";

const HALF = 128;

/** Fills `dst`, which has the fit's size. Most images fit as they are, and are worked on there with no other copy. */
export function colorTexels(dst: Uint8Array, image: Image, fit: Fit, use: AlphaUse, glowMap?: Image): void {
  const { width, height } = image;
  const fits = [fit, fit.content].every((size) => size.width === width && size.height === height);
  // Where a texel depends on nothing but its index, only the palette need be worked on.
  const indexed = fits && use === "opaque" && !glowMap && indexedFormOf(image);
  if (indexed) {
    lookUpPixels(dst, indexed.indices, opaqueTexelsOf(indexed.palette));
    return;
  }
  const rgba = fits ? dst : new Uint8Array(image.rgba.length);
  rgba.set(image.rgba);
  SETTLE_ALPHA[use](rgba, width);
  if (use === "holes" || use === "clouds") bleedIntoHoles(rgba, width, height);
  if (!fits) dst.set(applyFit({ width, height, values: rgba }, fit));
  const glowRaster = glowMap ? brightness(glowMap) : image.glow && { width, height, values: image.glow };
  const glow = glowRaster && applyFit(glowRaster, fit);
  if (use !== "opaque" || fit.layout === "pad") roundAlpha(dst);
  if (glow) applyGlow(dst, glow);
}

const paletteTexels = new WeakMap<Image, Uint8Array>();

function opaqueTexelsOf(palette: Image): Uint8Array {
  let texels = paletteTexels.get(palette);
  if (!texels) {
    texels = new Uint8Array(palette.rgba.length);
    colorTexels(texels, palette, chooseFit(palette, "stretch"), "opaque");
    paletteTexels.set(palette, texels);
  }
  return texels;
}

function roundAlpha(texels: Uint8Array): void {
  for (let alpha = 3; alpha < texels.length; alpha += 4) texels[alpha] = texels[alpha] < HALF ? 0 : 255;
}

/** What glows fully keeps an alpha of 1, so as not to become a hole. */
function applyGlow(texels: Uint8Array, glow: Uint8Array): void {
  for (let texel = 0; texel < glow.length; texel++) {
    if (glow[texel] > 0 && texels[4 * texel + 3] > 0) texels[4 * texel + 3] = Math.max(1, 255 - glow[texel]);
  }
}

/** One byte a pixel. */
export function brightness({ width, height, rgba }: Image): Raster {
  const values = new Uint8Array(width * height);
  for (let pixel = 0; pixel < values.length; pixel++) {
    values[pixel] = Math.max(rgba[4 * pixel], rgba[4 * pixel + 1], rgba[4 * pixel + 2]);
  }
  return { width, height, values };
}

/** Each leaves alpha under a half in the holes, and nowhere else. */
const SETTLE_ALPHA: Record<AlphaUse, (rgba: Uint8Array, width: number) => void> = {
  opaque(rgba) {
    for (let alpha = 3; alpha < rgba.length; alpha += 4) rgba[alpha] = 255;
  },
  holes() {},
  fade(rgba) {
    for (let at = 0; at < rgba.length; at += 4) {
      for (let channel = 0; channel < 3; channel++) rgba[at + channel] *= rgba[at + 3] / 255;
      rgba[at + 3] = rgba[at + 3] === 0 ? 0 : 255;
    }
  },
  clouds(rgba, width) {
    const isLeft = (at: number) => (at >> 2) % width < width / 2;
    let hasAlpha = false;
    for (let at = 0; at < rgba.length && !hasAlpha; at += 4) hasAlpha = rgba[at + 3] < HALF && isLeft(at);
    for (let at = 0; at < rgba.length; at += 4) {
      const isHole = hasAlpha ? rgba[at + 3] < HALF : rgba[at] + rgba[at + 1] + rgba[at + 2] === 0;
      rgba[at + 3] = isHole && isLeft(at) ? 0 : 255;
    }
  },
};

/** Filters mix a hole's colour into the edges round it, so it takes the mean of its solid neighbours, or of all. */
function bleedIntoHoles(rgba: Uint8Array, width: number, height: number): void {
  for (const pixel of fillHoles(rgba)) bleedInto(pixel, rgba, width, height);
}

/** Gives the holes the mean colour of the rest, and returns their pixels. */
function fillHoles(rgba: Uint8Array): number[] {
  const holes: number[] = [];
  let [red, green, blue] = [0, 0, 0];
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] < HALF) holes.push(at >> 2);
    else {
      red += rgba[at];
      green += rgba[at + 1];
      blue += rgba[at + 2];
    }
  }
  const count = Math.max(1, rgba.length / 4 - holes.length);
  for (const pixel of holes) setColor(rgba, pixel, red / count, green / count, blue / count);
  return holes;
}

function bleedInto(pixel: number, rgba: Uint8Array, width: number, height: number): void {
  const x = pixel % width;
  const y = (pixel - x) / width;
  let red = 0;
  let green = 0;
  let blue = 0;
  let count = 0;
  for (let row = y + height - 1; row <= y + height + 1; row++) {
    for (let column = x + width - 1; column <= x + width + 1; column++) {
      const at = 4 * ((row % height) * width + (column % width));
      if (rgba[at + 3] < HALF) continue;
      red += rgba[at];
      green += rgba[at + 1];
      blue += rgba[at + 2];
      count++;
    }
  }
  if (count > 0) setColor(rgba, pixel, red / count, green / count, blue / count);
}

function setColor(rgba: Uint8Array, pixel: number, red: number, green: number, blue: number): void {
  rgba[4 * pixel] = red;
  rgba[4 * pixel + 1] = green;
  rgba[4 * pixel + 2] = blue;
}

/** A normal map from heights that tile. `depth` is from black to white, in the height map's pixels. */
export function normalsFromHeights({ width, height, values }: Raster, depth: number): Image {
  const rgba = new Uint8Array(4 * width * height).fill(255);
  const heightAt = (x: number, y: number) => values[((y + height) % height) * width + ((x + width) % width)];
  const slope = depth / (2 * 255);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const right = slope * (heightAt(x - 1, y) - heightAt(x + 1, y));
      const up = slope * (heightAt(x, y + 1) - heightAt(x, y - 1));
      const scale = 127 / Math.sqrt(right * right + up * up + 1);
      rgba[at] = 128.5 + scale * right;
      rgba[at + 1] = 128.5 + scale * up;
      rgba[at + 2] = 128.5 + scale;
    }
  }
  return { width, height, rgba };
}
