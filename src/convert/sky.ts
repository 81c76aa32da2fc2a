// glTF has no sky. A sky's faces get a plain texture, for any viewer, and a panorama, for one that has a shader for it.
import { type Image, paintImage } from "../formats/image/image.ts";
import { dot, type Vector } from "../geometry/vector.ts";
import type { Level } from "../level/level.ts";
import { CUBE_SIDES, type Material } from "../level/material.ts";
import { NONE } from "../level/tables.ts";
import { DOME_FLATNESS, DOME_RADIUS } from "../render/kernels/look.ts";
import { meanColorOf, texelsOf, wrapped } from "./images.ts";

const [MIN_PANORAMA_WIDTH, MAX_PANORAMA_WIDTH] = [1024, 2048];
const TOP_SIDE = CUBE_SIDES.findIndex(({ forward }) => forward[2] > 0);

function colorAt({ width, height, rgba }: Image, x: number, y: number): Uint8Array {
  const at = 4 * (wrapped(Math.floor(y), height) * width + wrapped(Math.floor(x), width));
  return rgba.subarray(at, at + 3);
}

/** A sky of two layers has its clouds laid over it, as they are before they drift. A sky box is the colour overhead. */
export function flatSkyOf(level: Level, material: Material): Image {
  const image = texelsOf(level, material.frames[0]);
  const { width, height, rgba } = image;
  if (material.environment !== NONE) {
    const overhead = meanColorOf(texelsOf(level, material.environment + TOP_SIDE));
    return paintImage(1, 1, () => overhead);
  }
  if (width !== 2 * height) return paintImage(width, height, (x, y) => colorAt(image, x, y));
  return paintImage(height, height, (x, y) => colorAt(image, rgba[4 * (y * width + x) + 3] > 0 ? x : x + height, y));
}

/** As three.js reads one: u is `0.5 + atan2(z, x) / 2π` in glTF's axes, and v runs from straight up to straight down. */
export function panoramaOf(level: Level, material: Material): Image {
  const sides =
    material.environment === NONE ? [] : CUBE_SIDES.map((_, side) => texelsOf(level, material.environment + side));
  const flat = flatSkyOf(level, material);
  const width = Math.min(Math.max(4 * (sides[0]?.width ?? 0), MIN_PANORAMA_WIDTH), MAX_PANORAMA_WIDTH);
  return paintImage(width, width / 2, (x, y) => {
    const longitude = 2 * Math.PI * ((x + 0.5) / width - 0.5);
    const fromZenith = (2 * Math.PI * (y + 0.5)) / width;
    const radius = Math.sin(fromZenith);
    const ray: Vector = [radius * Math.sin(longitude), radius * Math.cos(longitude), Math.cos(fromZenith)];
    return sides.length > 0 ? colorOnCube(sides, ray) : colorOnDome(flat, ray);
  });
}

function colorOnCube(sides: readonly Image[], ray: Vector): Uint8Array {
  const reach = Math.max(Math.abs(ray[0]), Math.abs(ray[1]), Math.abs(ray[2]));
  const side = CUBE_SIDES.findIndex(({ forward }) => dot(forward, ray) === reach);
  const { width } = sides[side];
  const along = (axis: Vector) => Math.min((width * (1 + dot(axis, ray) / reach)) / 2, width - 1);
  return colorAt(sides[side], along(CUBE_SIDES[side].right), along(CUBE_SIDES[side].down));
}

function colorOnDome(layer: Image, [x, y, z]: Vector): Uint8Array {
  const scale = (DOME_RADIUS * layer.width) / Math.sqrt(x * x + y * y + (DOME_FLATNESS * z) ** 2);
  return colorAt(layer, x * scale, y * scale);
}
