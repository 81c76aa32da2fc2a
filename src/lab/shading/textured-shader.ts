// Texture times light, as the engine draws it with its nearest filter, but a pixel at a time and with no cache.
// Bumps, highlights, reflections and solid textures are left out.
import type { Image } from "../../formats/image/image.ts";
import { normalOf, type Plane } from "../../geometry/plane.ts";
import { cross, dot, type Vector } from "../../geometry/vector.ts";
import { MIP_LEVELS } from "../../level/constants.ts";
import { nearestLevel, texelAt } from "./mipmap.ts";
import { type Blend, type Hit, type LinearFunction, linearAt, type Sample, type Shader } from "./shader.ts";
import { GLOWING, HOLE, LIT, type Textures } from "./textures.ts";

/** Writes red, green and blue, of which 1 shows a texture at its own colour. s and t are in texels. */
export type Light = (dst: Sample, s: number, t: number, point: Vector) => void;

export const UNLIT: Light = (dst) => dst.fill(1);

export interface ShaderOptions {
  /** A row of the level's textures. */
  readonly texture: number;
  readonly blend: Blend;
  readonly opacity: number;
  readonly light: Light;
  /** Moves one texture coordinate by a function of the other, for a liquid. */
  readonly ripple?: (across: number) => number;
}

export class TexturedShader implements Shader {
  readonly blend: Blend;
  private readonly texelsPerArea: number;
  private mipmap: Image[] | undefined;

  constructor(
    private readonly textures: Textures,
    private readonly options: ShaderOptions,
    plane: Plane,
    private readonly s: LinearFunction,
    private readonly t: LinearFunction,
  ) {
    this.blend = options.blend;
    this.texelsPerArea = Math.abs(dot(cross(s.slope, t.slope), normalOf(plane)));
  }

  shade(dst: Sample, { point, footprint }: Hit): void {
    const { texture, opacity, light, ripple } = this.options;
    const level = nearestLevel(footprint * this.texelsPerArea, MIP_LEVELS);
    const size = 1 << level;
    const s = linearAt(this.s, point);
    const t = linearAt(this.t, point);
    light(dst, (Math.floor(s / size) + 0.5) * size, (Math.floor(t / size) + 0.5) * size, point);

    this.mipmap ??= this.textures.mipmap(texture);
    const image = this.mipmap[level];
    const at = ripple
      ? texelAt(image, (s + ripple(t)) / size, (t + ripple(s)) / size)
      : texelAt(image, s / size, t / size);
    const glow = (image.rgba[at + 3] - LIT) / (GLOWING - LIT);
    for (let channel = 0; channel < 3; channel++) {
      dst[channel] = Math.min(255, image.rgba[at + channel] * Math.max(dst[channel], glow));
    }
    dst[3] = image.rgba[at + 3] === HOLE ? 0 : opacity;
  }
}
