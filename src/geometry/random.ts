/** The golden ratio's share of 2^32, by which a generator's state steps through every integer. */
export const RANDOM_STRIDE = 0x9e3779b9;

/** Hashes an integer to a number from 0 up to 1. */
export function randomFrom(state: number): number {
  let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** A repeatable stream of numbers from 0 up to 1: a Weyl sequence through an integer hash. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + RANDOM_STRIDE) | 0;
    return randomFrom(state);
  };
}
