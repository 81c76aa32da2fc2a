// A Quake level's light: the grey lighting lump, a .lit file, and the BSPX lumps that newer tools append to the file.
import { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import { quote } from "../text.ts";
import type { BspFace } from "./faces.ts";
import { recordAt } from "./records.ts";

/** By name. */
export type BspxLumps = ReadonlyMap<string, Chunk>;

export interface Luxels {
  /** 1 for grey, or 3 for red, green and blue. */
  readonly channels: 1 | 3;
  readonly values: Uint8Array;
}

/** Where a face's lightmap is, and how it lies on the face. */
export interface FaceLight {
  /** The style of each layer. */
  readonly styles: readonly number[];
  /** Negative for none. */
  readonly firstLuxel: number;
  /** Luxels are 2^shift texels apart, unless the lightmap is decoupled. */
  readonly shift: number;
  /** A lightmap with axes of its own, as x, y, z and an offset for each, in luxels. */
  readonly decoupled?: { readonly width: number; readonly height: number; readonly mapping: readonly number[] };
}

const ENTRY_BYTES = 32;
const NAME_BYTES = 24;
const MAX_BSPX_LUMPS = 256;
const DECOUPLED_BYTES = 40;
const MAX_SHIFT = 10;
/** Some tools store many styles for each face, and this is more than any does. */
const MAX_STYLES = 64;
const LIT_RGB = 1;
const LIT_HDR = 0x10001;

/** `end` is where the last of Quake's own lumps ends. */
export function readBspx(whole: Chunk, end: number): BspxLumps {
  const start = 4 * Math.ceil(end / 4);
  if (start + 8 > whole.length || whole.text(start, 4) !== "BSPX") return new Map();
  const directory = whole.part(start + 8, ENTRY_BYTES * whole.int32(start + 4), "its BSPX directory");
  const readEntry = (at: number) => {
    const name = directory.text(at, NAME_BYTES);
    const [offset, length] = [directory.int32(at + NAME_BYTES), directory.int32(at + NAME_BYTES + 4)];
    return [name, whole.part(offset, length, `the BSPX lump ${quote(name)}`)] as const;
  };
  return new Map(directory.records(ENTRY_BYTES, readEntry, MAX_BSPX_LUMPS));
}

/** The best that the file itself has. */
export function luxelsOf(lighting: Chunk, bspx: BspxLumps): Luxels {
  const [rgb, hdr] = [bspx.get("RGBLIGHTING"), bspx.get("LIGHTING_E5BGR9")];
  if (rgb?.length) return { channels: 3, values: rgb.bytes };
  return hdr?.length ? fromSharedExponents(hdr) : { channels: 1, values: lighting.bytes };
}

/** `luxelCount` is that of the level, or 0 if it has no light of its own to compare with. */
export function parseLit(bytes: Uint8Array, file: string, luxelCount: number): Luxels {
  const whole = new Chunk(bytes, file);
  const version = whole.text(0, 4) === "QLIT" ? whole.int32(4) : 0;
  if (version !== LIT_RGB && version !== LIT_HDR) {
    throw new InputError({ file }, "this is not a .lit file of version 1, plain or HDR");
  }
  const body = whole.part(8, whole.length - 8);
  if (luxelCount > 0 && body.length !== (version === LIT_RGB ? 3 : 4) * luxelCount) {
    throw new InputError({ file }, "this .lit file is for another build of the level");
  }
  return version === LIT_RGB ? { channels: 3, values: body.bytes } : fromSharedExponents(body);
}

/** E5BGR9: three mantissas of nine bits and an exponent of five, biased by 15. A value of 1 is a byte of 128. */
function fromSharedExponents(lump: Chunk): Luxels {
  const values = new Uint8ClampedArray(3 * (lump.length >> 2));
  for (let luxel = 0; 3 * luxel < values.length; luxel++) {
    const bits = lump.int32(4 * luxel);
    const unit = 128 * 2 ** ((bits >>> 27) - 15 - 9);
    for (let channel = 0; channel < 3; channel++) values[3 * luxel + channel] = ((bits >>> (9 * channel)) & 511) * unit;
  }
  return { channels: 3, values: new Uint8Array(values.buffer) };
}

/** What a face's own record says, unless a BSPX lump says otherwise. `usualShift` is the worldspawn's. */
export function faceLightOf(face: BspFace, bspx: BspxLumps, faceCount: number, usualShift: number): FaceLight {
  const styles = stylesOf(face, bspx, faceCount);
  const decoupled = bspx.get("DECOUPLED_LM");
  if (decoupled) {
    const at = recordAt(decoupled, DECOUPLED_BYTES, face.index);
    const [width, height] = [decoupled.uint16(at), decoupled.uint16(at + 2)];
    const mapping = [0, 1, 2, 3, 4, 5, 6, 7].map((part) => decoupled.float32(at + 8 + 4 * part));
    const firstLuxel = width * height > 0 ? decoupled.int32(at + 4) : -1;
    return { styles, firstLuxel, shift: usualShift, decoupled: { width, height, mapping } };
  }
  const [shifts, offsets] = [bspx.get("LMSHIFT"), bspx.get("LMOFFSET")];
  return {
    styles,
    firstLuxel: offsets ? offsets.int32(recordAt(offsets, 4, face.index)) : face.firstLuxel,
    shift: Math.min(shifts ? shifts.uint8(recordAt(shifts, 1, face.index)) : usualShift, MAX_SHIFT),
  };
}

function stylesOf({ index, styles }: BspFace, bspx: BspxLumps, faceCount: number): readonly number[] {
  const wide = bspx.get("LMSTYLE16");
  const lump = wide ?? bspx.get("LMSTYLE");
  if (!lump) return styles;
  const [size, end] = wide ? [2, 0xffff] : [1, 0xff];
  const count = lump.length / (size * faceCount);
  if (!Number.isInteger(count) || count > MAX_STYLES) throw lump.damaged("does not fit the faces");
  const all = Array.from({ length: count }, (_, layer) => {
    const at = size * (count * index + layer);
    return wide ? lump.uint16(at) : lump.uint8(at);
  });
  return all.slice(0, [...all, end].indexOf(end));
}
