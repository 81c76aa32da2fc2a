// Quake's WAD2 and Half-Life's WAD3: a header, lumps, and a directory of 32-byte entries. A texture's lump is a
// "miptex": a name, a size, and four mip levels of palette indices, which in WAD3 are followed by their own palette.
import { damagedFile } from "./binary.ts";
import { InputError } from "./diagnostics.ts";
import { checkImageSize, type Image } from "./image/image.ts";
import { normalizeTextureName } from "./map/texture-names.ts";
import { FIRST_FULLBRIGHT, PALETTE_BYTES, type Palette } from "./palette.ts";
import { decodeLegacyText, quote } from "./text.ts";

const HEADER_BYTES = 12;
const ENTRY_BYTES = 32;
const NAME_BYTES = 16;
export const MIPTEX_HEADER_BYTES = 40;
const PALETTE_LUMP = 0x40;
/** WAD3's number for a texture, then WAD2's. Tools mix them up. */
const TEXTURE_LUMPS = [0x43, 0x44];
const HOLE = 255;
/** A sky may use either. */
const SKY_HOLE = 0;

export interface TextureWad {
  readonly file: string;
  /** True of WAD3. */
  readonly hasOwnPalettes: boolean;
  /** Some WAD2 files carry the game's. */
  readonly palette?: Palette;
  /** Each texture's miptex, not yet checked, by its normalized name. */
  readonly textures: ReadonlyMap<string, Uint8Array>;
}

export function parseTextureWad(bytes: Uint8Array, file: string): TextureWad {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (magic !== "WAD2" && magic !== "WAD3") {
    const what = /^[IP]WAD$/.test(magic) ? "a Doom WAD, not" : "not";
    throw new InputError({ file }, `this is ${what} a WAD2 or WAD3 file of textures`);
  }
  if (bytes.length < HEADER_BYTES) throw damagedFile(file, "it ends inside its header");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const directory = view.getUint32(8, true);
  const directoryEnd = directory + ENTRY_BYTES * view.getUint32(4, true);
  if (directoryEnd > bytes.length) throw damagedFile(file, "its directory runs past its end");

  const textures = new Map<string, Uint8Array>();
  let palette: Palette | undefined;
  for (let at = directory; at < directoryEnd; at += ENTRY_BYTES) {
    const [start, size, type] = [view.getUint32(at, true), view.getUint32(at + 4, true), bytes[at + 12]];
    const name = readName(bytes.subarray(at + 16));
    if (start + size > bytes.length) throw damagedFile(file, `the lump ${quote(name)} runs past its end`);
    const lump = bytes.subarray(start, start + size);
    if (size === PALETTE_BYTES && (type === PALETTE_LUMP || name === "palette")) palette = lump;
    else if (TEXTURE_LUMPS.includes(type)) textures.set(name, lump);
  }
  return { file, hasOwnPalettes: magic === "WAD3", palette, textures };
}

/** Without a `palette`, the miptex's own is used, and nothing is fullbright. Holes have alpha 0. */
export function decodeMiptex(miptex: Uint8Array, name: string, file: string, palette?: Palette): Image {
  const cutShort = () => damagedFile(file, `the texture ${quote(name)} is cut short`);
  if (miptex.length < MIPTEX_HEADER_BYTES) throw cutShort();
  const view = new DataView(miptex.buffer, miptex.byteOffset, miptex.length);
  const [width, height, start, smallestStart] = [16, 20, 24, 36].map((at) => view.getUint32(at, true));
  if (start + width * height > miptex.length) throw cutShort();
  checkImageSize(file, width, height);
  // Two bytes count the colours.
  const colors = palette ?? miptex.subarray(smallestStart + (width >> 3) * (height >> 3) + 2);
  if (colors.length < 3) throw cutShort();

  const indices = miptex.subarray(start, start + width * height);
  const { rgba, glow } = decodeIndices(indices, colors, name.startsWith("sky") ? [HOLE, SKY_HOLE] : [HOLE]);
  return { width, height, rgba, glow: palette && glow };
}

/** The indices in `holes` get alpha 0. There is a glow only if some pixel is fullbright. */
export function decodeIndices(
  indices: Uint8Array,
  colors: Palette,
  holes: readonly number[],
): Pick<Image, "rgba" | "glow"> {
  const rgba = new Uint8Array(4 * indices.length);
  const max = lookUp(new Int32Array(rgba.buffer), indices, colorTable(colors, holes));
  return { rgba, glow: max >= FIRST_FULLBRIGHT ? glowOf(indices) : undefined };
}

/** Each index's red, green, blue and alpha, as one word. */
function colorTable(colors: Palette, holes: readonly number[]): Int32Array {
  const table = new Uint8Array(4 * 256).fill(255);
  for (let at = 0; at < PALETTE_BYTES; at++) table[at + Math.floor(at / 3)] = colors[at];
  for (const hole of holes) table[4 * hole + 3] = 0;
  return new Int32Array(table.buffer);
}

/** Returns the greatest index. */
function lookUp(pixels: Int32Array, indices: Uint8Array, table: Int32Array): number {
  let max = 0;
  for (let pixel = 0; pixel < indices.length; pixel++) {
    pixels[pixel] = table[indices[pixel]];
    if (indices[pixel] > max) max = indices[pixel];
  }
  return max;
}

function glowOf(indices: Uint8Array): Uint8Array {
  const glow = new Uint8Array(indices.length);
  for (let pixel = 0; pixel < indices.length; pixel++) glow[pixel] = indices[pixel] >= FIRST_FULLBRIGHT ? 255 : 0;
  return glow;
}

/** The name at the start of a miptex, or of a directory entry's name field. */
export function readName(bytes: Uint8Array): string {
  const field = bytes.subarray(0, NAME_BYTES);
  const end = field.indexOf(0);
  return normalizeTextureName(decodeLegacyText(end < 0 ? field : field.subarray(0, end)));
}
