import { expect, it } from "vitest";
import { openBytes } from "../../src/formats/files.ts";
import { approximatePalette } from "../../src/formats/palette.ts";
import { decodeMiptex, parseTextureWad } from "../../src/formats/wad.ts";
import { expectSurvivesDamage, PALETTE, wad } from "../support/art.ts";

function decodeAll(bytes, palette = PALETTE) {
  const { textures, hasOwnPalettes } = parseTextureWad(openBytes(bytes), "a.wad");
  return [...textures].map(([name, read]) => ({
    name,
    ...decodeMiptex(read(), name, "a.wad", hasOwnPalettes ? undefined : palette),
  }));
}

it("reads WAD2 through the given palette, with 224 and up fullbright", () => {
  const [{ name, rgba, glow }] = decodeAll(wad({ SIXTEEN_LETTERS_: (x) => 223 + x }));
  expect(name).toBe("sixteen_letters_");
  expect([...rgba.subarray(0, 8)]).toEqual([223, 32, 7, 255, 224, 31, 7, 255]);
  expect([...glow.subarray(0, 2)]).toEqual([0, 255]);
});

it("reads WAD3 through its own palette, with nothing fullbright", () => {
  const [{ rgba, glow }] = decodeAll(wad({ a: 230 }, PALETTE), new Uint8Array(768));
  expect([...rgba.subarray(0, 4), glow]).toEqual([230, 25, 7, 255, undefined]);
});

it("names a Doom WAD as the cause", () => {
  expect(() => decodeAll(new TextEncoder().encode("IWAD\0\0\0\0\0\0\0\0"))).toThrow(/a\.wad: error: .*Doom WAD/);
});

it.each([undefined, PALETTE])("reads or refuses a WAD however it is damaged (%#)", async (palette) => {
  await expectSurvivesDamage(wad({ a: 1, b: 2 }, palette), decodeAll);
});

it("has a stand-in palette whose first rows brighten and whose later rows darken, as Quake's do", () => {
  const palette = approximatePalette();
  const brightness = (index) => palette[3 * index] + palette[3 * index + 1] + palette[3 * index + 2];
  const slopes = Array.from({ length: 14 }, (_, row) => Math.sign(brightness(16 * row + 15) - brightness(16 * row)));
  expect(palette).toHaveLength(768);
  expect(slopes).toEqual([1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1]);
});
