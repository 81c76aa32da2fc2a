// Little-endian fields for building files, and seeded damage to them.
import { expect } from "vitest";
import { InputError } from "../../src/formats/diagnostics.ts";
import { seededRandom } from "../../src/geometry/random.ts";

const bytesOf = ({ buffer }) => [...new Uint8Array(buffer)];
export const shorts = (...values: number[]) => bytesOf(Int16Array.from(values));
export const integers = (...values: number[]) => bytesOf(Int32Array.from(values));
export const floats = (...values: number[]) => bytesOf(Float32Array.from(values));
export const letters = (text: string, length = text.length) => [...Buffer.from(text.padEnd(length, "\0"), "latin1")];

const AWKWARD = [
  0,
  1,
  2,
  -1,
  -2,
  255,
  256,
  32767,
  -32768,
  65535,
  2 ** 24,
  2 ** 31 - 1,
  -(2 ** 31),
  0x7f7fffff,
  0x7fc00000,
];

/** A copy that is cut short, or has a few numbers changed. Each of `regions`, a start and a length, is as likely. */
export function mutate(sound: Uint8Array, regions: number[][], seed: number): Uint8Array {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  if (random() < 0.05) return sound.slice(0, below(sound.length));
  const bytes = sound.slice();
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const [start, length] = regions[below(regions.length)];
    const size = [1, 2, 4][below(3)];
    const at = start + size * below(length / size);
    const value = [AWKWARD[below(AWKWARD.length)], bytes[at] + below(5) - 2, below(2 ** 32)][below(3)];
    for (let byte = 0; byte < size; byte++) bytes[at + byte] = value >> (8 * byte);
  }
  return bytes;
}

/** `use` must either succeed or throw an InputError, and must do each for a fair share of the seeds. */
export async function expectRefusedOrSound(seeds: number, use: (seed: number) => Promise<unknown>) {
  const count = seeds * Number(process.env.MUTATIONS ?? 1);
  let refusals = 0;
  for (let seed = 1; seed <= count; seed++) {
    try {
      await use(seed);
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed}: ${error}`, { cause: error });
      refusals++;
    }
  }
  expect(refusals).toBeGreaterThan(count / 10);
  expect(refusals).toBeLessThan(0.9 * count);
}
