import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { Contents } from "../../src/level/level.ts";
import { Camera } from "../../src/world/camera.ts";
import { contentsAt } from "../../src/world/point.ts";
import { POINT, Sweep } from "../../src/world/sweep.ts";
import { createRenderer } from "../../tools/node/renderer.ts";
import { compileText } from "../support/compile.ts";
import { generateMap } from "../support/maps.ts";
import { depthAt, differingPixels, open, picture, rayThrough } from "./support.ts";

const SWITCHES = ["backFace", "frustum", "portal", "coverage"];
const angles = fc.tuple(fc.integer({ min: -89, max: 89 }), fc.integer({ min: 0, max: 359 }));
const gridAngles = fc.tuple(fc.constantFrom(0, 90, -90), fc.constantFrom(0, 45, 90, 135, 180, 225, 270, 315));

describe.each([1, 2, 3])("on generated map %i", (seed) => {
  const map = generateMap(seed);
  const offsets = fc.array(fc.double({ min: -20, max: 20, noNaN: true }), { minLength: 3, maxLength: 3 });
  const cameras = fc
    .tuple(fc.constantFrom(...map.eyes), offsets, fc.oneof(angles, gridAngles))
    .map(([eye, offset, aim]) => Camera.at(...eye.map((value, axis) => value + offset[axis]), ...aim));
  const forAll = (arbitrary, numRuns, check) => fc.assert(fc.property(arbitrary, check), { seed, numRuns });
  let level;
  let renderer;

  beforeAll(async () => {
    level = await compileText(map.text);
    renderer = await open(level, 157, 91);
  });

  function pixelsChangedWithout(names, camera) {
    const culled = picture(renderer, camera);
    for (const name of names) renderer.settings.culling[name] = false;
    const unculled = picture(renderer, camera);
    for (const name of names) renderer.settings.culling[name] = true;
    return differingPixels(culled, unculled);
  }

  it.each([...SWITCHES.map((name) => [[name]]), [SWITCHES]])(
    "the picture is the same without culling by %s",
    (names) => {
      forAll(cameras, 60, (camera) => {
        expect(pixelsChangedWithout(names, camera)).toBe(0);
      });
    },
  );

  it("the picture is the same without portal culling when the eye is on a portal", () => {
    const { portals, corners, vertices } = level;
    let tried = 0;
    forAll(fc.tuple(fc.nat(portals.count - 1), fc.oneof(angles, gridAngles)), 200, ([portal, aim]) => {
      const [first, count] = portals.corners.subarray(2 * portal);
      const rows = [...corners.vertex.subarray(first, first + count)];
      const centre = [0, 1, 2].map(
        (axis) => rows.reduce((sum, row) => sum + vertices.position[3 * row + axis], 0) / count,
      );
      fc.pre(!new Sweep(level).run(centre, centre, [-1, -1, -1, 1, 1, 1]).startsInside);
      tried++;
      expect(pixelsChangedWithout(["portal"], Camera.at(...centre, ...aim))).toBe(0);
    });
    expect(tried).toBe(200);
  });

  it("every pixel is shaded once, and none is left open", () => {
    forAll(cameras, 100, (camera) => {
      renderer.render(camera);
      expect(renderer.stats.overdraw).toBe(1);
      expect(renderer.inverseDepth.every((inverse) => inverse > 0)).toBe(true);
    });
  });

  it("depths are those of rays against the brushes", () => {
    const sweep = new Sweep(level);
    let [judged, wrong] = [0, 0];
    forAll(cameras, 30, (camera) => {
      renderer.render(camera);
      for (let i = 0; i < renderer.width * renderer.height; i += 97) {
        const [x, y] = [i % renderer.width, Math.floor(i / renderer.width)];
        const ray = rayThrough(camera, renderer, x, y);
        const at = (depth) => ray.map((step, axis) => camera.origin[axis] + step * depth);
        const drawn = depthAt(renderer, x, y);
        if (contentsAt(level, at(drawn + 0.1)) === Contents.Water) continue;
        const expected = 4096 * sweep.run(camera.origin, at(4096), POINT).fraction;
        judged++;
        if (Math.abs(drawn - expected) > 0.5 + 0.005 * expected) wrong++;
      }
    });
    // A ray that grazes a silhouette may fall to either side.
    expect(judged).toBeGreaterThan(3000);
    expect(wrong / judged).toBeLessThan(0.003);
  });

  it("the faces' fates add up, and portals spare most of the level", () => {
    let [visited, views] = [0, 0];
    forAll(cameras, 60, (camera) => {
      renderer.render(camera);
      const { stats } = renderer;
      const removed = [stats.facesRemovedByPortals, stats.facesRemovedByFrustum, stats.facesRemovedAsBackFaces];
      const fates = [...removed, stats.facesRemovedAsCovered, stats.facesDrawn];
      expect(Math.min(...fates)).toBeGreaterThanOrEqual(0);
      expect(fates.reduce((sum, count) => sum + count)).toBe(level.models.faces[1]);
      visited += stats.cellsVisited;
      views++;
    });
    expect(visited / views).toBeLessThan(level.cells.count / 4);
  });

  it("three threads over shared memory draw what one does", async () => {
    const threaded = await createRenderer(level, 3);
    threaded.resize(renderer.width, renderer.height);
    forAll(cameras, 40, (camera) => {
      expect(differingPixels(picture(threaded, camera), picture(renderer, camera))).toBe(0);
      expect(threaded.stats.spans).toBe(renderer.stats.spans);
    });
    expect(threaded.stats.threads).toBe(3);
    threaded.dispose();
  });
});
