import { expect, test } from "vitest";
import { LineRasterizer } from "../../../src/app/hud/line-rasterizer.ts";
import { Camera } from "../../../src/world/camera.ts";

/** The pixels that a line marks in a 64 by 64 view along +X, whose left half is a wall 50 units away. */
function marked(from, to) {
  const inverseDepth = Float32Array.from({ length: 64 * 64 }, (_, i) => (i % 64 < 32 ? 1 / 50 : 0));
  const frame = { pixels: new Uint8Array(4 * 64 * 64), inverseDepth, width: 64, height: 64 };
  const rasterizer = new LineRasterizer(frame);
  rasterizer.begin(new Camera());
  rasterizer.line([...from, ...to], 0, 3);
  return [...inverseDepth.keys()].filter((i) => frame.pixels[4 * i] > 0).map((i) => [i % 64, i >> 6]);
}

test("a line lands where it projects, and is hidden behind a wall", () => {
  // 32 pixels to the unit of slope: 22 units up at 128 away is 5.5 rows above the centre, and 62 across is 15.5 columns.
  expect(marked([128, 62, 22], [128, -62, 22])).toEqual(Array.from({ length: 16 }, (_, i) => [32 + i, 26]));
});

test("a line that passes behind the eye is cut at the edge of the picture", () => {
  const pixels = marked([32, -8, -0.001], [-1e6, -8, -0.001]);
  expect(pixels).toEqual(Array.from({ length: 24 }, (_, i) => [40 + i, 32]));
  expect(marked([-10, 5, 0], [-20, -5, 0])).toEqual([]);
});
