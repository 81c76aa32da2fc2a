import { hash } from "../random.ts";
import { Track } from "./track.ts";

export interface Sound {
  readonly seconds: number;
  /** Samples a second: no more than its highest notes need. */
  readonly rate: number;
  /** Of its loudest sample, from 0 to 1. */
  readonly level: number;
  readonly loops: boolean;
  readonly compose: (track: Track) => void;
}

export const [FULL, HALF, LOW] = [22050, 11025, 8000];

export function effect(seconds: number, rate: number, level: number, compose: Sound["compose"]): Sound {
  return { seconds, rate, level, loops: false, compose };
}

export function loop(seconds: number, rate: number, level: number, compose: Sound["compose"]): Sound {
  return { seconds, rate, level, loops: true, compose };
}

const HEADER_BYTES = 44;
const FADE_SECONDS = 0.05;

/** Keeps the top six bits of a sample. The error follows the loudness, which hides it, and the file compresses. */
function coarsen(sample: number): number {
  const grain = 2 ** Math.max(2, Math.floor(Math.log2(Math.abs(sample) + 1)) - 5);
  return Math.round(sample / grain) * grain;
}

export function synthesize(name: string, { seconds, rate, level, loops, compose }: Sound): Int16Array {
  const seed = [...name].reduce((sum, letter) => Math.floor(hash(sum, letter.charCodeAt(0)) * 2 ** 30), 0);
  const track = new Track(seconds, rate, loops, seed);
  compose(track);
  const peak = track.samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return Int16Array.from(track.samples, (sample, index) => {
    const fade = loops ? 1 : Math.min(1, (track.samples.length - 1 - index) / (FADE_SECONDS * rate));
    return coarsen((32000 * level * fade * sample) / peak);
  });
}

/** Mono, 16-bit PCM. */
export function encodeWav(samples: Int16Array, rate: number): Uint8Array {
  const bytes = Buffer.alloc(HEADER_BYTES + samples.byteLength);
  bytes.write("RIFF....WAVEfmt ....................data");
  const words = {
    4: bytes.length - 8,
    16: 16,
    20: 0x10001,
    24: rate,
    28: 2 * rate,
    32: 0x100002,
    40: samples.byteLength,
  };
  for (const [offset, value] of Object.entries(words)) bytes.writeUInt32LE(value, Number(offset));
  for (const [index, sample] of samples.entries()) bytes.writeInt16LE(sample, HEADER_BYTES + 2 * index);
  return bytes;
}
