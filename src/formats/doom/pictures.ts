// Doom's pictures, all in one palette. A flat is 64 by 64 bytes. A patch is columns of runs with gaps between them.
// A wall texture is a list of patches to paste, and a sprite's frame is a patch with its own origin.
import type { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import type { Image } from "../image/image.ts";
import { PALETTE_BYTES } from "../palette.ts";
import { byName, type DoomWad, lumpsBetween, nameAt } from "./wad.ts";

const FLAT_SIDE = 64;
const MAX_SIDE = 4096;
const MAX_TEXTURES = 1 << 16;
/** Columns may share their runs and textures their patches, so the size of a file sets no limit on the work. */
const MAX_PIXELS_DRAWN = 1 << 26;
const END_OF_COLUMN = 255;
const PNG_START = 0x5089;

export interface SpriteFrames {
  /** All of one size. */
  readonly frames: readonly Image[];
  /** Of the thing's feet, in pixels from the top left. */
  readonly x: number;
  readonly y: number;
}

/** One frame of a sprite from one side. */
export interface SpriteView {
  readonly width: number;
  readonly height: number;
  /** Of the thing's feet, in pixels from the top left. */
  readonly x: number;
  readonly y: number;
  /** The view, such as "A2", of which this is the mirror image. */
  readonly mirrors?: string;
  decode(): Image;
}

interface TextureRecord {
  readonly lump: Chunk;
  readonly at: number;
  /** PNAMES, which names the patches. */
  readonly patchNames: Chunk;
}

export class Pictures {
  private readonly lumps: Map<string, Chunk>;
  private readonly flats: Map<string, Chunk>;
  private readonly sprites: Map<string, Chunk>;
  /** By the sprite's name and the view. A lump may serve for two. */
  private readonly spriteViews = new Map<string, [title: string, patch: Chunk]>();
  private readonly textures = new Map<string, TextureRecord>();
  private readonly palette: Uint8Array;
  private pixelsDrawn = 0;

  /** Later WADs override earlier ones. */
  constructor(private readonly wads: readonly DoomWad[]) {
    const flats = new Set(wads.flatMap((wad) => lumpsBetween(wad, "F")));
    this.flats = byName([...flats]);
    // A flat may share its name with a patch.
    this.lumps = byName(wads.flatMap(({ lumps }) => lumps.filter((lump) => lump.data.length > 0 && !flats.has(lump))));
    this.sprites = byName(wads.flatMap((wad) => lumpsBetween(wad, "S")));
    for (const [title, patch] of this.sprites) {
      for (const view of [title.slice(6), title.slice(4, 6)])
        this.spriteViews.set(title.slice(0, 4) + view, [title, patch]);
    }
    const palette = this.lumps.get("PLAYPAL");
    if (!palette) throw this.refuse("it has no palette (PLAYPAL); give the game's WAD with --iwad");
    this.palette = palette.part(0, PALETTE_BYTES).bytes;
    this.indexTextures();
  }

  /** In the WAD's order, which is also that of an animation's frames. */
  names(kind: "flat" | "texture"): string[] {
    return [...(kind === "flat" ? this.flats : this.textures).keys()];
  }

  flat(name: string): Image | undefined {
    const lump = this.flats.get(name);
    if (!lump || lump.length < FLAT_SIDE * FLAT_SIDE || isPng(lump)) return undefined;
    const image = this.blankImage(FLAT_SIDE, FLAT_SIDE, lump);
    for (let pixel = 0; pixel < FLAT_SIDE * FLAT_SIDE; pixel++) this.plot(image, pixel, lump.bytes[pixel]);
    return image;
  }

  /** Undefined if the texture or all its patches are missing. What no patch covers is transparent. */
  texture(name: string): Image | undefined {
    const record = this.textures.get(name);
    if (!record) return undefined;
    const { lump, at, patchNames } = record;
    const image = this.blankImage(lump.int16(at + 12), lump.int16(at + 14), lump);
    const pastes = lump.part(at + 22, 10 * lump.int16(at + 20));
    const found = pastes.records(10, (paste) => {
      const patch = this.lumps.get(nameAt(patchNames, 4 + 8 * pastes.uint16(paste + 4)));
      if (!patch || isPng(patch)) return false;
      this.paste(image, patch, pastes.int16(paste), pastes.int16(paste + 2));
      return true;
    });
    return found.includes(true) ? image : undefined;
  }

  /** The frames with these letters, as seen from the front. */
  sprite(name: string, letters: string): SpriteFrames | undefined {
    const patches = [...letters]
      .flatMap((letter) => this.sprites.get(`${name}${letter}0`) ?? this.frontView(name, letter) ?? [])
      .filter((patch) => !isPng(patch));
    if (patches.length === 0) return undefined;
    const most = (measure: (patch: Chunk) => number) => Math.max(...patches.map(measure));
    const [x, y] = [most((patch) => patch.int16(4)), most((patch) => patch.int16(6))];
    const width = x + most((patch) => patch.int16(0) - patch.int16(4));
    const height = y + most((patch) => patch.int16(2) - patch.int16(6));
    const frames = patches.map((patch) => {
      const image = this.blankImage(width, height, patch);
      this.paste(image, patch, x - patch.int16(4), y - patch.int16(6));
      return image;
    });
    return { frames, x, y };
  }

  /** `view` is a frame's letter and a side from 1 to 8, or 0 for all sides. TROOA2A8 is A2, and A8 when mirrored. */
  spriteView(name: string, view: string): SpriteView | undefined {
    const found = this.spriteViews.get(name + view);
    if (!found || isPng(found[1])) return undefined;
    const [title, patch] = found;
    const [width, height, x, y] = [0, 2, 4, 6].map((at) => patch.int16(at));
    const decode = () => {
      const image = this.blankImage(width, height, patch);
      this.paste(image, patch, 0, 0);
      return image;
    };
    return { width, height, x, y, decode, mirrors: title.slice(4, 6) === view ? undefined : title.slice(4, 6) };
  }

  /** A lump such as SKELA1D1 serves for a second frame too. */
  private frontView(name: string, letter: string): Chunk | undefined {
    for (const [title, patch] of this.sprites) {
      if (title.startsWith(`${name}${letter}1`) || (title.startsWith(name) && title.slice(6) === `${letter}1`))
        return patch;
    }
    return undefined;
  }

  private indexTextures(): void {
    let patchNames: Chunk | undefined;
    for (const wad of this.wads) {
      const lumps = byName(wad.lumps);
      patchNames = lumps.get("PNAMES") ?? patchNames;
      // Within a WAD the first texture of a name counts.
      const own = new Map<string, TextureRecord>();
      for (const lump of [lumps.get("TEXTURE1"), lumps.get("TEXTURE2")]) {
        if (!lump || !patchNames) continue;
        const starts = lump.part(4, 4 * lump.int32(0));
        for (const at of starts.records(4, (entry) => starts.int32(entry), MAX_TEXTURES)) {
          if (!own.has(nameAt(lump, at))) own.set(nameAt(lump, at), { lump, at, patchNames });
        }
      }
      for (const [name, record] of own) {
        this.textures.delete(name);
        this.textures.set(name, record);
      }
    }
  }

  private blankImage(width: number, height: number, source: Chunk): Image {
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
      throw source.damaged(`has a picture of ${width} by ${height} pixels`);
    }
    this.spend(width * height);
    return { width, height, rgba: new Uint8Array(4 * width * height) };
  }

  private paste(image: Image, patch: Chunk, left: number, top: number): void {
    const columns = Math.min(patch.int16(0), image.width - left);
    for (let column = Math.max(0, -left); column < columns; column++) {
      this.spend(1);
      let at = patch.int32(8 + 4 * column);
      for (let row = -1; patch.uint8(at) !== END_OF_COLUMN; at += patch.uint8(at + 1) + 4) {
        // In a patch taller than 254, a run that seems not to advance counts from the one before.
        row = patch.uint8(at) > row ? patch.uint8(at) : row + patch.uint8(at);
        const length = patch.uint8(at + 1);
        this.spend(length + 1);
        for (let y = Math.max(0, top + row); y < Math.min(image.height, top + row + length); y++) {
          this.plot(image, y * image.width + left + column, patch.uint8(at + 3 + y - top - row));
        }
      }
    }
  }

  private plot({ rgba }: Image, pixel: number, index: number): void {
    for (let channel = 0; channel < 3; channel++) rgba[4 * pixel + channel] = this.palette[3 * index + channel];
    rgba[4 * pixel + 3] = 255;
  }

  private spend(pixels: number): void {
    this.pixelsDrawn += pixels;
    if (this.pixelsDrawn > MAX_PIXELS_DRAWN)
      throw this.refuse(`the level's pictures need over ${MAX_PIXELS_DRAWN} pixels`);
  }

  private refuse(reason: string): InputError {
    return new InputError({ file: this.wads[this.wads.length - 1].file }, reason);
  }
}

/** Source ports take PNG files in place of Doom's own pictures. */
function isPng(lump: Chunk): boolean {
  return lump.length >= 2 && lump.uint16(0) === PNG_START;
}
