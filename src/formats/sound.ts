// Sounds are stored as they come and decoded by the browser, so all that is read here is which format a file has.
import { InputError } from "./diagnostics.ts";

export const SOUND_FORMATS = ["wav", "ogg", "mp3"] as const;
export type SoundFormat = (typeof SOUND_FORMATS)[number];

/** A sound is decoded whole, to ten times the size of an Ogg or MP3 file. Music is streamed, and has no such limit. */
const MAX_SOUND_BYTES = 2 ** 24;

/** By its content, since files are often misnamed. Throws InputError. */
export function soundFormatOf(bytes: Uint8Array, file: string): SoundFormat {
  const textAt = (at: number, text: string) => [...text].every((letter, i) => bytes[at + i] === letter.charCodeAt(0));
  if (bytes.length > MAX_SOUND_BYTES)
    throw new InputError({ file }, "it is over 16 MB; play it as music, or shorten it");
  if (textAt(0, "RIFF") && textAt(8, "WAVE")) return "wav";
  if (textAt(0, "OggS")) return "ogg";
  // An MP3 begins with its tags, or with the eleven set bits of a frame.
  if (textAt(0, "ID3") || (bytes[0] === 0xff && bytes[1] >= 0xe0)) return "mp3";
  throw new InputError({ file }, "it is not a WAV, Ogg or MP3 file");
}
