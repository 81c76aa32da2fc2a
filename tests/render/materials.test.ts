import { beforeAll, describe, expect, it } from "vitest";
import { encodePng } from "../../src/formats/image/png.ts";
import { CUBE_SIDES } from "../../src/level/material.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, mapText, playerStart, room, roomMap } from "../support/maps.ts";
import { colorAt, depthAt, differingPixels, distance, flat, open, picture, png, rayThrough } from "./support.ts";

const EYE = Camera.at(0, 0, 96);
const PLAIN = { "textures/wall.png": flat(200, 100, 40) };
const pane = (x, texture) => box([x, -64, 32], [x + 4, 64, 160], texture);

async function scenery(brushes, files = {}, ini = "", entities = [], light = "none") {
  const all = { ...PLAIN, ...files, "textures/materials.ini": ini };
  return open(await compileText(roomMap(brushes, entities), { files: all, light }), 161, 91);
}

function centreAt(renderer, time, camera = EYE) {
  renderer.render(camera, Object.assign(new Scene(renderer.level), { time }));
  return colorAt(renderer);
}

describe("a mirror", () => {
  const sides = { "-1,0,0": "east", "1,0,0": "west" };
  const texturing = (normal) => sides[normal.map((value) => Math.sign(value) + 0).join()] ?? "wall";
  const files = {
    ...PLAIN,
    "textures/west.png": png(64, (x, y) => [4 * x, 4 * y, 0]),
    "textures/east.png": flat(0, 0, 200),
    "textures/materials.ini": "[east]\nkind = mirror\nreflectivity = 1",
  };
  const hall = (brushes = []) =>
    mapText([...room([-256, -256, 0], [256, 256, 192], texturing), ...brushes], [playerStart([0, 0, 24])]);

  it("shows what the reflected ray meets", async () => {
    const renderer = await open(await compileText(hall(), { files }), 1601, 301, { filter: "bilinear" });
    const camera = Camera.at(200, 10, 100, 1, 2);
    renderer.render(camera);
    expect(renderer.stats.views).toBe(2);
    for (const [x, y] of [
      [800, 150],
      [770, 120],
      [820, 160],
    ]) {
      const ray = rayThrough(camera, renderer, x, y);
      const depth = (56 + 512) / ray[0];
      const texel = [10 + depth * ray[1], -(100 + depth * ray[2])].map((value) => (((value - 0.5) % 64) + 64) % 64);
      expect(distance(colorAt(renderer, x, y), [4 * texel[0], 4 * texel[1], 0])).toBeLessThan(2.5);
      expect(depthAt(renderer, x, y)).toBeCloseTo(56 / ray[0], 1);
    }
  });

  it("mixes its own colour in, and is a plain wall beyond the set depth", async () => {
    const twoMirrors = {
      ...files,
      "textures/west.png": flat(0, 200, 0),
      "textures/materials.ini": "[east, west]\nkind = mirror\nreflectivity = 0.5",
    };
    const renderer = await open(await compileText(hall(), { files: twoMirrors }));
    const expected = [
      [0, 0, 200],
      [0, 100, 100],
      [0, 50, 150],
      [0, 75, 125],
    ];
    expected.forEach((color, mirrorDepth) => {
      renderer.settings.mirrorDepth = mirrorDepth;
      expect(distance(centreAt(renderer, 0), color)).toBeLessThanOrEqual(1);
      expect(renderer.stats.views).toBe(1 + mirrorDepth);
    });
  });

  it("shows nothing of what stands behind it, with any culling", async () => {
    const standing = [pane(100, texturing), box([150, -200, 0], [170, 200, 192], "east")];
    const withWest = { ...files, "textures/west.png": flat(0, 200, 0) };
    const renderer = await open(await compileText(hall(standing), { files: withWest }));
    expect(centreAt(renderer, 0)).toEqual([0, 200, 0]);
    const camera = Camera.at(-20, 30, 80, 5, -10);
    const culled = picture(renderer, camera);
    for (const name of Object.keys(renderer.settings.culling)) {
      renderer.settings.culling[name] = false;
      expect(differingPixels(picture(renderer, camera), culled)).toBe(0);
    }
  });
});

it("blends panes of glass from the farthest to the nearest", async () => {
  const files = { "textures/red.png": flat(240, 0, 0), "textures/blue.png": flat(0, 0, 240) };
  const renderer = await scenery([pane(64, "red"), pane(128, "blue")], files, "[red, blue]\nopacity = 0.5");
  expect(distance(centreAt(renderer, 0), [120 + 50, 25, 60 + 10])).toBeLessThanOrEqual(1);
  expect(distance(centreAt(renderer, 0, Camera.at(200, 0, 96, 0, 180)), [60 + 50, 25, 120 + 10])).toBeLessThanOrEqual(
    1,
  );
  expect(depthAt(renderer)).toBeCloseTo(456, 1);
});

it("shows the wall through a fence's holes, and gives depth to its bars alone", async () => {
  const bars = png(64, (x) => (x < 32 ? [0, 250, 0, 255] : [0, 0, 0, 0]));
  const renderer = await scenery([pane(64, "{bars")], { "textures/{bars.png": bars });
  expect(centreAt(renderer, 0, Camera.at(0, 16, 96))).toEqual([0, 250, 0]);
  expect(depthAt(renderer)).toBeCloseTo(64, 1);
  expect(centreAt(renderer, 0, Camera.at(0, -16, 96))).toEqual([200, 100, 40]);
  expect(depthAt(renderer)).toBeCloseTo(256, 1);
});

it("steps through an animation five frames a second", async () => {
  const files = { "textures/+0lamp.png": flat(10, 0, 0), "textures/+1lamp.png": flat(20, 0, 0) };
  const renderer = await scenery([pane(64, "+0lamp")], files);
  expect([0.1, 0.3, 0.5].map((time) => centreAt(renderer, time)[0])).toEqual([10, 20, 10]);
});

it("ripples a liquid by a few texels as time passes", async () => {
  const pool = box([-200, -200, 0], [200, 200, 32], "*water");
  const renderer = await scenery([pool], { "textures/#water.png": png(64, (x) => [4 * x, 0, 0]) });
  const texels = Array.from({ length: 24 }, (_, i) => centreAt(renderer, i / 4, Camera.at(32, 0, 64, 90, 0))[0] / 4);
  expect(Math.min(...texels)).toBeGreaterThanOrEqual(32 - 7);
  expect(Math.max(...texels)).toBeLessThanOrEqual(32 + 7);
  expect(new Set(texels).size).toBeGreaterThan(6);
});

it.each([161, 1281])("lays two layers of sky over a dome, and drifts them, at %i pixels across", async (width) => {
  const layers = encodePng({
    width: 128,
    height: 64,
    rgba: new Uint8Array(4 * 128 * 64).map((_, i) => {
      const [x, y] = [(i >> 2) % 128, i >> 9];
      // The far layer's red and green are its coordinates; the near one is a blue stripe.
      return (x >= 64 ? [4 * (x - 64), 4 * y, 1, 255] : [0, 0, x < 8 ? 250 : 0, 255])[i % 4];
    }),
  });
  const text = mapText(room([-256, -256, 0], [256, 256, 192], "sky1"), [playerStart([0, 0, 24])]);
  const renderer = await open(await compileText(text, { files: { "textures/sky1.png": layers } }), width, 91);
  const camera = Camera.at(0, 0, 64, -50, 20);
  centreAt(renderer, 2, camera);
  const seen = { cloud: 0, sky: 0 };
  for (let x = 0; x < width; x++) {
    const ray = rayThrough(camera, renderer, x, 45);
    const texel = (axis, drift) =>
      (64 * (4 + drift + (2.95 * ray[axis]) / Math.hypot(ray[0], ray[1], 3 * ray[2]))) % 64;
    const [cloud, s, t] = [texel(0, 2 / 8), texel(0, 2 / 16), texel(1, 2 / 16)];
    if ([cloud, s, t].some((value) => Math.abs((value % 1) - 0.5) > 0.4)) continue;
    seen[cloud < 8 ? "cloud" : "sky"]++;
    expect(colorAt(renderer, x, 45)).toEqual(cloud < 8 ? [0, 0, 250] : [4 * Math.floor(s), 4 * Math.floor(t), 1]);
  }
  expect(Math.min(seen.cloud, seen.sky)).toBeGreaterThan(3);
});

describe("cube maps", () => {
  const SUFFIXES = ["rt", "lf", "bk", "ft", "up", "dn"];
  const cube = Object.fromEntries(
    SUFFIXES.map((name, side) => [`textures/cube_${name}.png`, png(32, (x, y) => [8 * x, 8 * y, 40 * side])]),
  );
  const expected = (ray) => {
    const along = (axis) => axis.reduce((sum, value, i) => sum + value * ray[i], 0);
    const side = CUBE_SIDES.reduce((best, next) => (along(next.forward) > along(best.forward) ? next : best));
    const texel = (axis) => 8 * Math.floor(16 + (16 * along(axis)) / along(side.forward));
    return [texel(side.right), texel(side.down), 40 * CUBE_SIDES.indexOf(side)];
  };

  it("a sky box shows the texel in each ray's direction, wherever the eye is", async () => {
    const text = mapText(room([-256, -256, 0], [256, 256, 192], "sky1"), [playerStart([0, 0, 24])], { sky: "cube" });
    const renderer = await open(await compileText(text, { files: { ...cube, "textures/sky1.png": flat(0, 0, 0) } }));
    for (const aim of [
      [3, 11],
      [-7, 170],
      [12, 80],
      [9, 260],
      [-70, 30],
      [65, 200],
    ]) {
      const camera = Camera.at(100, -50, 30, ...aim);
      renderer.render(camera);
      expect(colorAt(renderer, 70, 40)).toEqual(expected(rayThrough(camera, renderer, 70, 40)));
    }
  });

  it("a reflective wall shows the texel in the reflected direction", async () => {
    const renderer = await scenery([], cube, "[wall]\nenvironment = cube\nreflectivity = 1");
    const camera = Camera.at(100, 0, 96, 8, 21);
    renderer.render(camera);
    const [x, y, z] = rayThrough(camera, renderer, 80, 45);
    expect(colorAt(renderer)).toEqual(expected([-x, y, z]));
  });
});

it.each(["marble", "wood"])(
  "solid %s has one colour on both sides of an edge, and varies along it",
  async (pattern) => {
    const ini = `[block]\nsolid = ${pattern}\nsolid-period = 48\nsolid-colors = 250 0 0, 0 0 0`;
    const renderer = await scenery([box([100, -128, 0], [160, 128, 100], "block")], {}, ini);
    const pairs = Array.from({ length: 40 }, (_, i) => [
      centreAt(renderer, 0, Camera.at(90, 6 * i - 119.5, 99.5))[0],
      centreAt(renderer, 0, Camera.at(100.5, 6 * i - 119.5, 110, 90, 0))[0],
    ]);
    const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const fronts = pairs.map(([front]) => front);
    expect(Math.max(...fronts) - Math.min(...fronts)).toBeGreaterThan(100);
    expect(mean(pairs.map(([front, top]) => Math.abs(front - top)))).toBeLessThan(12);
  },
);

describe("under one lamp", () => {
  const lamp = [entity("light", { origin: [128, 128, 96], delay: 3, light: 200, _anglescale: 0 })];
  const grey = { "textures/wall.png": flat(100, 100, 100) };
  let plain;
  beforeAll(async () => {
    plain = centreAt(await scenery([], grey, "", lamp, "fast"), 0)[0];
  });

  it("a bump is lighter where it tilts towards the lamp, darker where away, and the same where flat", async () => {
    const reds = [];
    for (const tilt of [64, 0, -64]) {
      const files = { ...grey, "textures/bumps.png": flat(128 + tilt, 128, tilt ? 238 : 255) };
      reds.push(centreAt(await scenery([], files, "[wall]\nnormal-map = bumps", lamp, "fast"), 0)[0]);
    }
    // The lamp is 45 degrees off the normal, towards +s, and the bumps tilt by 30 degrees.
    const cosine = (degrees) => Math.cos((degrees * Math.PI) / 180);
    expect(
      distance(
        reds,
        [15, 45, 75].map((angle) => (plain * cosine(angle)) / cosine(45)),
      ),
    ).toBeLessThan(3);
  });

  it("a highlight stands where the angles to the eye and the lamp are equal", async () => {
    const renderer = await scenery([], grey, "[wall]\nspecular = 0.5\nshininess = 200", lamp, "fast");
    const reds = [-32, 0, 32].map((y) => centreAt(renderer, 0, Camera.at(128, -128 + y, 96, 0, 45))[0]);
    // The light is 100 of 128, and half of white is added at full strength.
    expect(Math.abs(reds[1] - plain - 0.5 * 255 * (100 / 128))).toBeLessThan(5);
    expect(Math.max(reds[0], reds[2]) - plain).toBeLessThan(0.75 * (reds[1] - plain));
  });

  it("an illumination map scales the light and adds emission", async () => {
    const files = { ...grey, "textures/mask.png": flat(51, 128, 0) };
    const renderer = await scenery([], files, "[wall]\nillumination-map = mask", lamp, "fast");
    expect(Math.abs(centreAt(renderer, 0)[0] - (plain / 2 + 100 / 5))).toBeLessThan(1.5);
  });
});

describe("settings", () => {
  let renderer;
  beforeAll(async () => {
    renderer = await scenery([]);
  });
  function centreWith(settings) {
    const before = structuredClone(renderer.settings);
    Object.assign(renderer.settings, settings);
    const color = centreAt(renderer, 0);
    Object.assign(renderer.settings, before);
    return color;
  }

  it("fog leaves exp(-(density * z / 64)^2) of a colour", () => {
    const left = Math.exp(-(((0.2 * 256) / 64) ** 2));
    const color = centreWith({ fogDensity: 0.2, fogColor: Float64Array.of(0, 0, 1) });
    expect(distance(color, [200 * left, 100 * left, 40 * left + 255 * (1 - left)])).toBeLessThan(1.5);
  });

  it("gamma raises colours to its inverse", () => {
    const expected = [200, 100, 40].map((value) => 255 * (value / 255) ** 0.5);
    expect(distance(centreWith({ gamma: 2 }), expected)).toBeLessThan(1);
    expect(centreWith({})).toEqual([200, 100, 40]);
  });

  it("a tint is mixed into the picture", () => {
    expect(distance(centreWith({ tint: Float64Array.of(0, 1, 0, 0.25) }), [150, 75 + 64, 30])).toBeLessThan(1.5);
  });

  it.each(["light", "cells", "order", "overdraw", "depth", "mip"])(
    "the %s paint is opaque and leaves no trace",
    (paint) => {
      expect(centreWith({ paint })).not.toEqual([200, 100, 40]);
      expect(renderer.pixels.every((value, i) => i % 4 !== 3 || value === 255)).toBe(true);
      expect(centreWith({})).toEqual([200, 100, 40]);
    },
  );
});
