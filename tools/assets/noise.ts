// Chance for the generators. Everything is a function of its arguments, so assets never change by luck.
import { ease, mix, wrap } from "./numbers.ts";

/** A number from 0 up to 1 that depends only on these integers. */
export function hash(a: number, b = 0, c = 0): number {
  let bits = Math.imul(a, 0x2c1b3c6d) ^ Math.imul(b + 0x51ed, 0x297a2d39) ^ Math.imul(c + 0x2f6b, 0x5bd1e995);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Smooth noise from -1 to 1 with one bump a unit, which repeats after `columns` and `rows`. */
export function noise(x: number, y: number, seed: number, columns = 4096, rows = 4096): number {
  const left = wrap(Math.floor(x), columns);
  const top = wrap(Math.floor(y), rows);
  const right = (left + 1) % columns;
  const bottom = (top + 1) % rows;
  const across = ease(0, 1, x - Math.floor(x));
  const upper = mix(hash(left, top, seed), hash(right, top, seed), across);
  const lower = mix(hash(left, bottom, seed), hash(right, bottom, seed), across);
  return 2 * mix(upper, lower, ease(0, 1, y - Math.floor(y))) - 1;
}

/** Octaves of `noise`, each twice as fine and about half as strong. */
export function fractal(x: number, y: number, seed: number, octaves: number, columns = 4096, rows = 4096): number {
  let sum = 0;
  for (let octave = 0, scale = 1, weight = 1; octave < octaves; octave++, scale *= 2, weight *= 0.55) {
    sum += noise(x * scale, y * scale, seed + 101 * octave, columns * scale, rows * scale) * weight;
  }
  return sum * 0.7;
}
