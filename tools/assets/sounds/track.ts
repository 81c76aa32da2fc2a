// A sound is a sum of layers: filtered noise, tones and struck objects. Whatever runs past the end of a loop is
// added at its start, so loops have no seam.
import { hash } from "../noise.ts";

/** A constant, or a glide from the first value to the second. */
type Glide = number | readonly [number, number];

export interface Layer {
  /** In seconds. */
  readonly start?: number;
  readonly length: number;
  /** In hertz. */
  readonly pitch: Glide;
  readonly gain?: number;
  /** The share of its length that it takes to swell. Without one it starts at once and dies away. */
  readonly swell?: number;
}

/** Overtones, as multiples of the lowest. */
export const BELL = [1, 2, 2.4, 3, 4.5, 5.3];
export const BAR = [1, 2.76, 5.4, 8.93];
export const PLATE = [1, 1.59, 2.14, 2.65, 3.5, 4.15, 5.6];
export const PLANK = [1, 1.8, 2.7, 4.3];

const TURN = 2 * Math.PI;
/** The highest pitch, as a share of the rate: just short of where it would fold over. */
const HIGHEST = 0.45;
/** Any quicker start would click. */
const ATTACK_SECONDS = 0.0015;
/** Four delays with no common beat. */
const ECHO_SECONDS = [0.0437, 0.0593, 0.0719, 0.0971];

function envelope({ length, swell }: Layer, along: number): number {
  if (swell === undefined) return Math.min(1, (along * length) / ATTACK_SECONDS) * Math.exp(-5 * along) * (1 - along);
  return Math.sin((Math.PI / 2) * (along < swell ? along / swell : (1 - along) / (1 - swell)));
}

export class Track {
  readonly samples: Float64Array;
  private draws = 0;

  constructor(
    readonly seconds: number,
    readonly rate: number,
    readonly loops: boolean,
    private readonly seed: number,
  ) {
    this.samples = new Float64Array(Math.round(seconds * rate));
  }

  /** The next of this track's own random numbers. */
  between(least: number, most: number): number {
    return least + (most - least) * hash(this.draws++, this.seed);
  }

  /** Noise through a band-pass filter (a state-variable one, which can glide), narrower the greater its `focus`. */
  noise(layer: Layer, focus = 1): this {
    let [low, band] = [0, 0];
    return this.add(layer, (pitch) => {
      const step = Math.tan((Math.PI * Math.min(pitch, HIGHEST * this.rate)) / this.rate);
      const output = (band + step * (this.between(-1, 1) - low)) / (1 + step * (step + 1 / focus));
      band = 2 * output - band;
      low += 2 * step * output;
      return output / Math.sqrt(step * focus * 2);
    });
  }

  /** A sine wave, made reedy by `growl` of phase modulation at `ratio` times its pitch. */
  tone(layer: Layer, growl = 0, ratio = 1): this {
    let phase = 0;
    return this.add(layer, (pitch) => {
      phase += (TURN * pitch) / this.rate;
      return Math.sin(phase + growl * Math.sin(ratio * phase));
    });
  }

  /** An object that rings with these overtones, the higher ones more briefly. */
  strike(layer: Layer & { pitch: number }, overtones: readonly number[]): this {
    for (const overtone of overtones.filter((ratio) => ratio * layer.pitch < HIGHEST * this.rate)) {
      const gain = ((layer.gain ?? 1) * this.between(0.5, 1)) / Math.sqrt(overtone);
      this.tone({ ...layer, pitch: layer.pitch * overtone, length: layer.length / Math.sqrt(overtone), gain });
    }
    return this;
  }

  /** Calls `event` with `count` random times from `from` to `to`. */
  scatter(count: number, from: number, to: number, event: (start: number) => void): this {
    for (let index = 0; index < count; index++) event(this.between(from, to));
    return this;
  }

  /** Steady noise all round a loop, from grains that fade into each other. Each has its own pitch in the range. */
  bed(grains: number, least: number, most: number, focus: number, gain: number): this {
    const spacing = this.seconds / grains;
    for (let grain = 0; grain < grains; grain++) {
      const pitch = [this.between(least, most), this.between(least, most)] as const;
      this.noise({ start: grain * spacing, length: 2 * spacing, swell: 0.5, pitch, gain }, focus);
    }
    return this;
  }

  /** A steady note all round a loop, tuned to fit it a whole number of times. */
  note(pitch: number, gain: number, growl = 0): this {
    const cycles = Math.round(pitch * this.seconds);
    for (const index of this.samples.keys()) {
      const phase = (TURN * cycles * index) / this.samples.length;
      this.samples[index] += gain * Math.sin(phase + growl * Math.sin(phase));
    }
    return this;
  }

  /** The reverberation of a stone room, which falls to a thousandth in `decay` seconds. */
  echo(wet: number, decay: number): this {
    const dry = this.samples.slice();
    for (const seconds of ECHO_SECONDS) {
      const line = new Float64Array(Math.round(seconds * this.rate));
      let dull = 0;
      for (let index = 0; index < dry.length * (this.loops ? 2 : 1); index++) {
        dull += 0.6 * (line[index % line.length] - dull);
        line[index % line.length] = (dry[index] ?? 0) + dull * 0.001 ** (seconds / decay);
        this.samples[index % dry.length] += (wet * dull) / 2;
      }
    }
    return this;
  }

  private add(layer: Layer, wave: (pitch: number) => number): this {
    const [first, count] = [Math.round((layer.start ?? 0) * this.rate), Math.round(layer.length * this.rate)];
    const [from, to] = typeof layer.pitch === "number" ? [layer.pitch, layer.pitch] : layer.pitch;
    for (let index = 0; index < count && (this.loops || first + index < this.samples.length); index++) {
      const value = wave(from * (to / from) ** (index / count)) * envelope(layer, index / count);
      this.samples[(first + index) % this.samples.length] += value * (layer.gain ?? 1);
    }
    return this;
  }
}
