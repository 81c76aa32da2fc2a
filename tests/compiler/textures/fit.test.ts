import fc from "fast-check";
import { expect, it } from "vitest";
import { applyFit, chooseFit, resample } from "../../../src/compiler/textures/fit.ts";
import { MAX_TEXTURE_SIZE, TEXTURE_ALIGNMENT } from "../../../src/level/constants.ts";
import { materialOf, png, sizeOf, texelOf } from "../../support/art.ts";
import { compileText } from "../../support/compile.ts";
import { roomMap } from "../../support/maps.ts";

it("gives any image a size that a level allows", () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 16384 }));
  const property = fc.property(side, side, fc.constantFrom("repeat", "stretch", "pad"), (width, height, layout) => {
    const fit = chooseFit({ width, height }, layout);
    const isAllowed = (length) => length > 0 && length <= MAX_TEXTURE_SIZE && length % TEXTURE_ALIGNMENT === 0;
    const repeatsWhole = fit.width % fit.content.width === 0 && fit.height % fit.content.height === 0;
    return isAllowed(fit.width) && isAllowed(fit.height) && (layout === "pad" || repeatsWhole);
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

it("filters with a tent, across the edges only if the image repeats", () => {
  const ramp = { width: 2, height: 1, values: Uint8Array.of(0, 200) };
  expect([...resample(ramp, { width: 4, height: 1 }, false).values]).toEqual([0, 50, 150, 200]);
  expect([...resample(ramp, { width: 4, height: 1 }, true).values]).toEqual([50, 50, 150, 150]);
  expect([...resample(ramp, { width: 1, height: 2 }, true).values]).toEqual([100, 100]);
});

it("pads with zeros", () => {
  const dot = { width: 1, height: 1, values: Uint8Array.of(9) };
  expect([...applyFit(dot, chooseFit(dot, "pad"))]).toEqual([9, ...new Array(255).fill(0)]);
});

it("repeats a small odd image, so that its pixels stay sharp", async () => {
  const level = await compileText(roomMap(), { files: { "textures/wall.png": png(24, 5, (x, y) => [x, y, 0]) } });
  const [texture] = materialOf(level, "wall").frames;
  expect(sizeOf(level, texture)).toEqual([48, 80]);
  expect(texelOf(level, texture, 24 + 7, 15 + 3)).toEqual([7, 3, 0, 255]);
});

it("resamples a large odd image, and scales the mapping so that it repeats as often", async () => {
  const level = await compileText(roomMap(), { files: { "textures/wall.png": png(99, 16, [1, 2, 3]) } });
  const [width] = sizeOf(level, materialOf(level, "wall").frames[0]);
  const texelsAUnit = Math.hypot(...level.surfaces.mapping.subarray(0, 3));
  expect(width).toBe(96);
  expect(width / texelsAUnit).toBeCloseTo(99, 3);
});
