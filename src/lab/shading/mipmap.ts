// A mipmap (Williams, 1983) is an image with copies of half, a quarter, an eighth... its size, averaged in advance.
import type { Image } from "../../formats/image/image.ts";

/** Each side must be a multiple of `2 ** (count - 1)`. */
export function buildMipmap(image: Image, count: number, shrink = halve): Image[] {
  const levels = [image];
  while (levels.length < count) levels.push(shrink(levels[levels.length - 1]));
  return levels;
}

/** Each texel becomes the mean of four. */
export function halve(image: Image): Image {
  const [width, height, pitch] = [image.width >> 1, image.height >> 1, 4 * image.width];
  const from = image.rgba;
  const rgba = new Uint8Array(4 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let at = 2 * y * pitch + 8 * x, end = at + 4; at < end; at++) {
        rgba[to++] = (from[at] + from[at + 4] + from[at + pitch] + from[at + pitch + 4] + 2) >> 2;
      }
    }
  }
  return { width, height, rgba };
}

/** Where in `rgba` the texel that holds (s, t) begins. The image repeats without end. */
export function texelAt({ width, height }: Image, s: number, t: number): number {
  const column = Math.floor(s);
  const row = Math.floor(t);
  return 4 * ((row - height * Math.floor(row / height)) * width + column - width * Math.floor(column / width));
}

/** The level whose texels are nearest in size to a pixel that covers this many of the first level's. */
export function nearestLevel(texels: number, count: number): number {
  // A texel of level n covers 4^n, so the change comes at 2, 8, 32...
  let level = 0;
  for (let limit = 2; texels > limit && level < count - 1; limit *= 4) level++;
  return level;
}
