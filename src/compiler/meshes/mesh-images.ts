// Rearranges a mesh's image so that the renderer, whose textures all repeat and have sides that are multiples of 16,
// shows it as its file means it.

import type { Wrap } from "../../formats/gltf/materials.ts";
import type { Image } from "../../formats/image/image.ts";
import { indexedFormOf, indexedImage } from "../../formats/image/indexed.ts";
import { TEXTURE_ALIGNMENT } from "../../level/constants.ts";

/** An image this small is taken for a palette, whose colours must not run together. */
const PALETTE_SIDE = 64;
/** Repeating pixels or edges stops at this side. */
const ROOMY_SIDE = 1024;
/** Halving stops at this side, or before any pixel changes by more than this. */
const SMALLEST_HALVED = 256;
const UNSEEN_ERROR = 6;

/** One axis of a new image: the old pixel that each new one shows, and where an old texture coordinate now is. */
export interface Axis {
  readonly pixels: readonly number[];
  move(coordinate: number): number;
}

const clamp = (value: number, min: number, max: number) => Math.min(Math.max(value, min), max);
const listOf = (length: number, item: (index: number) => number) => Array.from({ length }, (_, index) => item(index));

export function rearrange(image: Image, [across, down]: readonly Axis[]): Image {
  const [width, height] = [across.pixels.length, down.pixels.length];
  if (width === image.width && height === image.height) return image;
  // Most rows start as they were, and that much of each is copied at once.
  const moved = across.pixels.findIndex((pixel, x) => pixel !== x);
  const unmoved = moved < 0 ? width : moved;
  const pick = <Values extends Uint8Array | Int32Array>(dst: Values, pixels: Values) => {
    for (let y = 0; y < height; y++) {
      const row = down.pixels[y] * image.width;
      dst.set(pixels.subarray(row, row + unmoved), y * width);
      for (let x = unmoved; x < width; x++) dst[y * width + x] = pixels[row + across.pixels[x]];
    }
    return dst;
  };
  const indexed = indexedFormOf(image);
  if (indexed) {
    return indexedImage(width, height, {
      ...indexed,
      indices: pick<Uint8Array>(new Uint8Array(width * height), indexed.indices),
    });
  }
  // A pixel is moved as one word, for which it must be aligned.
  const { buffer, byteOffset } = image.rgba.byteOffset % 4 === 0 ? image.rgba : new Uint8Array(image.rgba);
  const words = pick<Int32Array>(
    new Int32Array(width * height),
    new Int32Array(buffer, byteOffset, image.width * image.height),
  );
  const glow = image.glow && pick<Uint8Array>(new Uint8Array(width * height), image.glow);
  return { width, height, rgba: new Uint8Array(words.buffer), glow };
}

export function moveCoordinates(coordinates: Float32Array, axes: readonly Axis[]): Float32Array {
  return coordinates.map((coordinate, at) => axes[at % 2].move(coordinate));
}

/** Repeats the last pixel up to a multiple of 16. */
export function paddedAxis(side: number): Axis {
  const length = Math.ceil(side / TEXTURE_ALIGNMENT) * TEXTURE_ALIGNMENT;
  return { pixels: listOf(length, (at) => Math.min(at, side - 1)), move: (coordinate) => (coordinate * side) / length };
}

/** Draws a sampler's way of wrapping into the image, as far as the coordinates from `min` to `max` reach. */
export function wrappedAxis(side: number, wrap: Wrap, min: number, max: number, isPixelated: boolean): Axis {
  const isInside = min > -0.5 / side && max < 1 + 0.5 / side;
  const isMirrored = wrap === "mirror" && !isInside;
  const reach = wrap === "clamp" && !isInside ? Math.ceil(ROOMY_SIDE / side) : 0;
  const [first, last] = [clamp(Math.floor(min), -reach, 0), isMirrored ? 2 : clamp(Math.ceil(max), 1, 1 + reach)];
  const length = side * (last - first);
  let zoom = 1;
  while ((length * zoom) % TEXTURE_ALIGNMENT !== 0) zoom *= 2;
  if (side > PALETTE_SIDE && !(isPixelated && length * zoom <= ROOMY_SIDE)) zoom = 1;

  const pixels = listOf(length * zoom, (at) => {
    const pixel = Math.floor(at / zoom) + first * side;
    return isMirrored ? Math.min(pixel, length - 1 - pixel) : clamp(pixel, 0, side - 1);
  });
  // Half a texel from the edge, a filter does not reach round to the far side.
  const inset = wrap === "repeat" || isMirrored ? Number.NEGATIVE_INFINITY : 0.5 / pixels.length;
  return { pixels, move: (coordinate) => clamp((coordinate - first) / (last - first), inset, 1 - inset) };
}

/** Asset packs colour a model from a large image of flat or graded swatches, which loses nothing by being halved. */
export function withoutSpareDetail(image: Image): Image {
  let smallest = image;
  for (let block = 2; ; block *= 2) {
    const sides = [image.width / block, image.height / block];
    const fits = Math.max(...sides) >= SMALLEST_HALVED && sides.every((side) => side % TEXTURE_ALIGNMENT === 0);
    const rgba = fits && averageBlocks(image.rgba, image, block);
    const glow = rgba && image.glow && averageBlocks(image.glow, image, block);
    if (!rgba || glow === false) return smallest;
    smallest = { width: sides[0], height: sides[1], rgba, glow };
  }
}

/** False if a pixel is far from the average of its block. */
function averageBlocks(values: Uint8Array, { width, height }: Image, block: number): Uint8Array | false {
  const channels = values.length / (width * height);
  const averages = new Uint8Array(values.length / block ** 2);
  for (let to = 0; to < averages.length; to++) {
    const pixel = Math.floor(to / channels) * block;
    const corner = channels * (Math.floor(pixel / width) * block * width + (pixel % width)) + (to % channels);
    let sum = 0;
    let min = 255;
    let max = 0;
    for (let y = 0; y < block; y++) {
      for (let x = 0; x < block; x++) {
        const value = values[corner + channels * (y * width + x)];
        sum += value;
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    averages[to] = sum / block ** 2 + 0.5;
    if (max - averages[to] > UNSEEN_ERROR || averages[to] - min > UNSEEN_ERROR) return false;
  }
  return averages;
}
