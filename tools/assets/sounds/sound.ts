import { hash } from "../noise.ts";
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

/** Rates. */
export const [FULL, HALF, LOW] = [22050, 11025, 8000];

export function effect(seconds: number, rate: number, level: number, compose: Sound["compose"]): Sound {
  return { seconds, rate, level, loops: false, compose };
}

export function loop(seconds: number, rate: number, level: number, compose: Sound["compose"]): Sound {
  return { seconds, rate, level, loops: true, compose };
}

/** Short of 32,767 by enough that `coarsen` cannot round past it. */
const LOUDEST = 32000;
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
    return coarsen((LOUDEST * level * fade * sample) / peak);
  });
}
