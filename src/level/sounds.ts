// A level's own sounds, between their tables and a list.
import { SOUND_FORMATS, type SoundFormat } from "../formats/sound.ts";
import { makeTable, type Tables } from "./tables.ts";

export interface LevelSound {
  /** In lower case. */
  readonly name: string;
  readonly format: SoundFormat;
  /** The file as the author gave it. */
  readonly bytes: Uint8Array;
}

/** The bytes are views of the level's. One in a format that a later version has added is left out. */
export function soundsOf({ sounds, soundBytes }: Tables): LevelSound[] {
  const bytesOf = (ranges: Int32Array, row: number) => {
    return soundBytes.value.subarray(ranges[2 * row], ranges[2 * row] + ranges[2 * row + 1]);
  };
  return Array.from({ length: sounds.count }, (_, row) => ({
    name: new TextDecoder().decode(bytesOf(sounds.name, row).slice(0, 256)),
    format: SOUND_FORMATS[sounds.format[row]],
    bytes: bytesOf(sounds.file, row),
  })).filter(({ format }) => format);
}

export function soundTables(sounds: readonly LevelSound[]): Pick<Tables, "sounds" | "soundBytes"> {
  const pieces = sounds.flatMap(({ name, bytes }) => [new TextEncoder().encode(name), bytes]);
  const value = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  const ranges: [number[], number[]] = [[], []];
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    value.set(piece, at);
    ranges[index % 2].push(at, piece.length);
    at += piece.length;
  }
  const format = sounds.map((sound) => SOUND_FORMATS.indexOf(sound.format));
  return {
    sounds: makeTable("sounds", { name: ranges[0], file: ranges[1], format }),
    soundBytes: makeTable("soundBytes", { value }),
  };
}
