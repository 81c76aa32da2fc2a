// The one colour that stands for a whole texture, in bounced light and in the glow of a surface.
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { WHITE } from "./rig/key-reader.ts";

/** About this many texels of a texture are looked at. */
const SAMPLES = 1024;

/** The mean colour from 0 to 1, with each texel weighted by its alpha byte; undefined if all weigh nothing. */
function meanColor(level: Level, texture: number, weightOf: (alpha: number) => number): Vector | undefined {
  const [first, count] = [level.textures.texels[2 * texture], level.textures.texels[2 * texture + 1]];
  const { color } = level.texels;
  let [red, green, blue, total] = [0, 0, 0, 0];
  // Sides are multiples of 16, so an odd step does not keep to a few columns.
  for (let i = first; i < first + count; i += Math.floor(count / SAMPLES) | 1) {
    const weight = color[4 * i + 3] === 0 ? 0 : weightOf(color[4 * i + 3]);
    red += weight * color[4 * i];
    green += weight * color[4 * i + 1];
    blue += weight * color[4 * i + 2];
    total += weight * 255;
  }
  return total > 0 ? [red / total, green / total, blue / total] : undefined;
}

export function materialColor(level: Level, { solid, frames }: Material): Vector {
  if (!solid) return meanColor(level, frames[0], () => 1) ?? WHITE;
  const [red, green, blue] = solid.colors[0].map((value, i) => (value + solid.colors[1][i]) / 510);
  return [red, green, blue];
}

/** The hue of a material's fullbright texels, or of all of them if it has none, at full brightness. */
export function glowColor(level: Level, material: Material): Vector {
  const color = meanColor(level, material.frames[0], (alpha) => 255 - alpha) ?? materialColor(level, material);
  const brightest = Math.max(...color);
  return brightest > 0 ? [color[0] / brightest, color[1] / brightest, color[2] / brightest] : WHITE;
}
