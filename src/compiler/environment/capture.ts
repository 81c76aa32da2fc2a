// Captures cube maps: six views of the lit level from one point.
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import { addScaled, normalize, type Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import { CUBE_SIDES } from "../../level/material.ts";
import { findOpenSpace } from "../light/tree.ts";
import type { Raster } from "../textures/fit.ts";
import { appendTextures } from "../textures/table.ts";
import { RayCaster } from "./ray-caster.ts";

export interface Capture {
  readonly origin: Vector;
  /** Pixels along each side: a multiple of 16. */
  readonly size: number;
  /** Those that reflect it. */
  readonly materials: readonly number[];
  readonly place: Place;
}

/** Each side is traced at least this finely and averaged down, since a ray sees one texel and no mipmap. */
const MIN_RAYS_ACROSS = 128;
const MAX_RAYS_ACROSS_PIXEL = 4;

function captureSide(
  eye: RayCaster,
  origin: Vector,
  size: number,
  { forward, right, down }: (typeof CUBE_SIDES)[number],
): Raster {
  const rays = Math.min(Math.ceil(MIN_RAYS_ACROSS / size), MAX_RAYS_ACROSS_PIXEL);
  const along = (pixel: number, ray: number) => (2 * (pixel + (ray + 0.5) / rays)) / size - 1;
  const values = new Uint8Array(4 * size * size).fill(255);
  for (let pixel = 0; pixel < size * size; pixel++) {
    // Starting from a half rounds the sum as it is stored.
    let sum: Vector = [0.5, 0.5, 0.5];
    for (let ray = 0; ray < rays * rays; ray++) {
      const x = along(pixel % size, ray % rays);
      const y = along(Math.floor(pixel / size), Math.floor(ray / rays));
      const direction = normalize(addScaled(addScaled(forward, right, x), down, y));
      sum = addScaled(sum, eye.look(origin, direction), 1 / (rays * rays));
    }
    for (let i = 0; i < 3; i++) values[4 * pixel + i] = Math.min(sum[i], 255);
  }
  return { width: size, height: size, values };
}

/** Appends six textures for each capture, and makes them its materials' environment. */
export function captureEnvironments(level: Level, captures: readonly Capture[], report: Reporter): Level {
  if (captures.length === 0) return level;
  const eye = new RayCaster(level);
  const materials = [...level.materials];
  const sides = captures.flatMap((capture, index) => {
    report.progress("environment", index / captures.length);
    const origin = findOpenSpace(level, capture.origin);
    if (!origin)
      report.warn(capture.place, `the cube map at ${capture.origin.join(" ")} is inside a wall; move it into a room`);
    const environment = level.textures.count + CUBE_SIDES.length * index;
    for (const material of capture.materials) materials[material] = { ...materials[material], environment };
    return CUBE_SIDES.map((side) => captureSide(eye, origin ?? capture.origin, capture.size, side));
  });
  return { ...level, ...appendTextures(level, sides), materials };
}
