// The SIMD span loop against the scalar one. Affine subdivision may move a sample by under a quarter of a texel.
import { beforeAll, expect, it } from "vitest";
import { Camera } from "../../src/world/camera.ts";
import { compileText } from "../support/compile.ts";
import { box, roomMap } from "../support/maps.ts";
import { differingPixels, open, picture, png } from "./support.ts";

/** Red rises and falls by this much a texel along s, and green along t, so a colour tells where it was read. */
const STEP = 16;
const ramp = (texel) => STEP * Math.min(texel, 30 - texel, 15) * Number(texel < 31);

let level;
beforeAll(async () => {
  const files = { "textures/wall.png": png(32, (s, t) => [ramp(s), ramp(t), 99]) };
  level = await compileText(roomMap([box([40, -30, 0], [90, 50, 70])]), { files });
});

const CAMERAS = [
  Camera.at(-100, 13, 61, 3, 7),
  Camera.at(-201, -230, 9, -5, 14),
  Camera.at(20, 71, 150, 55, -48),
  Camera.at(30, -41, 33, 10, 63),
];

/** For each camera: the share of pixels that differ, and the greatest difference in a channel at mip level 0. */
async function compareLoops(width, height, settings) {
  const renderer = await open(level, width, height, settings);
  return CAMERAS.map((camera) => {
    const draw = (more) => {
      Object.assign(renderer.settings, { paint: "shaded", scalarSpans: false }, more);
      return picture(renderer, camera);
    };
    const [simd, scalar, mips] = [draw({}), draw({ scalarSpans: true }), draw({ paint: "mip" })];
    // The mip view paints level 0 pure blue, and leaves under a third of the texture's own green.
    const isFullSize = (at) => mips[(at & ~3) + 1] < 80 && mips[(at & ~3) + 2] > 128;
    const worst = simd.reduce(
      (most, value, i) => (isFullSize(i) ? Math.max(most, Math.abs(value - scalar[i])) : most),
      0,
    );
    return { share: differingPixels(simd, scalar) / (width * height), worst };
  });
}

it.each([
  [640, 360, {}],
  [333, 187, {}],
  [333, 187, { fogDensity: 0.02 }],
])("takes the same texel at %i by %i with %j, or at a texel's very edge the next", async (width, height, settings) => {
  const results = await compareLoops(width, height, settings);
  for (const { share } of results) expect(share).toBeLessThan(0.03);
  // A difference of exactly one texel also shows that two loops were compared.
  expect(Math.max(...results.map(({ worst }) => worst))).toBe(STEP);
});

it("filters to within a quarter of a texel, and rounding", async () => {
  const worst = Math.max(...(await compareLoops(640, 360, { filter: "bilinear" })).map(({ worst }) => worst));
  expect(worst).toBeGreaterThan(0);
  expect(worst).toBeLessThanOrEqual(STEP / 4 + 1);
});
