import { makeTable, type Tables } from "../../level/tables.ts";
import type { Raster, Size } from "./fit.ts";

export type TextureTables = Pick<Tables, "textures" | "texels">;

/** A texture that is yet to be made, and writes its texels straight into the table. */
export interface PendingTexture extends Size {
  paint(dst: Uint8Array): void;
}

/** The tables with these textures, each of four bytes a texel, after those that they have. */
export function appendTextures(
  { textures, texels }: TextureTables,
  added: readonly (Raster | PendingTexture)[],
): TextureTables {
  const size = [...textures.size];
  const ranges = [...textures.texels];
  const color = new Uint8Array(added.reduce((sum, { width, height }) => sum + 4 * width * height, texels.color.length));
  color.set(texels.color);
  let first = texels.count;
  for (const texture of added) {
    const { width, height } = texture;
    size.push(width, height);
    ranges.push(first, width * height);
    if ("paint" in texture) texture.paint(color.subarray(4 * first, 4 * (first + width * height)));
    else color.set(texture.values, 4 * first);
    first += width * height;
  }
  return { textures: makeTable("textures", { size, texels: ranges }), texels: makeTable("texels", { color }) };
}
