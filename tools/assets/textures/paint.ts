// A texture is a pattern of colours and heights. Painting lights that relief from above and darkens its hollows,
// so plain walls look carved at no cost to the renderer. The same heights give normal and height maps.
import { type Image, paintImage } from "../../../src/formats/image/image.ts";
import { clamp } from "../numbers.ts";
import { type Ramp, shade } from "../palette.ts";
import { Spot } from "./spot.ts";

export interface Texel {
  readonly ramp: Ramp;
  readonly tone: number;
  /** In texels. */
  readonly height: number;
  /** From 0 to 1, for the illumination map. */
  readonly glow?: number;
  readonly gloss?: number;
}

/** Null is a hole. */
export type Pattern = (spot: Spot) => Texel | null;

/**
 * How the map script lays a texture on a face: `world` runs on from face to face, `band` fills the face's height,
 * `length` runs down its longest edge, and `face` fills it.
 */
export type Fit = "world" | "band" | "length" | "face";

export interface Texture {
  readonly width: number;
  readonly height: number;
  readonly pattern: Pattern;
  readonly fit: Fit;
}

function fitted(fit: Fit) {
  return (width: number, height: number, pattern: Pattern): Texture => ({ width, height, pattern, fit });
}

export const texture = fitted("world");
export const bandTexture = fitted("band");
export const lengthTexture = fitted("length");
export const faceTexture = fitted("face");

export function texel(ramp: Ramp, tone: number, height = 0): Texel {
  return { ramp, tone, height };
}

/** Gives off its own light, so relief does not shade it. */
export function glowing(ramp: Ramp, tone: number, height = 0): Texel {
  return { ramp, tone, height, glow: 1 };
}

export class Relief {
  private readonly texels: (Texel | null)[];
  private readonly heights: Float64Array;

  constructor(private readonly source: Texture) {
    const { width, height, pattern } = source;
    this.texels = Array.from({ length: width * height }, (_, index) =>
      pattern(new Spot((index % width) + 0.5, Math.floor(index / width) + 0.5, width, height)),
    );
    this.heights = Float64Array.from(this.texels, (own) => own?.height ?? -1);
  }

  /** `sunlight` is how strongly slopes are shaded; a texture with a normal map needs little. */
  colors(sunlight = 1): Image {
    return this.draw((x, y) => {
      const own = this.at(x, y);
      if (!own) return [0, 0, 0, 0];
      const [right, down] = this.slope(x, y);
      const light = 0.17 * sunlight * Math.tanh(0.45 * right + 0.85 * down) - 0.075 * this.hollowness(x, y);
      return shade(own.ramp, own.tone + light * (1 - (own.glow ?? 0)));
    });
  }

  normal(): Image {
    return this.draw((x, y) => {
      const [right, down] = this.slope(x, y);
      const length = Math.hypot(right, down, 1);
      // In steps of 8, which compress.
      return [-right, down, 1].map((part) => 128 + 8 * Math.round((15.4 * part) / length));
    });
  }

  illumination(): Image {
    return this.draw((x, y) => {
      const { glow = 0, gloss = 0 } = this.at(x, y) ?? {};
      return [255 * glow, 255 * (1 - glow), 255 * gloss];
    });
  }

  glow(): Image {
    return this.draw((x, y) => Array(3).fill(255 * (this.at(x, y)?.glow ?? 0)));
  }

  height(): Image {
    const [least, most] = [Math.min(...this.heights), Math.max(...this.heights)];
    return this.draw((x, y) => Array(3).fill((255 * (this.heightAt(x, y) - least)) / (most - least)));
  }

  private draw(color: (x: number, y: number) => readonly number[]): Image {
    return paintImage(this.source.width, this.source.height, color);
  }

  private at(x: number, y: number): Texel | null {
    return this.texels[y * this.source.width + x];
  }

  private heightAt(x: number, y: number): number {
    const { width, height } = this.source;
    return this.heights[((y + height) % height) * width + ((x + width) % width)];
  }

  private slope(x: number, y: number): [number, number] {
    return [
      (this.heightAt(x + 1, y) - this.heightAt(x - 1, y)) / 2,
      (this.heightAt(x, y + 1) - this.heightAt(x, y - 1)) / 2,
    ];
  }

  /** How far the texels round about, and above most of all, stand over this one. */
  private hollowness(x: number, y: number): number {
    let sum = 0;
    for (let j = -3; j <= 2; j++) for (let i = -3; i <= 2; i++) sum += this.heightAt(x + i, y + j);
    return clamp(sum / 36 - this.heightAt(x, y), -0.5, 2.5);
  }
}
