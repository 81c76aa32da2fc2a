// A surface's light as the renderer shows it: its layers summed at their styles' strengths, and then the tone curve.
// src/render/kernels/effects/tone.ts explains the curve.
import { GAIN_STEPS, LIGHT_ONE, NO_STYLE } from "../level/constants.ts";
import { effectsOf } from "../level/effects.ts";
import type { Level } from "../level/level.ts";
import { TONE_KNEE } from "../render/kernels/look.ts";
import { boxFiltered, texelsOf } from "./images.ts";
import { Memo } from "./output.ts";

/** The most that the renderer's luxels hold. */
const MAX_LIGHT = 4;

/** Three numbers for each luxel, in rows. */
export interface LuxelGrid {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
}

export function hasLightmap({ lightmaps }: Level, surface: number): boolean {
  return lightmaps.size[2 * surface] > 0;
}

/** The place of a texel coordinate among the luxels, along s (0) or t (1). The light stays as it is beyond the last. */
export function luxelAlong({ lightmaps }: Level, surface: number, axis: number, texel: number): number {
  const place = texel / 2 ** lightmaps.shift[surface] - lightmaps.origin[2 * surface + axis];
  return Math.min(Math.max(place, 0), lightmaps.size[2 * surface + axis] - 1);
}

export function interpolate(dst: Float64Array, { width, height, values }: LuxelGrid, x: number, y: number): void {
  const column = Math.min(Math.floor(x), width - 2);
  const row = Math.min(Math.floor(y), height - 2);
  for (let channel = 0, at = 3 * (row * width + column); channel < 3; channel++, at++) {
    const below = at + 3 * width;
    const upper = values[at] + (x - column) * (values[at + 3] - values[at]);
    const lower = values[below] + (x - column) * (values[below + 3] - values[below]);
    dst[channel] = upper + (y - row) * (lower - upper);
  }
}

export class SurfaceLight {
  private readonly isToned: boolean;
  private readonly highlights = new Memo<number[]>();

  constructor(
    private readonly level: Level,
    private readonly styles: ArrayLike<number>,
  ) {
    this.isToned = effectsOf(level).tone > 0;
  }

  /** 1 shows a texture at its own colours. */
  luxelsOf(surface: number): LuxelGrid {
    const { lightmaps, luxels, luxelGains, surfaces } = this.level;
    const [width, height] = lightmaps.size.subarray(2 * surface);
    const values = new Float32Array(3 * width * height);
    let row = lightmaps.luxels[2 * surface];
    for (const style of lightmaps.styles.subarray(4 * surface, 4 * surface + 4)) {
      if (style === NO_STYLE) break;
      for (let at = 0; at < values.length; at += 3, row++) {
        const gain = this.isToned ? 1 + (luxelGains.gain[row] ?? 0) / GAIN_STEPS : 1;
        const strength = (this.styles[style] * gain) / LIGHT_ONE;
        for (let channel = 0; channel < 3; channel++)
          values[at + channel] += strength * luxels.color[3 * row + channel];
      }
    }
    if (this.isToned) applyToneCurve(values, this.highlightsOf(surfaces.material[surface]));
    return { width, height, values: values.map((value) => Math.min(value, MAX_LIGHT)) };
  }

  /** The 90th percentile of each channel, among the texels that neither glow nor are holes. */
  private highlightsOf(material: number): number[] {
    return this.highlights.get(material, () => {
      const { solid, frames } = this.level.materials[material];
      if (solid) return solid.colors[0].map((value, channel) => Math.max(value, solid.colors[1][channel]));
      const { width, height, rgba } = texelsOf(this.level, frames[0]);
      const halved = boxFiltered(rgba, width, height, 2);
      return [0, 1, 2].map((channel) => {
        const values = halved.filter((_, at) => (at & 3) === channel && halved[at | 3] === 255).sort();
        return values[Math.floor(0.9 * values.length)] ?? 0;
      });
    });
  }
}

function applyToneCurve(light: Float32Array, highlights: readonly number[]): void {
  for (let at = 0; at < light.length; at += 3) {
    const held = MAX_LIGHT / Math.max(light[at], light[at + 1], light[at + 2], MAX_LIGHT);
    const brightest = held * Math.max(...highlights.map((value, channel) => value * light[at + channel]), 1);
    const excess = Math.max(brightest - TONE_KNEE, 0);
    const kept = held * (1 - excess ** 2 / ((excess + 255 - TONE_KNEE) * brightest));
    for (let channel = at; channel < at + 3; channel++) light[channel] *= kept;
  }
}
