// A level's textures as mipmaps, each made when it is first seen.
import type { Image } from "../../formats/image/image.ts";
import { MIP_LEVELS } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import { buildMipmap, halve } from "./mipmap.ts";

/** In a mipmap, a texel's fourth byte is HOLE, or from LIT, where only the room lights it, to GLOWING. */
export const HOLE = 0;
export const LIT = 128;
export const GLOWING = 255;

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

  /** As the level has it: the fourth byte is 0 in a hole, and falls from 255 as the texel glows more. */
  image(row: number): Image {
    const { textures, texels } = this.level;
    const [first, count] = textures.texels.subarray(2 * row);
    const rgba = texels.color.subarray(4 * first, 4 * (first + count));
    return { width: textures.size[2 * row], height: textures.size[2 * row + 1], rgba };
  }

  mipmap(row: number): Image[] {
    const mipmap = this.mipmaps.get(row) ?? buildMipmap(readyToAverage(this.image(row)), MIP_LEVELS, halveWithHoles);
    this.mipmaps.set(row, mipmap);
    return mipmap;
  }
}

/** Reorders the fourth byte, so that the mean of a hole and a lit texel does not glow. */
function readyToAverage(image: Image): Image {
  const rgba = new Uint8Array(image.rgba);
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] !== HOLE) rgba[at + 3] = LIT + ((255 - rgba[at + 3]) >> 1);
    // A hole takes its neighbour's colour, or its own would tint the smaller levels.
    else if (at > 0) rgba.copyWithin(at, at - 4, at - 1);
  }
  return { ...image, rgba };
}

/** A texel that is at least half solid becomes wholly so. Thin bars then thicken with distance, and do not vanish. */
function halveWithHoles(image: Image): Image {
  const half = halve(image);
  const { rgba } = half;
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = rgba[at] < LIT / 2 ? HOLE : Math.max(rgba[at], LIT);
  return half;
}
