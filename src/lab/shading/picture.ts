// From the owner of each pixel to its colour and depth. The depth is that of the polygon that was painted, whether
// or not it was the right one, so a picture can be checked even if its algorithm kept no depths.

import type { Image } from "../../formats/image/image.ts";
import { distanceTo } from "../../geometry/plane.ts";
import { addScaled } from "../../geometry/vector.ts";
import { OVER_COPLANAR } from "../../render/kernels/look.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Projection } from "../pipeline/projection.ts";
import { facesEye, forEachSpan, project } from "../pipeline/screen-polygon.ts";
import type { Hit, Sample } from "./shader.ts";

export interface Picture extends Image {
  /** 1/z, or 0 where nothing was painted. */
  readonly inverseDepth: Float32Array;
  /** The share by which those may be off. */
  readonly depthError: number;
}

/** A few times the share by which a `Float32Array` rounds. */
const SINGLE_PRECISION = 1e-6;

export function shadeOwners(owners: readonly (Polygon | null)[], view: Projection): Picture {
  const { width, height } = view;
  const colors = new Uint8ClampedArray(4 * owners.length);
  const inverseDepth = new Float32Array(owners.length);
  const sample: Sample = new Float64Array(4);
  for (let pixel = 0; pixel < owners.length; pixel++) {
    const polygon = owners[pixel];
    colors[4 * pixel + 3] = 255;
    if (!polygon) continue;
    const hit = hitOn(polygon, view, pixel % width, Math.floor(pixel / width));
    polygon.shader.shade(sample, hit);
    for (let channel = 0; channel < 3; channel++) colors[4 * pixel + channel] = sample[channel];
    inverseDepth[pixel] = 1 / hit.depth;
  }
  return { width, height, rgba: new Uint8Array(colors.buffer), inverseDepth, depthError: SINGLE_PRECISION };
}

/**
 * Fences, water, glass and sprites hide nothing for certain, so no visibility algorithm is given them. As in the
 * engine they come last, tested against the depths that the picture has: cut-outs first, then the rest from the back.
 */
export function addSeeThrough(picture: Picture, polygons: readonly Polygon[], view: Projection): void {
  const { width, inverseDepth } = picture;
  const colors = new Uint8ClampedArray(picture.rgba.buffer);
  const sample: Sample = new Float64Array(4);
  const isCutOut = (polygon: Polygon) => Number(polygon.shader.blend === "holes");
  const outlines = polygons
    .filter((polygon) => facesEye(polygon, view))
    .flatMap((polygon) => project(polygon, view) ?? []);
  outlines.sort((a, b) => isCutOut(b.polygon) - isCutOut(a.polygon) || b.farthest - a.farthest);

  const blend = (polygon: Polygon, x: number, y: number) => {
    const pixel = y * width + x;
    const hit = hitOn(polygon, view, x, y);
    if (OVER_COPLANAR / hit.depth < inverseDepth[pixel]) return;
    polygon.shader.shade(sample, hit);
    const opacity = sample[3];
    const kept = polygon.shader.blend === "add" ? 1 : 1 - opacity;
    for (let channel = 0; channel < 3; channel++) {
      colors[4 * pixel + channel] = kept * colors[4 * pixel + channel] + opacity * sample[channel];
    }
    if (kept === 0) inverseDepth[pixel] = 1 / hit.depth;
  };
  for (const outline of outlines) {
    forEachSpan(outline, view.screen, (y, left, right) => {
      for (let x = left; x < right; x++) blend(outline.polygon, x, y);
    });
  }
}

function hitOn({ plane }: Polygon, view: Projection, x: number, y: number): Hit & { readonly depth: number } {
  const ray = view.rayThrough(x, y);
  const approach = -(plane.x * ray[0] + plane.y * ray[1] + plane.z * ray[2]);
  const depth = distanceTo(plane, view.eye) / approach;
  const side = depth / view.focal;
  return { x, y, ray, point: addScaled(view.eye, ray, depth), footprint: (side * side) / approach, depth };
}
