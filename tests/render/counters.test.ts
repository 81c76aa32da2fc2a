// Two rooms in a row, each 256 by 256 by 128, with a wall 16 thick between them and a doorway in the wall.
//
//        +-------------+-+-------------+      Each room has 3 whole walls, a ceiling, and 3 faces round the doorway
//        |             | |             |      (the wall is cut left of it, right of it and over it). The doorway has
//        |   west      ' '    east     |      2 jambs and a lintel. Each of the three has its own floor texture, so
//        |             . .             |      the floors do not merge: 2 * 8 + 4 = 20 faces, in 3 cells.
//        +-------------+-+-------------+
import { beforeAll, expect, it } from "vitest";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { box, boxWithHole, mapText, playerStart, room } from "../support/maps.ts";
import { depthAt, open } from "./support.ts";

let level;
let renderer;

beforeAll(async () => {
  const doorway = [
    [0, -32, 0],
    [16, 32, 96],
  ];
  const floors = [
    box([-256, -128, -8], [0, 128, 0], "west"),
    box([0, -128, -8], [16, 128, 0], "sill"),
    box([16, -128, -8], [272, 128, 0], "east"),
  ];
  const brushes = [
    ...room([-256, -128, -8], [272, 128, 128]),
    ...floors,
    ...boxWithHole([0, -128, 0], [16, 128, 128], doorway),
  ];
  level = await compileText(mapText(brushes, [playerStart([-128, 0, 24])]));
  renderer = await open(level, 160, 160);
});

it("counts the level itself", () => {
  renderer.render(Camera.at(-128, 0, 48));
  expect(renderer.stats).toMatchObject({ faces: 20, cells: 3, portals: 2, views: 1, threads: 1 });
});

it("facing away from the doorway, visits one cell and draws its one wall", () => {
  renderer.render(Camera.at(-224, 0, 64, 0, 180));
  expect(renderer.stats).toMatchObject({
    cellsVisited: 1,
    portalsTested: 1,
    portalsPassed: 0,
    facesRemovedByPortals: 12,
    facesRemovedAsBackFaces: 0,
    facesDrawn: 1,
    facesScanned: 1,
    spans: 160,
    overdraw: 1,
  });
  expect(renderer.stats.facesRemovedByFrustum + renderer.stats.facesRemovedAsCovered).toBe(7);
});

it("facing the doorway, sees the far wall and floor through windows that narrow", () => {
  renderer.render(Camera.at(-200, 0, 48));
  // West: all but the wall behind. Doorway: all 4. East: the far wall and the floor; the ceiling, 80 above the
  // eye, comes into the doorway's slope of 48 in 216 at a depth of 360, before the far wall at 472.
  expect(renderer.stats).toMatchObject({
    cellsVisited: 3,
    portalsTested: 2,
    portalsPassed: 2,
    facesDrawn: 7 + 4 + 3,
    facesRemovedByFrustum: 1,
    facesRemovedAsBackFaces: 3,
    facesRemovedByPortals: 2,
    facesRemovedAsCovered: 0,
  });
  // The doorway's far end is 64 by 96 at a depth of 216, with 80 pixels to a unit of slope.
  const [left, top, right, bottom] = renderer.visibility.cellWindows.subarray(8);
  expect([left, top, right, bottom]).toEqual([80 - 12, 80 - 18, 80 + 12, 80 + 18]);
});

it("stops at a portal that a door has closed", () => {
  const scene = new Scene(level);
  scene.closedPortals.fill(1);
  renderer.render(Camera.at(-200, 0, 48), scene);
  expect(renderer.stats).toMatchObject({ cellsVisited: 1, portalsPassed: 0, facesDrawn: 7 });
});

it("without coverage, paints the hidden parts of faces too", () => {
  renderer.settings.culling.coverage = false;
  renderer.render(Camera.at(-200, 0, 48));
  renderer.settings.culling.coverage = true;
  expect(renderer.stats.overdraw).toBeGreaterThan(1.02);
  expect(renderer.stats.facesDrawn).toBe(14);
});

it("with the culling camera frozen, draws only what that camera drew", () => {
  renderer.settings.cullingCamera = Camera.at(-224, 0, 64, 0, 180);
  renderer.render(Camera.at(-32, 0, 64, 0, 180));
  renderer.settings.cullingCamera = null;
  expect(renderer.stats.facesDrawn).toBe(1);
  expect(depthAt(renderer)).toBeCloseTo(224, 2);
  expect(renderer.inverseDepth[0]).toBe(0);
});

it("builds surfaces once, then finds them in the cache", () => {
  const camera = Camera.at(128, 0, 48, 0, 30);
  renderer.render(camera);
  expect(renderer.stats.cacheMisses).toBeGreaterThan(0);
  renderer.render(camera);
  expect(renderer.stats.cacheMisses).toBe(0);
  expect(renderer.stats.cacheHits).toBeGreaterThan(0);
});
