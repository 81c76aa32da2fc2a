// A level's textures as images that glTF's materials can use.
import type { Image } from "../formats/image/image.ts";
import type { Level } from "../level/level.ts";
import { isOpaque, type Material } from "../level/material.ts";
import { NONE } from "../level/tables.ts";

export type GlowingImage = Required<Image>;

export function frameOf({ frames, switchedFrames }: Material, isSwitched = false): number {
  return (isSwitched ? switchedFrames[0] : undefined) ?? frames[0];
}

/** The level's own bytes, whose fourth is not alpha. */
export function texelsOf({ textures, texels }: Level, row: number): Image {
  const [width, height] = textures.size.subarray(2 * row);
  const first = textures.texels[2 * row];
  return { width, height, rgba: texels.color.subarray(4 * first, 4 * (first + width * height)) };
}

/** A normal map, or one side of a cube. */
export function opaqueImageOf(level: Level, row: number): Image {
  const image = texelsOf(level, row);
  return { ...image, rgba: image.rgba.map((value, at) => ((at & 3) === 3 ? 255 : value)) };
}

/** A frame of a material, with its holes and its opacity map as alpha. */
export function colorsOf(
  level: Level,
  material: Material,
  frame: number,
  hasHoles = !isOpaque(material),
): GlowingImage {
  const { width, height, rgba: texels } = texelsOf(level, frame);
  const opacities = material.opacityMap === NONE ? undefined : texelsOf(level, material.opacityMap).rgba;
  const rgba = texels.slice();
  const glow = new Uint8Array(width * height);
  for (let at = 0, solid = 0; at < rgba.length; at += 4) {
    const light = texels[at + 3];
    const isHole = hasHoles && light === 0;
    // A hole takes the colour of the last solid texel, so that filtering leaves no fringe of the key colour.
    if (isHole) rgba.copyWithin(at, solid, solid + 3);
    else solid = at;
    rgba[at + 3] = isHole ? 0 : (opacities?.[at] ?? 255);
    if (light > 0) glow[at >> 2] = Math.round(((255 - light) * 255) / 254);
  }
  return { width, height, rgba, glow };
}

/** What a material gives off, from its fullbright texels, its illumination map and `leastGlow`. Null if nothing. */
export function emissionOf(level: Level, material: Material, colors: GlowingImage, leastGlow: number): Image | null {
  const map = material.illuminationMap === NONE ? undefined : texelsOf(level, material.illuminationMap).rgba;
  const rgba = new Uint8Array(colors.rgba.length).fill(255);
  let most = 0;
  for (let at = 0; at < rgba.length; at += 4) {
    const share = Math.max(colors.glow[at >> 2] / 255, (map?.[at] ?? 0) / 255, leastGlow);
    for (let channel = at; channel < at + 3; channel++) rgba[channel] = Math.round(colors.rgba[channel] * share);
    most = Math.max(most, share);
  }
  return most > 0 ? { ...colors, rgba } : null;
}

/** The green of an illumination map, as the grey of an occlusion map. Null if it takes no light away. */
export function occlusionOf(level: Level, { illuminationMap }: Material): Image | null {
  if (illuminationMap === NONE) return null;
  const map = texelsOf(level, illuminationMap);
  const rgba = map.rgba.map((_, at) => ((at & 3) === 3 ? 255 : map.rgba[(at & ~3) + 1]));
  return rgba.some((value) => value < 255) ? { ...map, rgba } : null;
}

/**
 * glTF has no additive blending, so a pixel's brightness becomes its alpha. Colour times alpha is then the colour that it
 * had: a viewer that blends shows a flame with no black round it, and one that adds shows it exactly.
 */
export function moveBrightnessToAlpha(rgba: Uint8Array, at: number): void {
  const brightest = Math.max(rgba[at], rgba[at + 1], rgba[at + 2]);
  for (let channel = at; channel < at + 3; channel++)
    rgba[channel] = Math.round((255 * rgba[channel]) / (brightest || 1));
  rgba[at + 3] = Math.round((rgba[at + 3] * brightest) / 255);
}

/** Each pixel becomes the mean of the `side` by `side` that begin at it, in an image that repeats. */
export function boxFiltered(values: Uint8Array, width: number, height: number, side: number): Uint8Array {
  if (side === 1) return values;
  const pitch = values.length / height;
  const channels = pitch / width;
  const rows = new Float32Array(values.length);
  const result = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const start = at - (at % pitch);
    for (let i = 0; i < side; i++) rows[at] += values[start + ((at + i * channels) % pitch)];
  }
  for (let at = 0; at < values.length; at++) {
    let sum = 0;
    for (let i = 0; i < side; i++) sum += rows[(at + i * pitch) % values.length];
    result[at] = Math.round(sum / (side * side));
  }
  return result;
}

export function meanColorOf({ width, height, rgba }: Image): number[] {
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < rgba.length; at++) sums[at & 3] += rgba[at];
  return sums.slice(0, 3).map((sum) => sum / (width * height));
}

export function wrapped(value: number, period: number): number {
  return ((value % period) + period) % period;
}
