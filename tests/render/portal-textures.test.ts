import { beforeAll, expect, it } from "vitest";
import { Camera } from "../../src/world/camera.ts";
import { compileText } from "../support/compile.ts";
import { box, boxWithHole, entity, mapText, playerStart, room } from "../support/maps.ts";
import { differingPixels, open, picture, png } from "./support.ts";

let exact;
let renderer;

beforeAll(async () => {
  const wall = boxWithHole(
    [0, -256, 0],
    [16, 256, 192],
    [
      [0, -48, 0],
      [16, 48, 128],
    ],
  );
  const pillars = [-60, -20, 20, 60].map((y, i) => box([200 + 40 * i, y - 8, 0], [216 + 40 * i, y + 8, 192], "pillar"));
  const text = mapText(
    [...room([-1024, -256, 0], [512, 256, 192]), ...wall],
    [playerStart([-64, 0, 24]), entity("func_detail", {}, pillars)],
  );
  const files = {
    "textures/wall.png": png(64, (x, y) => [100 + x, 60 + y, 40]),
    "textures/pillar.png": png(16, () => [40, 90, 160]),
  };
  const level = await compileText(text, { files });
  [exact, renderer] = [await open(level, 640, 360), await open(level, 640, 360, { portalTextureDistance: 512 })];
});

/** The mean error of a channel over the middle of the picture, once the images are made. */
function errorAt(x, y = 0) {
  const camera = Camera.at(x, y, 64);
  for (let frame = 0; frame < 3; frame++) renderer.render(camera);
  const [ours, truth] = [picture(renderer, camera), picture(exact, camera)];
  let total = 0;
  for (let row = 160; row < 200; row++) {
    for (let at = 4 * (640 * row + 300); at < 4 * (640 * row + 340); at++) total += Math.abs(ours[at] - truth[at]);
  }
  return total / (40 * 40 * 3);
}

it("replaces what lies beyond a distant portal with an image that is much like it", () => {
  expect(errorAt(-700)).toBeLessThan(10);
  expect(renderer.stats.portalTexturesDrawn).toBe(1);
  expect(renderer.stats.portalTextureFacesSaved).toBeGreaterThan(4);
  expect(renderer.stats.facesDrawn).toBeLessThan(exact.stats.facesDrawn - 4);
  expect(renderer.stats).toMatchObject({ portalTexturesMade: 0, overdraw: 1 });
});

it("chooses the image by the direction of view", () => {
  renderer.render(Camera.at(-700, 150, 64));
  renderer.render(Camera.at(-700, 150, 64));
  expect(renderer.stats.portalTexturesMade).toBeGreaterThan(0);
  renderer.render(Camera.at(-700, 0, 64));
  renderer.render(Camera.at(-700, 0, 64));
  expect(renderer.stats).toMatchObject({ portalTexturesMade: 0, portalTexturesDrawn: 1 });
});

it("fades back into the geometry on approach", () => {
  const [taking, half, last] = [-515, -448, -372].map((x) => errorAt(x));
  expect(last).toBeGreaterThan(0);
  expect(last).toBeLessThan(Math.min(taking, half) / 2);
  errorAt(-300);
  expect(differingPixels(renderer.pixels.slice(), exact.pixels.slice())).toBe(0);
});

it("holds a bounded number of images, however many viewpoints it meets", () => {
  let made = 0;
  for (let step = 0; step < 1500; step++) {
    renderer.render(Camera.at(-520 - ((37 * step) % 480), ((53 * step) % 480) - 240, 8 + ((29 * step) % 176)));
    made += renderer.stats.portalTexturesMade;
  }
  expect(made).toBeGreaterThan(256);
  expect(renderer.stats.portalTextureBytes).toBe(256 * 128 * 128 * 4);
});
