// Quake's WAD2 and Half-Life's WAD3: a header, lumps, and a directory of 32-byte entries. A texture's lump is a
// "miptex": a name, a size, and four mip levels of palette indices, which in WAD3 are followed by their own palette.
import { damagedFile } from "./binary.ts";
import { InputError } from "./diagnostics.ts";
import type { OpenFile } from "./files.ts";
import { checkImageSize, type Image } from "./image/image.ts";
import { indexedImage, paletteImage } from "./image/indexed.ts";
import { normalizeTextureName } from "./map/texture-names.ts";
import { PALETTE_BYTES, type Palette } from "./palette.ts";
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
  /** By its normalized name, a function that reads each texture's miptex, not yet checked. */
  readonly textures: ReadonlyMap<string, () => Uint8Array>;
}

/** A map uses few of a WAD's textures, so only the directory is read here. */
export function parseTextureWad(wad: OpenFile, file: string): TextureWad {
  const header = wad.read(0, HEADER_BYTES);
  const magic = String.fromCharCode(...header.subarray(0, 4));
  if (magic !== "WAD2" && magic !== "WAD3") {
    const what = /^[IP]WAD$/.test(magic) ? "a Doom WAD, not" : "not";
    throw new InputError({ file }, `this is ${what} a WAD2 or WAD3 file of textures`);
  }
  if (header.length < HEADER_BYTES) throw damagedFile(file, "it ends inside its header");
  const [directoryStart, count] = [viewOf(header).getUint32(8, true), viewOf(header).getUint32(4, true)];
  if (directoryStart + ENTRY_BYTES * count > wad.size) throw damagedFile(file, "its directory runs past its end");
  const directory = wad.read(directoryStart, ENTRY_BYTES * count);
  const view = viewOf(directory);

  const textures = new Map<string, () => Uint8Array>();
  let palette: Palette | undefined;
  for (let at = 0; at + ENTRY_BYTES <= directory.length; at += ENTRY_BYTES) {
    const start = view.getUint32(at, true);
    const size = view.getUint32(at + 4, true);
    const type = directory[at + 12];
    const name = readName(directory, at + 16);
    if (start + size > wad.size) throw damagedFile(file, `the lump ${quote(name)} runs past its end`);
    if (size === PALETTE_BYTES && (type === PALETTE_LUMP || name === "palette")) palette = wad.read(start, size);
    else if (TEXTURE_LUMPS.includes(type)) textures.set(name, () => wad.read(start, size));
  }
  return { file, hasOwnPalettes: magic === "WAD3", palette, textures };
}

/** Without a `palette`, the miptex's own is used, and nothing is fullbright. Holes have alpha 0. */
export function decodeMiptex(miptex: Uint8Array, name: string, file: string, palette?: Palette): Image {
  const cutShort = () => damagedFile(file, `the texture ${quote(name)} is cut short`);
  if (miptex.length < MIPTEX_HEADER_BYTES) throw cutShort();
  const view = viewOf(miptex);
  const [width, height, start, smallestStart] = [16, 20, 24, 36].map((at) => view.getUint32(at, true));
  if (start + width * height > miptex.length) throw cutShort();
  checkImageSize(file, width, height);
  // Two bytes count the colours.
  const colors = palette ?? miptex.subarray(smallestStart + (width >> 3) * (height >> 3) + 2);
  if (colors.length < 3) throw cutShort();

  const indices = miptex.subarray(start, start + width * height);
  const holes = name.startsWith("sky") ? [HOLE, SKY_HOLE] : [HOLE];
  return indexedImage(width, height, { indices, palette: paletteImage(colors, holes, palette !== undefined) });
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The name at the start of a miptex, or in a directory entry. */
export function readName(bytes: Uint8Array, start = 0): string {
  const limit = Math.min(start + NAME_BYTES, bytes.length);
  let name = "";
  let bits = 0;
  let end = start;
  for (; end < limit && bytes[end] !== 0; end++) {
    name += String.fromCharCode(bytes[end]);
    bits |= bytes[end];
  }
  // A decoder is slow to call, and nearly every name is ASCII.
  return normalizeTextureName(bits < 0x80 ? name : decodeLegacyText(bytes.subarray(start, end)));
}
