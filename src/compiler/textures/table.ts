import { makeTable, type Tables } from "../../level/tables.ts";
import type { Raster } from "./fit.ts";

export type TextureTables = Pick<Tables, "textures" | "texels">;

/** The tables with these textures, each of four bytes a texel, after those that they have. */
export function appendTextures({ textures, texels }: TextureTables, added: readonly Raster[]): TextureTables {
  const size = [...textures.size];
  const ranges = [...textures.texels];
  const color = new Uint8Array(added.reduce((sum, { values }) => sum + values.length, texels.color.length));
  color.set(texels.color);
  let first = texels.count;
  for (const { width, height, values } of added) {
    size.push(width, height);
    ranges.push(first, width * height);
    color.set(values, 4 * first);
    first += width * height;
  }
  return { textures: makeTable("textures", { size, texels: ranges }), texels: makeTable("texels", { color }) };
}
