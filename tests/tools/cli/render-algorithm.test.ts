import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeLevel } from "../../../src/level/write.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { compileText } from "../../support/compile.ts";
import { roomMap } from "../../support/maps.ts";

const RENDER = ["render", "room.level", "--cameras", "cameras.txt", "--size", "8x2", "--out", "views"];

test("a lab algorithm writes the depth of what it painted, and its counters", async () => {
  const folder = scratchFolder({
    "room.level": writeLevel(await compileText(roomMap())),
    "cameras.txt": "56 0 96 0 0",
  });
  expect(halfspace(folder, ...RENDER, "--depth", "--algorithm", "bsp-back-to-front").status).toBe(0);
  const depths = readFileSync(join(folder, "views/0.pfm"));
  expect(depths.readFloatLE(depths.length - 4)).toBeCloseTo(200, 3);
  expect(JSON.parse(readFileSync(join(folder, "views/stats.json"), "utf8"))).toMatchObject([
    { algorithm: "bsp-back-to-front", polygons: 6, polygonsPainted: 1, pixelWrites: 16, depthTests: 0 },
  ]);
});

test.each([
  [["--algorithm", "constructor"], /no algorithm "constructor".*portal, raycast, .*, backface/],
  [["--depth-bits", "16"], /need --algorithm zbuffer or bvh/],
  [["--algorithm", "warnock", "--filter", "bilinear"], /need --algorithm portal/],
])("%j is bad usage", (flags, message) => {
  const { status, stderr } = halfspace(scratchFolder(), ...RENDER, ...flags);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
