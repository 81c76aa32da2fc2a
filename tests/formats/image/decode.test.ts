import jpeg from "jpeg-js";
import { describe, expect, it } from "vitest";
import { decodeImage } from "../../../src/formats/image/decode.ts";
import { paintImage } from "../../../src/formats/image/image.ts";
import { encodePfm } from "../../../src/formats/image/pfm.ts";
import { encodePng } from "../../../src/formats/image/png.ts";
import { expectSurvivesDamage, png, rawPng, tga } from "../../support/art.ts";

const pixels = async (bytes, file) => [...(await decodeImage(bytes, file)).rgba];
const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
const grey = (value, alpha = 255) => [value, value, value, alpha];
const photograph = () => {
  const { width, height, rgba } = paintImage(24, 16, () => [200, 100, 50]);
  return new Uint8Array(jpeg.encode({ width, height, data: rgba }, 95).data);
};

describe("PNG", () => {
  it.each([
    ["1-bit grey with padded rows", rawPng(2, 2, 1, 0, [[0x80], [0x40]]), [grey(255), grey(0), grey(0), grey(255)]],
    ["grey with alpha", rawPng(1, 1, 8, 4, [[9, 100]]), [grey(9, 100)]],
    ["grey with a transparent value", rawPng(2, 1, 8, 0, [[9, 8]], { tRNS: [0, 9] }), [grey(9, 0), grey(8)]],
    ["16-bit colour", rawPng(1, 1, 16, 2, [[255, 255, 128, 128, 0, 0]]), [[255, 128, 0, 255]]],
    [
      "a 4-bit palette with alpha",
      rawPng(2, 1, 4, 3, [[0x10]], { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [7] }),
      [
        [4, 5, 6, 255],
        [1, 2, 3, 7],
      ],
    ],
    ["a broken colour profile", rawPng(1, 1, 8, 2, [[255, 0, 0]], { iCCP: [1, 2, 3] }), [RED]],
  ])("reads %s", async (_, bytes, expected) => {
    expect(await pixels(bytes, "a.png")).toEqual(expected.flat());
  });

  it.each([255, 9])("reads back what it writes, with alpha %i", async (alpha) => {
    const image = paintImage(5, 3, (x, y) => [x, y, 7, x === 4 ? alpha : 255]);
    expect(await decodeImage(encodePng(image), "a.png")).toEqual(image);
  });
});

describe("TGA", () => {
  const BGR = [0, 0, 255, 0, 255, 0, 255, 0, 0, 9, 9, 9];
  it.each([
    ["from the bottom", tga(2, 2, 2, 24, 0, BGR), [BLUE, grey(9), RED, GREEN]],
    ["from the top right", tga(2, 2, 2, 24, 0x30, BGR), [GREEN, RED, grey(9), BLUE]],
    [
      "runs that cross rows",
      tga(2, 2, 10, 32, 0x28, [0x82, 0, 0, 255, 255, 0, 9, 9, 9, 4]),
      [RED, RED, RED, grey(9, 4)],
    ],
    ["16 bits with alpha", tga(2, 1, 2, 16, 1, [0x00, 0xfc, 0xe0, 0x03]), [RED, [0, 255, 0, 0]]],
    ["16 bits", tga(2, 1, 2, 16, 0, [0x00, 0x7c, 0xe0, 0x03]), [RED, GREEN]],
    ["a colour map", tga(2, 1, 1, 8, 0, [2, 0], BGR), [BLUE, RED]],
    ["grey", tga(1, 1, 3, 8, 0, [9]), [grey(9)]],
    ["alpha left at zero", tga(1, 1, 2, 32, 0, [0, 0, 255, 0]), [RED]],
  ])("reads %s", async (_, bytes, expected) => {
    expect(await pixels(bytes, "A.TGA")).toEqual(expected.flat());
  });
});

it("reads a JPEG, whatever its name", async () => {
  const image = await decodeImage(photograph(), "a.png");
  expect([image.width, image.height]).toEqual([24, 16]);
  for (const [channel, value] of [200, 100, 50, 255].entries()) expect(image.rgba[channel]).toBeCloseTo(value, -1);
});

it("writes a PFM from the bottom row up", () => {
  const bytes = Buffer.from(encodePfm(1, 2, [1.5, 7]));
  expect(bytes.toString("latin1", 0, 12)).toBe("Pf\n1 2\n-1.0\n");
  expect([bytes.readFloatLE(12), bytes.readFloatLE(16), bytes.length]).toEqual([7, 1.5, 20]);
});

describe("a bad image", () => {
  it.each([
    ["a.png", rawPng(60000, 60000, 8, 6, [[0]]), /60000 by 60000 pixels, and the limits/],
    ["a.png", rawPng(8000, 8000, 8, 6, [[0]]), /does not fit its size/],
    ["a.tga", tga(8000, 8000, 10, 32, 0, [255, 0, 0, 0, 0]), /cut short/],
    ["a.png", new TextEncoder().encode("GIF89a"), /not a PNG, TGA or JPEG/],
  ])("is refused by its header (%#)", async (file, bytes, message) => {
    await expect(decodeImage(bytes, file)).rejects.toThrow(message);
  });

  it.each([
    ["a.png", png(16, 16, (x, y) => [x * y, x, y])],
    ["a.tga", tga(8, 8, 9, 8, 0, [0x9f, 1, 0x9e, 0, 0, 1], [1, 2, 3, 4, 5, 6])],
    ["a.jpg", photograph()],
  ])("%s is read whole or refused, however it is damaged", async (file, sound) => {
    await expectSurvivesDamage(sound, async (bytes) => {
      const { width, height, rgba } = await decodeImage(bytes, file);
      expect(rgba.length).toBe(4 * width * height);
    });
  });
});

describe("an interlaced PNG", () => {
  // The pass of each pixel in a block of eight by eight, as the specification draws it.
  const PATTERN = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];
  const count = (length) => [...Array(length).keys()];

  function interlaced(width, height, depth, colorType, chunks = {}) {
    const valueAt = (x, y) => (7 * x + 3 * y + x * y) % 2 ** Math.min(depth, 8);
    const pack = (values) => {
      const bits = values.map((value) => value.toString(2).padStart(depth, "0")).join("");
      return bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
    };
    const rowsOf = (keep) =>
      count(height)
        .map((y) => count(width).flatMap((x) => (keep(x, y) ? [valueAt(x, y) << (depth === 16 ? 8 : 0)] : [])))
        .filter((row) => row.length > 0)
        .map(pack);
    const passes = [..."1234567"].flatMap((pass) => rowsOf((x, y) => PATTERN[y % 8][x % 8] === pass));
    return [passes, rowsOf(() => true)].map((rows, at) =>
      rawPng(width, height, depth, colorType, rows, chunks, 1 - at),
    );
  }

  it.each([1, 2, 4, 8, 16])("of %i bits is the same as a plain one", async (depth) => {
    const palette = { PLTE: count(3 * 2 ** Math.min(depth, 8)).map((at) => at % 251), tRNS: [0] };
    for (const [width, height] of [
      [1, 1],
      [3, 2],
      [13, 11],
    ]) {
      for (const [colorType, chunks] of depth < 16 ? [[0], [3, palette]] : [[0]]) {
        const [mixed, plain] = interlaced(width, height, depth, colorType, chunks);
        expect(await decodeImage(mixed, "a.png")).toEqual(await decodeImage(plain, "a.png"));
      }
    }
  });

  it("is read or refused however it is damaged", () =>
    expectSurvivesDamage(interlaced(13, 11, 2, 0)[0], (bytes) => decodeImage(bytes, "a.png")));
});
