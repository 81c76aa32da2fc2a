// A summed-area table (Crow, 1984) holds, for each corner between texels, the sum of all the texels above and to the
// left. The sum over any upright rectangle is then two entries added and two taken away, however large it is.
import type { Image } from "../../formats/image/image.ts";
import type { Sample } from "../shading/shader.ts";

export class SummedAreaTable {
  /** Red, green and blue for each corner: one more column and row than the image has texels. */
  private readonly sums: Float64Array;
  private readonly pitch: number;

  constructor(private readonly image: Image) {
    const { width, height, rgba } = image;
    const pitch = 3 * (width + 1);
    const sums = new Float64Array(pitch * (height + 1));
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        for (let channel = 0, at = (y + 1) * pitch + 3 * (x + 1); channel < 3; channel++, at++) {
          sums[at] = rgba[4 * (y * width + x) + channel] + sums[at - 3] + sums[at - pitch] - sums[at - pitch - 3];
        }
      }
    }
    this.sums = sums;
    this.pitch = pitch;
  }

  /** The exact mean over a rectangle of the endlessly repeated image. Its sides need not be whole numbers. */
  mean(dst: Sample, left: number, top: number, right: number, bottom: number): void {
    const weight = 1 / ((right - left) * (bottom - top));
    dst[0] = dst[1] = dst[2] = 0;
    this.addUpTo(dst, right, bottom, weight);
    this.addUpTo(dst, left, bottom, -weight);
    this.addUpTo(dst, right, top, -weight);
    this.addUpTo(dst, left, top, weight);
  }

  /** From the origin to (s, t) there are whole copies of the image, two strips of part copies, and a last corner. */
  private addUpTo(dst: Sample, s: number, t: number, weight: number): void {
    const { width, height } = this.image;
    const across = Math.floor(s / width);
    const down = Math.floor(t / height);
    this.addEntry(dst, width, height, weight * across * down);
    this.addEntry(dst, width, t - down * height, weight * across);
    this.addEntry(dst, s - across * width, height, weight * down);
    this.addEntry(dst, s - across * width, t - down * height, weight);
  }

  /** Within a texel the sum grows bilinearly, so blending four entries is exact. */
  private addEntry(dst: Sample, s: number, t: number, weight: number): void {
    const { sums, pitch, image } = this;
    const column = Math.min(Math.floor(s), image.width - 1);
    const row = Math.min(Math.floor(t), image.height - 1);
    for (let channel = 0, at = row * pitch + 3 * column; channel < 3; channel++, at++) {
      const upper = sums[at] + (s - column) * (sums[at + 3] - sums[at]);
      const lower = sums[at + pitch] + (s - column) * (sums[at + pitch + 3] - sums[at + pitch]);
      dst[channel] += weight * (upper + (t - row) * (lower - upper));
    }
  }
}
