// Images of palette indices, which all of Quake's are. Their colours take four times the room and are seldom needed as
// they stand, so they are looked up only when asked for.
import { FIRST_FULLBRIGHT, PALETTE_BYTES, type Palette } from "../palette.ts";
import type { Image } from "./image.ts";

export interface Indexed {
  readonly indices: Uint8Array;
  /** An image with a pixel for each index. */
  readonly palette: Image;
}

/** By the image itself, so that a changed copy of one is not taken for it. */
const indexedForms = new WeakMap<Image, Indexed>();
const paletteImages = new WeakMap<Palette, Map<string, Image>>();

/** Undefined for an image of any other kind. */
export function indexedFormOf(image: Image): Indexed | undefined {
  return indexedForms.get(image);
}

/** It has a glow only if some pixel is fullbright. */
export function indexedImage(width: number, height: number, indexed: Indexed): Image {
  const { indices, palette } = indexed;
  let rgba: Uint8Array | undefined;
  let glow: Uint8Array | undefined | null = null;
  const image = {
    width,
    height,
    get rgba() {
      rgba ??= lookUpPixels(new Uint8Array(4 * indices.length), indices, palette.rgba);
      return rgba;
    },
    get glow() {
      if (glow === null) glow = palette.glow && glowOf(indices, palette.glow);
      return glow;
    },
  };
  indexedForms.set(image, indexed);
  return image;
}

/** The indices in `holes` get alpha 0. */
export function paletteImage(colors: Palette, holes: readonly number[], hasFullbrights = true): Image {
  const known = paletteImages.get(colors) ?? new Map<string, Image>();
  const key = `${holes} ${hasFullbrights}`;
  let image = known.get(key);
  if (!image) {
    const rgba = new Uint8Array(4 * 256).fill(255);
    for (let at = 0; at < PALETTE_BYTES; at++) rgba[at + Math.floor(at / 3)] = colors[at];
    for (const hole of holes) rgba[4 * hole + 3] = 0;
    const glow = hasFullbrights ? new Uint8Array(256).fill(255, FIRST_FULLBRIGHT) : undefined;
    image = { width: 16, height: 16, rgba, glow };
    paletteImages.set(colors, known.set(key, image));
  }
  return image;
}

/** `dst` and `colors` have four bytes a pixel, and are aligned so that those can be moved as one word. */
export function lookUpPixels(dst: Uint8Array, indices: Uint8Array, colors: Uint8Array): Uint8Array {
  const pixels = new Int32Array(dst.buffer, dst.byteOffset, indices.length);
  const table = new Int32Array(colors.buffer, colors.byteOffset, 256);
  for (let pixel = 0; pixel < indices.length; pixel++) pixels[pixel] = table[indices[pixel]];
  return dst;
}

function glowOf(indices: Uint8Array, glows: Uint8Array): Uint8Array | undefined {
  let glow: Uint8Array | undefined;
  for (let pixel = 0; pixel < indices.length; pixel++) {
    if (glows[indices[pixel]] === 0) continue;
    glow ??= new Uint8Array(indices.length);
    glow[pixel] = glows[indices[pixel]];
  }
  return glow;
}
