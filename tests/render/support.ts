import { encodePng } from "../../src/formats/image/png.ts";
import { Renderer } from "../../src/render/renderer.ts";

/** A PNG whose pixel (x, y) is `colorAt(x, y)`: red, green, blue and perhaps alpha. */
export function png(size, colorAt) {
  const rgba = new Uint8Array(4 * size * size).fill(255);
  for (let i = 0; i < size * size; i++) rgba.set(colorAt(i % size, Math.floor(i / size)), 4 * i);
  return encodePng({ width: size, height: size, rgba });
}

export const flat = (...color) => png(16, () => color);

export async function open(level, width = 160, height = 90, settings = {}) {
  const renderer = await Renderer.create(level);
  renderer.resize(width, height);
  Object.assign(renderer.settings, { keepDepth: true }, settings);
  return renderer;
}

export function picture(renderer, camera, scene?) {
  renderer.render(camera, scene);
  return renderer.pixels.slice();
}

export function colorAt({ pixels, width, height }, x = width >> 1, y = height >> 1) {
  return [...pixels.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
}

export function depthAt({ inverseDepth, width, height }, x = width >> 1, y = height >> 1) {
  return 1 / inverseDepth[y * width + x];
}

export function differingPixels(a, b) {
  const [wordsA, wordsB] = [a, b].map((pixels) => new Uint32Array(pixels.buffer));
  return wordsA.reduce((count, word, i) => count + Number(word !== wordsB[i]), 0);
}

/** The greatest difference between two colours' channels. */
export function distance(a, b) {
  return Math.max(...a.map((value, i) => Math.abs(value - b[i])));
}

/** The ray through a pixel's centre in a 90 degree view, scaled to a depth of 1. */
export function rayThrough({ angles }, { width, height }, x, y) {
  const [pitch, yaw] = [angles[0], angles[1]].map((degrees) => (degrees * Math.PI) / 180);
  const [u, v] = [(2 * x + 1 - width) / width, (height - 2 * y - 1) / width];
  const level = Math.cos(pitch) + v * Math.sin(pitch);
  const [sin, cos] = [Math.sin(yaw), Math.cos(yaw)];
  return [level * cos + u * sin, level * sin - u * cos, v * Math.cos(pitch) - Math.sin(pitch)];
}

/** The level with these properties given to the named material. */
export function withMaterial(level, name, properties) {
  const materials = level.materials.map((material) =>
    material.name === name ? { ...material, ...properties } : material,
  );
  return { ...level, materials };
}

export function textureOf(level, name) {
  return level.materials.find((material) => material.name === name).frames[0];
}
