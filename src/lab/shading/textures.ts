// A level's textures as mipmaps, each made when it is first seen.
import type { Image } from "../../formats/image/image.ts";
import { type Level, MIP_LEVELS } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import { buildMipmap } from "./mipmap.ts";

/** A texel's fourth byte is 0 in a hole, this where the room lights it, and 255 where it glows: an order that averages well. */
export const LIT = 128;

export class Textures {
  private readonly mipmaps = new Map<number, Image[]>();

  constructor(
    private readonly level: Level,
    private readonly time: number,
  ) {}

  /** The row of `level.textures` that a material shows now, or at a given frame. */
  rowOf(material: Material, isSwitched = false, frame = NONE): number {
    const frames = isSwitched && material.switchedFrames.length > 0 ? material.switchedFrames : material.frames;
    return frames[(frame >= 0 ? frame : Math.floor(this.time / material.frameSeconds) || 0) % frames.length];
  }

  /** As the level has it. */
  image(row: number): Image {
    const { textures, texels } = this.level;
    const [first, count] = textures.texels.subarray(2 * row);
    const rgba = texels.color.subarray(4 * first, 4 * (first + count));
    return { width: textures.size[2 * row], height: textures.size[2 * row + 1], rgba };
  }

  mipmap(row: number): Image[] {
    let mipmap = this.mipmaps.get(row);
    if (!mipmap) {
      const image = this.image(row);
      const rgba = new Uint8Array(image.rgba);
      for (let at = 0; at < rgba.length; at += 4) {
        const isHole = rgba[at + 3] === 0;
        // A hole takes its neighbour's colour, or its own would tint the smaller levels.
        if (isHole && at > 0) rgba.copyWithin(at, at - 4, at - 1);
        if (!isHole) rgba[at + 3] = LIT + ((255 - rgba[at + 3]) >> 1);
      }
      mipmap = buildMipmap({ ...image, rgba }, MIP_LEVELS);
      this.mipmaps.set(row, mipmap);
    }
    return mipmap;
  }
}
