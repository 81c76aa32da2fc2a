import { beforeAll, describe, expect, test } from "vitest";
import { seededRandom } from "../../src/geometry/random.ts";
import { ALGORITHM_NAMES, ALGORITHMS } from "../../src/lab/algorithms/index.ts";
import { compare } from "../../src/lab/difference.ts";
import { orbitCamera } from "../../src/lab/orbit.ts";
import { Replay, run } from "../../src/lab/run.ts";
import { SCENES, stageOf } from "../../src/lab/scenes.ts";
import { looseScene } from "../../src/lab/stage/loose-level.ts";
import { buildStage } from "../../src/lab/stage/stage.ts";
import { readLevel } from "../../src/level/read.ts";
import { writeLevel } from "../../src/level/write.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene, Shape } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, generateMap, roomMap } from "../support/maps.ts";
import { bruteForceDepths, drawWith, wrongPixels } from "./support.ts";

const EXACT = ALGORITHM_NAMES.filter((name) => name !== "painter" && name !== "backface");

function setUp(stage, cameras, width, height) {
  const shots = cameras.map((camera) => ({ camera, width, height }));
  const depths = shots.map((options) => bruteForceDepths(stage, options));
  const results = async (name, depthFormat?) => {
    const draw = await ALGORITHMS[name].prepare(stage);
    return shots.map((options) => run(draw, stage, { ...options, depthFormat }));
  };
  const wrong = async (name, depthFormat?, tolerance?) =>
    (await results(name, depthFormat)).reduce(
      (sum, { picture }, at) => sum + wrongPixels(picture, depths[at], tolerance),
      0,
    );
  const count = async (name, counter) =>
    (await results(name)).reduce((sum, { counters }) => sum + counters[counter], 0);
  return { stage, shots, wrong, count, pixels: shots.length * width * height };
}

const small = Object.fromEntries(
  Object.entries(SCENES).map(([name, scene]) => [name, setUp(stageOf(scene), [orbitCamera(scene.orbit)], 96, 54)]),
);

describe("on a level of many rooms", () => {
  let rooms: ReturnType<typeof setUp>;
  beforeAll(async () => {
    const { text, eyes } = generateMap(3, [3, 2, 1]);
    const random = seededRandom(1);
    // The first of each pair looks along the grid, where planes pass through the eye.
    const cameras = eyes
      .slice(0, 3)
      .flatMap((eye, at) => [Camera.at(...eye, 0, 90 * at), Camera.at(...eye, 40 * random() - 10, 360 * random())]);
    const stage = buildStage(await compileText(text));
    rooms = setUp({ ...stage, seeThrough: () => [] }, cameras, 37, 23);
  });

  test.each(EXACT.filter((name) => name !== "portal"))("%s finds the nearest polygon at every pixel", async (name) => {
    expect(await rooms.wrong(name)).toBe(0);
  });

  test("where an edge runs through the centre of a pixel, the lab and the engine give it to the same side", async () => {
    const options = { camera: Camera.at(0, 0, 64), width: 64, height: 64 };
    // At a depth of 128, the centres of pixels lie 2, 6, 10... units off the axis.
    const stage = buildStage(await compileText(roomMap([box([128, -10, 54], [136, 10, 74])])));
    const [engine, lab] = await Promise.all(["portal", "raycast"].map((name) => drawWith(name, stage, options)));
    expect(lab.picture.inverseDepth.filter((inverse) => Math.round(1 / inverse) === 128).length).toBe(25);
    expect(compare(engine.picture, lab.picture).otherSurface).toBe(0);
  });

  test("the painter's sort makes some errors, and back-face culling alone many more", async () => {
    expect(await rooms.wrong("painter")).toBeGreaterThan(5);
    expect(await rooms.wrong("backface")).toBeGreaterThan(3 * (await rooms.wrong("painter")));
  });

  test.each(["raycast", "bsp-front-to-back", "scanline", "warnock"])("%s writes each pixel once", async (name) => {
    expect(await rooms.count(name, "pixelWrites")).toBe(rooms.pixels);
  });

  test("tree order compares no depths, and from the back it writes every pixel that a z-buffer tests", async () => {
    expect(await rooms.count("bsp-back-to-front", "depthTests")).toBe(0);
    expect(await rooms.count("bsp-front-to-back", "depthTests")).toBe(0);
    expect(await rooms.count("bsp-back-to-front", "pixelWrites")).toBe(await rooms.count("zbuffer", "depthTests"));
  });

  test("the hierarchy spares the z-buffer polygons, but no pixels", async () => {
    expect(await rooms.count("bvh", "polygonsTested")).toBeLessThan(
      0.75 * (await rooms.count("zbuffer", "polygonsTested")),
    );
    expect(await rooms.count("bvh", "depthTests")).toBe(await rooms.count("zbuffer", "depthTests"));
  });

  test.each(ALGORITHM_NAMES)("%s can be replayed: each step adds to the last, and explains itself", async (name) => {
    const { stage, shots } = rooms;
    const draw = await ALGORITHMS[name].prepare(stage);
    const replay = new Replay(draw, shots[0]);
    const { steps } = replay;
    const chosen = [0, steps.length >> 1, steps.length - 1].map((at) => steps[at]);
    const painted = chosen.map(
      (step) => replay.pictureAt(step).rgba.filter((value, at) => at % 4 === 3 && value).length,
    );
    expect(painted).toEqual(painted.toSorted((a, b) => a - b));
    expect(painted[0]).toBeLessThan(painted[2]);
    expect(replay.pictureAt(chosen[2]).rgba).toEqual(run(draw, stage, shots[0]).picture.rgba);
    for (const { text, marks } of steps.map((step) => step.explain())) {
      expect(text).not.toMatch(/NaN|undefined/);
      expect(marks.length).toBeGreaterThan(0);
      expect(JSON.stringify(marks)).not.toContain("null");
    }
  });
});

describe("the small scenes", () => {
  test.each(EXACT)("%s draws them all", async (name) => {
    for (const scene of Object.values(small)) expect(await scene.wrong(name)).toBe(0);
  });

  test("no order of whole polygons draws the cycle", async () => {
    const { stage, shots } = small.cycle;
    const depths = bruteForceDepths(stage, shots[0]);
    for (const order of ["012", "021", "102", "120", "201", "210"]) {
      const polygons = [...order].flatMap((slat) => stage.polygons.slice(2 * Number(slat), 2 * Number(slat) + 2));
      const { picture } = await drawWith("backface", { ...stage, polygons }, shots[0]);
      expect(wrongPixels(picture, depths)).toBeGreaterThan(20);
    }
  });

  test("the depth sort resolves the cycle by splitting, where the painter's sort fails", async () => {
    expect(await small.cycle.wrong("painter")).toBeGreaterThan(20);
    expect(await small.cycle.wrong("depth-sort")).toBe(0);
    expect(await small.cycle.count("depth-sort", "splits")).toBeGreaterThan(0);
  });

  test("back-face culling and the painter's sort are right for a convex solid, and wrong for a piercing", async () => {
    for (const name of ["backface", "painter"]) {
      expect(await small.convex.wrong(name)).toBe(0);
      expect(await small.piercing.wrong(name)).toBeGreaterThan(20);
    }
  });

  test("far walls fight more with fewer bits, and more with 1/z than with z", async () => {
    const fights = (value) =>
      Promise.all([8, 16, 24, 32].map((bits) => small.coplanar.wrong("zbuffer", { bits, value }, 1e-5)));
    const [linear, inverse] = [await fights("z"), await fights("1/z")];
    expect(inverse[0]).toBeGreaterThan(inverse[1]);
    expect(inverse[1]).toBeGreaterThan(inverse[2]);
    expect(inverse[2]).toBeGreaterThan(20);
    expect(inverse[3]).toBe(0);
    expect(linear[0]).toBeLessThan(inverse[0]);
    expect(linear[0]).toBeGreaterThan(20);
    expect(linear.slice(1)).toEqual([0, 0, 0]);
  });

  test("each is a valid level", () => {
    for (const { stage } of Object.values(small)) {
      expect(readLevel(writeLevel(stage.level), "scene").faces.count).toBe(stage.polygons.length);
    }
  });
});

describe("among triangles that cross at random", () => {
  const random = seededRandom(7);
  const point = () => [0, 1, 2].map(() => 200 * random() - 100);
  const scene = looseScene(
    Array.from({ length: 60 }, () => ({ corners: [point(), point(), point()], color: [200, 0, 0] })),
    8,
  );
  // The second eye is in the thick of them, so that many reach behind it.
  const cameras = [orbitCamera({ pitch: 20, yaw: 30, distance: 260 }), Camera.at(-95, 60, 70, 35, -30)];
  const tangle = setUp(buildStage(scene.level, scene), cameras, 64, 48);

  test.each(EXACT)("%s finds every line where two of them pierce", async (name) => {
    expect(await tangle.wrong(name)).toBe(0);
  });
});

test("one vast polygon does not keep the hierarchy from parting the small ones", async () => {
  const triangle = (x, y, size) => ({
    corners: [
      [x, y, 0],
      [x, y - size, 0],
      [x, y, size],
    ],
    color: [200, 0, 0],
  });
  const row = Array.from({ length: 100 }, (_, index) => triangle(0, 2 * index + 10, 1));
  const vast = {
    corners: [
      [9, 9000, -9000],
      [9, -9000, -9000],
      [9, 0, 9000],
    ],
    color: [0, 0, 200],
  };
  const scene = looseScene([vast, ...row], 8);
  const { count, pixels } = setUp(buildStage(scene.level, scene), [Camera.at(-100, 100, 0.5)], 16, 1);
  expect(await count("raycast", "polygonsTested")).toBeLessThan(10 * pixels);
});

test("a moving object that has been turned into a pillar is split into the tree", async () => {
  const crate = entity("func_wall", {}, [box([-60, -16, 0], [60, 16, 48])]);
  const level = await compileText(roomMap([box([96, -24, 0], [144, 24, 192])], [crate]));
  const scene = new Scene(level);
  const instance = scene.add(Shape.Model, 1);
  instance.origin.set([120, 0, 40]);
  instance.angles.set([20, 65, 10]);
  scene.links.link(instance);
  const moved = setUp(buildStage(level, scene), [Camera.at(0, 11, 71, 5, -3)], 64, 36);
  for (const name of ["bsp-back-to-front", "bsp-front-to-back", "portal"]) expect(await moved.wrong(name)).toBe(0);
  expect(await moved.count("bsp-back-to-front", "splits")).toBeGreaterThan(0);
});

test.each(ALGORITHM_NAMES)("%s copes with one pixel, and with nothing in view", async (name) => {
  const { stage, shots } = small.convex;
  const dot = await drawWith(name, stage, { ...shots[0], width: 1, height: 1 });
  expect(wrongPixels(dot.picture, bruteForceDepths(stage, { ...shots[0], width: 1, height: 1 }))).toBe(0);
  const empty = await drawWith(name, buildStage(stage.level), { ...shots[0], width: 5, height: 9 });
  expect([...empty.picture.inverseDepth]).toEqual(Array(45).fill(0));
});

test("the difference counts the pixels that show another surface", async () => {
  const { stage, shots, wrong } = small.cycle;
  const [right, painted] = await Promise.all(["raycast", "painter"].map((name) => drawWith(name, stage, shots[0])));
  expect(compare(right.picture, painted.picture)).toMatchObject({
    otherSurface: await wrong("painter"),
    otherColor: 0,
  });
  expect(compare(right.picture, right.picture)).toMatchObject({ otherSurface: 0, otherColor: 0 });
});
