import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { Renderer } from "../../src/render/renderer.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import { bundleScript } from "../../tools/build/bundle.mjs";
import { createRenderer } from "../../tools/node/renderer.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, roomMap } from "../support/maps.ts";
import { differingPixels, open, picture } from "./support.ts";

const camera = Camera.at(-100, 20, 64, 5, -10);
let level;

beforeAll(async () => {
  level = await compileText(roomMap([], [entity("func_wall", {}, [box([64, -32, 0], [96, 32, 96])])]));
});

it("draws alone when no thread can be started", async () => {
  const spawn = () => {
    throw new Error("no threads here");
  };
  const renderer = await Renderer.create(level, { threads: 4, spawn });
  renderer.resize(160, 90);
  expect(differingPixels(picture(renderer, camera), picture(await open(level), camera))).toBe(0);
  expect(renderer.stats.threads).toBe(1);
});

it("keeps its memory and its surface cache through resizes within what was reserved", async () => {
  const renderer = await open(level, 320, 180);
  renderer.reserve(640, 360);
  const { memoryBytes } = renderer;
  renderer.render(camera);
  expect(renderer.stats.cacheMisses).toBeGreaterThan(0);
  for (const [width, height] of [
    [640, 360],
    [333, 101],
    [320, 180],
  ]) {
    renderer.resize(width, height);
    expect(differingPixels(picture(renderer, camera), picture(await open(level, width, height), camera))).toBe(0);
  }
  expect([renderer.stats.cacheMisses, renderer.memoryBytes]).toEqual([0, memoryBytes]);
});

it("draws the same after being resized and back, without growing again", async () => {
  const renderer = await open(level);
  const first = picture(renderer, camera);
  const sizes = [];
  for (let round = 0; round < 3; round++) {
    renderer.resize(800, 450);
    renderer.render(camera);
    renderer.resize(160, 90);
    expect(differingPixels(picture(renderer, camera), first)).toBe(0);
    sizes.push(renderer.memoryBytes);
  }
  expect(new Set(sizes).size).toBe(1);
});

it("draws each level that replaces the last as a new renderer would, in the same memory", async () => {
  const litBy = (keys) => compileText(roomMap([], [entity("light", keys)]), { light: "fast" });
  const [lit, relit] = [await litBy({ origin: "0 0 96" }), await litBy({ origin: "100 0 40", style: 2 })];
  const renderer = await createRenderer(level, 2);
  renderer.resize(160, 90);
  renderer.settings.gamma = 1.5;
  const sizes = [];
  for (const next of [lit, level, lit, relit, lit, level]) {
    renderer.replaceLevel(next);
    const fresh = await open(next, 160, 90, { gamma: 1.5 });
    expect(differingPixels(picture(renderer, camera), picture(fresh, camera))).toBe(0);
    sizes.push(renderer.memoryBytes);
  }
  expect(new Set(sizes).size).toBe(1);
  expect(renderer.stats.threads).toBe(2);
  renderer.dispose();
});

it("says so when a level is too large for its memory", async () => {
  const vast = { ...level, nodes: { ...level.nodes, count: 540_000_000 } };
  await expect(Renderer.create(vast)).rejects.toThrow("not enough memory for the level");
});

it.each([
  [0, 10],
  [10.5, 10],
  [10, 9000],
  [Number.NaN, 1],
])("refuses a picture of %d by %d", async (width, height) => {
  const renderer = await open(level);
  expect(() => renderer.resize(width, height)).toThrow(RangeError);
});

it("refuses a scene of another level", async () => {
  const renderer = await open(await compileText(roomMap()));
  expect(() => renderer.render(camera, new Scene(level))).toThrow(/another level/);
});

it.each([1e9, Number.NaN, -300])("fills the picture with the eye at x = %d, outside the level", async (x) => {
  const renderer = await open(level);
  renderer.render(Camera.at(x, 0, 64));
  expect(renderer.pixels.every((value, i) => i % 4 !== 3 || value === 255)).toBe(true);
});

it("allocates nothing in a frame", async () => {
  const probe = await bundleScript(fileURLToPath(new URL("allocation-probe.ts", import.meta.url)));
  // The smallest object, a boxed number, takes 12 bytes; what is left is the measuring itself.
  expect(Number.parseFloat(execFileSync(process.execPath, [probe], { encoding: "utf8" }))).toBeLessThan(12);
});
