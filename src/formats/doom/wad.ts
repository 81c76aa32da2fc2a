// A Doom WAD: a header, lumps, and a directory of 16-byte entries. Order matters: a level is a marker and the lumps
// after it, flats and sprites lie between markers, and of two lumps with one name the later counts.
import { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import { quote } from "../text.ts";

const ENTRY_BYTES = 16;
const MAX_LUMPS = 1 << 17;

export interface Lump {
  /** In upper case. */
  readonly name: string;
  readonly data: Chunk;
}

export interface DoomWad {
  readonly file: string;
  /** A PWAD, which counts on an IWAD for what it lacks. */
  readonly isPatch: boolean;
  readonly lumps: readonly Lump[];
}

export function parseDoomWad(bytes: Uint8Array, file: string): DoomWad {
  const magic = String.fromCharCode(...bytes.subarray(0, 4));
  if (magic !== "IWAD" && magic !== "PWAD") {
    throw new InputError({ file }, 'this is not a Doom WAD, which starts with "IWAD" or "PWAD"');
  }
  const whole = new Chunk(bytes, file);
  const directory = whole.part(whole.int32(8), ENTRY_BYTES * whole.int32(4), "its directory");
  const readLump = (at: number): Lump => {
    const name = nameAt(directory, at + 8);
    const size = directory.int32(at + 4);
    // Tools leave any offset at all in a marker.
    return { name, data: whole.part(size === 0 ? 0 : directory.int32(at), size, `the lump ${quote(name)}`) };
  };
  return { file, isPatch: magic === "PWAD", lumps: directory.records(ENTRY_BYTES, readLump, MAX_LUMPS) };
}

/** Lumps, textures and flats all have names of up to eight letters, in any case. */
export function nameAt(chunk: Chunk, at: number): string {
  return chunk.text(at, 8).toUpperCase();
}

/** The lumps between `F_START` and `F_END` (for "F"), in order. A PWAD doubles the letter. */
export function lumpsBetween({ lumps }: DoomWad, letter: "F" | "S"): Lump[] {
  let isInside = false;
  return lumps.filter(({ name, data }) => {
    const [, prefix, marker] = /^(\w+)_(START|END)$/.exec(name) ?? [];
    if (prefix === letter || prefix === letter + letter) isInside = marker === "START";
    return isInside && data.length > 0;
  });
}

export function byName(lumps: readonly Lump[]): Map<string, Chunk> {
  return new Map(lumps.map(({ name, data }) => [name, data]));
}
