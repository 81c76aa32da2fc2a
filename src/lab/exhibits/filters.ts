// A pixel covers a patch of the texture, its footprint, and should show the mean over that patch. Each filter is a
// cheaper guess at that mean. A guess from too small a patch shimmers; one from too large a patch blurs.
import type { Image } from "../../formats/image/image.ts";
import type { Projection } from "../pipeline/projection.ts";
import { buildMipmap, texelAt } from "../shading/mipmap.ts";
import type { Sample } from "../shading/shader.ts";
import { SummedAreaTable } from "./summed-area-table.ts";

/** In texels: the footprint's centre, and its two sides, which are a pixel's step to the right and its step down. */
export interface Footprint {
  readonly s: number;
  readonly t: number;
  readonly sPerX: number;
  readonly tPerX: number;
  readonly sPerY: number;
  readonly tPerY: number;
}

export type Filter = (dst: Sample, footprint: Footprint) => void;

export const FILTER_NAMES = ["point", "bilinear", "mipmap", "trilinear", "summed-area", "supersampled"] as const;
export type FilterName = (typeof FILTER_NAMES)[number];

/** Along each side of the footprint. */
const SUPERSAMPLES = 5;

function addTexel(dst: Sample, image: Image, s: number, t: number, weight: number): void {
  const at = texelAt(image, s, t);
  dst[0] += weight * image.rgba[at];
  dst[1] += weight * image.rgba[at + 1];
  dst[2] += weight * image.rgba[at + 2];
}

/** The four texels whose centres surround (s, t), each weighted by its nearness. */
function addBilinear(dst: Sample, image: Image, s: number, t: number, weight: number): void {
  const left = Math.floor(s - 0.5);
  const top = Math.floor(t - 0.5);
  const across = s - 0.5 - left;
  const down = t - 0.5 - top;
  addTexel(dst, image, left, top, weight * (1 - across) * (1 - down));
  addTexel(dst, image, left + 1, top, weight * across * (1 - down));
  addTexel(dst, image, left, top + 1, weight * (1 - across) * down);
  addTexel(dst, image, left + 1, top + 1, weight * across * down);
}

export function sampleBilinear(dst: Sample, image: Image, s: number, t: number): void {
  dst[0] = dst[1] = dst[2] = 0;
  addBilinear(dst, image, s, t, 1);
}

/** The texture must be square, and its side a power of two. Each filter adds to a `dst` that starts black. */
export function filtersFor(texture: Image): Record<FilterName, Filter> {
  const lastLevel = Math.log2(texture.width);
  const mipmap = buildMipmap(texture, lastLevel + 1);
  const table = new SummedAreaTable(texture);
  // A mipmap's texels are square, so it must go by the footprint's longer side, and blurs along the shorter.
  const levelOf = ({ sPerX, tPerX, sPerY, tPerY }: Footprint) =>
    Math.min(lastLevel, Math.log2(Math.max(1, sPerX * sPerX + tPerX * tPerX, sPerY * sPerY + tPerY * tPerY)) / 2);

  return {
    point: (dst, { s, t }) => addTexel(dst, texture, s, t, 1),
    bilinear: (dst, { s, t }) => addBilinear(dst, texture, s, t, 1),
    mipmap(dst, footprint) {
      const level = Math.round(levelOf(footprint));
      addTexel(dst, mipmap[level], footprint.s / (1 << level), footprint.t / (1 << level), 1);
    },
    trilinear(dst, footprint) {
      const level = levelOf(footprint);
      const [finer, coarser] = [Math.floor(level), Math.ceil(level)];
      addBilinear(dst, mipmap[finer], footprint.s / (1 << finer), footprint.t / (1 << finer), 1 - (level - finer));
      addBilinear(dst, mipmap[coarser], footprint.s / (1 << coarser), footprint.t / (1 << coarser), level - finer);
    },
    "summed-area"(dst, { s, t, sPerX, tPerX, sPerY, tPerY }) {
      const halfWidth = Math.max(1, Math.abs(sPerX) + Math.abs(sPerY)) / 2;
      const halfHeight = Math.max(1, Math.abs(tPerX) + Math.abs(tPerY)) / 2;
      table.mean(dst, s - halfWidth, t - halfHeight, s + halfWidth, t + halfHeight);
    },
    supersampled(dst, { s, t, sPerX, tPerX, sPerY, tPerY }) {
      const count = SUPERSAMPLES ** 2;
      for (let sample = 0; sample < count; sample++) {
        // A sheared grid, so that no two samples share a row or a column.
        const x = (sample + 0.5) / count - 0.5;
        const y = ((sample % SUPERSAMPLES) * SUPERSAMPLES + Math.floor(sample / SUPERSAMPLES) + 0.5) / count - 0.5;
        addTexel(dst, texture, s + x * sPerX + y * sPerY, t + x * tPerX + y * tPerY, 1 / count);
      }
    },
  };
}

/** For the floor z = 0 with one texel to a unit, from an eye above it. Null at and above the horizon. */
export function footprintOnFloor(view: Projection, x: number, y: number): Footprint | null {
  const { eye, right, up, focal } = view;
  const ray = view.rayThrough(x, y);
  const depth = -eye[2] / ray[2];
  if (!(ray[2] < 0)) return null;
  // How `eye + depth * ray` moves as the ray swings by one pixel, while it stays on the floor.
  const reach = depth / focal;
  return {
    s: eye[0] + depth * ray[0],
    t: eye[1] + depth * ray[1],
    sPerX: reach * (right[0] - (ray[0] * right[2]) / ray[2]),
    tPerX: reach * (right[1] - (ray[1] * right[2]) / ray[2]),
    sPerY: -reach * (up[0] - (ray[0] * up[2]) / ray[2]),
    tPerY: -reach * (up[1] - (ray[1] * up[2]) / ray[2]),
  };
}

/** The sky is left transparent. */
export function drawFloor(filter: Filter, view: Projection): Image {
  const { width, height } = view;
  const colors = new Uint8ClampedArray(4 * width * height);
  const sample: Sample = Float64Array.of(0, 0, 0, 255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const footprint = footprintOnFloor(view, pixel % width, Math.floor(pixel / width));
    if (!footprint) continue;
    sample[0] = sample[1] = sample[2] = 0;
    filter(sample, footprint);
    for (let channel = 0; channel < 4; channel++) colors[4 * pixel + channel] = sample[channel];
  }
  return { width, height, rgba: new Uint8Array(colors.buffer) };
}
