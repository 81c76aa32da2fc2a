// Image and WAD files, written from their specifications without the code under test.
import { deflateSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../src/formats/diagnostics.ts";
import type { Level } from "../../src/level/level.ts";

const bigEndian = (value) => [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];
const littleEndian = (value) => bigEndian(value).reverse();
const ascii = (text, length = text.length) => [...Buffer.from(text.padEnd(length, "\0"), "latin1")];
const pixelsOf = (width, height, paint) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => paint(x, y)).flat());

function chunk(type, data) {
  const body = Buffer.from([...ascii(type), ...data]);
  // A gzip file ends with the same checksum that a PNG chunk does, and then its length.
  const checksum = [...gzipSync(body).subarray(-8, -4)].reverse();
  return [...bigEndian(data.length), ...body, ...checksum];
}

/** `rows` are the packed bytes of each row. */
export function rawPng(width, height, depth, colorType, rows: number[][], chunks = {}, interlace = 0): Uint8Array {
  return Uint8Array.from([
    ...ascii("\x89PNG\r\n\x1a\n"),
    ...chunk("IHDR", [...bigEndian(width), ...bigEndian(height), depth, colorType, 0, 0, interlace]),
    ...Object.entries(chunks).flatMap(([type, data]) => chunk(type, data)),
    ...chunk("IDAT", deflateSync(Buffer.from(rows.flatMap((row) => [0, ...row])))),
    ...chunk("IEND", []),
  ]);
}

/** `paint` is a colour, or gives one for each pixel. Alpha may be left out. */
export function png(width, height, paint: number[] | ((x: number, y: number) => number[])): Uint8Array {
  const rgba = (x, y) => [...(typeof paint === "function" ? paint(x, y) : paint), 255].slice(0, 4);
  return rawPng(width, height, 8, 6, pixelsOf(width, height, rgba));
}

export function tga(width, height, type, depth, flags, data: number[], colorMap: number[] = []): Uint8Array {
  const word = (value) => littleEndian(value).slice(0, 2);
  const map = [colorMap.length ? 1 : 0, type, 0, 0, ...word(colorMap.length / 3), colorMap.length ? 24 : 0];
  return Uint8Array.from([0, ...map, 0, 0, 0, 0, ...word(width), ...word(height), depth, flags, ...colorMap, ...data]);
}

/** Index i is the colour (i, 255 - i, 7). */
export const PALETTE = Uint8Array.from(pixelsOf(256, 1, (index) => [index, 255 - index, 7])[0]);

/** Each texture is 16 by 16: one index, or a function that gives each. With a palette it is a WAD3. */
export function wad(textures: Record<string, number | ((x: number, y: number) => number)>, palette?: Uint8Array) {
  const lumps: number[] = [];
  const directory: number[] = [];
  for (const [name, paint] of Object.entries(textures)) {
    const lump = [
      ...ascii(name, 16),
      ...[16, 16, 40, 296, 360, 376].flatMap(littleEndian),
      ...pixelsOf(16, 16, typeof paint === "function" ? paint : () => paint).flat(),
      ...new Array(64 + 16 + 4).fill(0),
      ...(palette ? [0, 1, ...palette] : []),
    ];
    const sizes = [12 + lumps.length, lump.length, lump.length].flatMap(littleEndian);
    directory.push(...sizes, palette ? 0x43 : 0x44, 0, 0, 0, ...ascii(name, 16));
    lumps.push(...lump);
  }
  const header = [
    ...ascii(palette ? "WAD3" : "WAD2"),
    ...[directory.length / 32, 12 + lumps.length].flatMap(littleEndian),
  ];
  return Uint8Array.from([...header, ...lumps, ...directory]);
}

export function texelOf(level: Level, texture: number, x = 0, y = 0): number[] {
  const at = level.textures.texels[2 * texture] + y * level.textures.size[2 * texture] + x;
  return [...level.texels.color.subarray(4 * at, 4 * at + 4)];
}

export function sizeOf(level: Level, texture: number): number[] {
  return [...level.textures.size.subarray(2 * texture, 2 * texture + 2)];
}

export function materialOf(level: Level, name: string) {
  const material = level.materials.find((candidate) => candidate.name === name);
  if (!material) throw new Error(`the level has no material ${name}`);
  return material;
}

/** Damages a file in seeded ways. `read` must either succeed or refuse it with an InputError, and must refuse some. */
export async function expectSurvivesDamage(sound: Uint8Array, read: (bytes: Uint8Array) => unknown, numRuns = 300) {
  const last = sound.length - 1;
  // Headers and directories, at the two ends, hold the numbers that matter.
  const place = fc.oneof(
    fc.nat(last),
    fc.nat(Math.min(last, 64)),
    fc.integer({ min: Math.max(0, last - 64), max: last }),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255))), { maxLength: 6 });
  let refusals = 0;
  const property = fc.asyncProperty(edits, fc.option(fc.nat(last), { freq: 2 }), async (changes, cut) => {
    const bytes = sound.slice(0, cut ?? sound.length);
    for (const [at, value] of changes) bytes[at] = value;
    try {
      await read(bytes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals++;
    }
  });
  await fc.assert(property, { seed: 8, numRuns });
  expect(refusals).toBeGreaterThan(numRuns / 10);
}
