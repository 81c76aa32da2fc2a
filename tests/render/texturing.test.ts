import { beforeAll, describe, expect, it } from "vitest";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { mapText, playerStart, room } from "../support/maps.ts";
import { colorAt, differingPixels, distance, open, picture, png, rayThrough } from "./support.ts";

const modulo = (value, period) => ((value % period) + period) % period;

/** A hall whose every side has the texture. On the floor s is x and t is -y; on the end wall s is y and t is -z. */
function hall(texture, half = 256) {
  const text = mapText(room([-half, -half, 0], [half, half, 2 * half]), [playerStart([0, 0, 24])]);
  return compileText(text, { files: { "textures/wall.png": texture } });
}

/** Calls `check` with the floor's (s, t) under every pixel of some rows. */
function forFloorPixels(renderer, camera, rows, check) {
  const at = (x, y) => {
    const ray = rayThrough(camera, renderer, x, y);
    const depth = -camera.origin[2] / ray[2];
    return [camera.origin[0] + depth * ray[0], -(camera.origin[1] + depth * ray[1])];
  };
  for (const y of rows) for (let x = 0; x < renderer.width; x++) check(x, y, at(x, y));
}

describe("a texture whose red and green are its own coordinates", () => {
  let level;
  beforeAll(async () => {
    level = await hall(png(48, (x, y) => [5 * x, 5 * y, 0]));
  });

  it("nearest shows the texel that each pixel's ray meets, in true perspective", async () => {
    const renderer = await open(level, 1280, 720);
    const camera = Camera.at(10.3, -7.6, 40, 35, 25);
    renderer.render(camera);
    let judged = 0;
    forFloorPixels(renderer, camera, [250, 400, 719], (x, y, texel) => {
      if (texel.some((value) => Math.abs(modulo(value, 1) - 0.5) > 0.48)) return;
      judged++;
      expect(colorAt(renderer, x, y)).toEqual([...texel.map((value) => 5 * Math.floor(modulo(value, 48))), 0]);
    });
    expect(judged).toBeGreaterThan(3000);
  });

  it("stepping along a slanting wall strays less than a quarter of a texel", async () => {
    const renderer = await open(level, 1280, 720, { filter: "bilinear" });
    const camera = Camera.at(200, 0, 100.5, 0, 55);
    renderer.render(camera);
    let judged = 0;
    for (let x = 600; x < 1280; x++) {
      const ray = rayThrough(camera, renderer, x, 360);
      const s = modulo((56 * ray[1]) / ray[0] - 0.5, 48);
      if (s > 46.5 || s < 0.5) continue;
      judged++;
      expect(Math.abs(colorAt(renderer, x, 360)[0] / 5 - s)).toBeLessThan(0.25 + 1 / 5);
    }
    expect(judged).toBeGreaterThan(600);
  });

  it.each(["bilinear", "trilinear"])("%s, close up, blends the four texels round the ray", async (filter) => {
    const renderer = await open(level, 320, 180, { filter });
    const camera = Camera.at(20, -24, 12, 60, 10);
    renderer.render(camera);
    forFloorPixels(renderer, camera, [90, 179], (x, y, [s, t]) => {
      expect(distance(colorAt(renderer, x, y), [5 * (s - 0.5), 5 * (t - 0.5), 0])).toBeLessThan(1.5);
    });
  });
});

describe("a checkerboard of single texels, seen square on", () => {
  let level;
  beforeAll(async () => {
    level = await hall(
      png(16, (x, y) => ((x + y) % 2 ? [200, 200, 200] : [0, 0, 0])),
      512,
    );
  });

  /** The darkest and lightest pixels near the centre, where one pixel spans so many texels. */
  async function contrast(texelsPerPixel, filter) {
    const renderer = await open(level, 128, 128, { filter });
    renderer.render(Camera.at(512 - 64 * texelsPerPixel, 0.5 - texelsPerPixel / 2, 511.5 + texelsPerPixel / 2));
    const reds = [62, 63, 64, 65].map((x) => colorAt(renderer, x, 64)[0]);
    return [Math.min(...reds), Math.max(...reds)];
  }

  it("shows each texel while a pixel spans one", async () => {
    expect(await contrast(1, "nearest")).toEqual([0, 200]);
  });

  it("shows the mean, from the next mip level, once a pixel spans two", async () => {
    expect(await contrast(2, "nearest")).toEqual([100, 100]);
    expect(await contrast(7, "bilinear")).toEqual([100, 100]);
  });

  it("fades from one to the other with trilinear filtering", async () => {
    const ranges = [];
    for (const texels of [1, 1.2, 1.5, 1.8, 2.05]) {
      const [least, greatest] = await contrast(texels, "trilinear");
      ranges.push(greatest - least);
    }
    expect(ranges[0]).toBeGreaterThan(190);
    expect(ranges.at(-1)).toBe(0);
    expect(ranges).toEqual(ranges.toSorted((a, b) => b - a));
    expect(new Set(ranges).size).toBe(5);
  });
});

it("draws a face too large for the surface cache with the same texels", async () => {
  const texture = png(32, (x, y) => [8 * x, 8 * y, 0]);
  const camera = Camera.at(3.3, 5.7, 30, 89, 0);
  const [small, vast] = await Promise.all([256, 30000].map(async (half) => open(await hall(texture, half))));
  const changed = differingPixels(picture(small, camera), picture(vast, camera));
  expect(vast.stats.cacheMisses).toBe(0);
  expect(small.stats.cacheMisses).toBeGreaterThan(0);
  expect(changed / (160 * 90)).toBeLessThan(0.02);
});

it("draws the same after the cache has been filled many times over", async () => {
  const level = await hall(
    png(32, (x, y) => [8 * x, 8 * y, 0]),
    480,
  );
  const renderer = await open(level, 320, 180);
  const near = [0, 90, 180, 270].map((yaw) => {
    const [x, y] = [Math.cos, Math.sin].map((part) => 440 * part((yaw * Math.PI) / 180));
    return Camera.at(x, y, 40, 20, yaw);
  });
  const cameras = [...near, Camera.at(0, 0, 920, -60, 0)];
  const first = cameras.map((camera) => picture(renderer, camera));
  let misses = 0;
  for (let round = 0; round < 4; round++) {
    cameras.forEach((camera, i) => {
      expect(differingPixels(picture(renderer, camera), first[i])).toBe(0);
      misses += renderer.stats.cacheMisses;
    });
  }
  expect(misses).toBeGreaterThan(0);
});

it.each([
  [1, 1],
  [3, 2],
  [5, 9],
  [17, 8],
  [641, 7],
])("fills a picture of %i by %i", async (width, height) => {
  const renderer = await open(await hall(png(16, () => [10, 20, 30])), width, height);
  renderer.render(Camera.at(0, 0, 64, 10, 20), new Scene(renderer.level));
  expect([...renderer.pixels]).toEqual(Array.from({ length: width * height }, () => [10, 20, 30, 255]).flat());
});
