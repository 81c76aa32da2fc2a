import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { publicLevel } from "../../src/api/level-handles.ts";
import * as queries from "../../src/entries/level.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { distance } from "../../src/geometry/vector.ts";
import { anglesToAxes, Camera } from "../../src/world/camera.ts";
import { projectPath } from "../../tools/node/project.ts";
import { newGame, usualCatalogue } from "../../tools/node/usual-game.ts";
import { colorAt, distance as colorDistance, flat, open } from "../render/support.ts";
import { compileText } from "../support/compile.ts";
import { away, twoRooms } from "../support/linked-rooms.ts";
import { box, boxWithHole, entity, generateMap, roomMap } from "../support/maps.ts";
import { asGltf, square } from "../support/models.ts";

const { cellAt, cellGraph, cellsInBox, findPath, lightAt, sweepBox, visibleCells } = queries;

const MAZE = generateMap(3, [4, 3, 2]);
const maze = await compileText(MAZE.text);
const DOORWAY = [
  [64, -32, 0],
  [80, 32, 96],
];
/** The door is entity 2. */
const withDoor = publicLevel(
  await compileText(
    roomMap(boxWithHole([64, -256, 0], [80, 256, 192], DOORWAY), [
      entity("func_door", {}, [box(...DOORWAY)]),
      entity("info_null", { origin: [200, 0, 32] }),
    ]),
  ),
);

it("sees every cell in which the renderer draws a pixel, and not many more", async () => {
  const [level, random, axes] = [publicLevel(maze), seededRandom(1), new Float64Array(9)];
  const renderer = await open(maze, 48, 20);
  let listed = 0;
  for (let view = 0; view < 120; view++) {
    // Every other eye is on the grid and looks along it, where the planes of portals pass through the eye.
    const isOnGrid = view % 2 === 0;
    const eye = MAZE.eyes[view % MAZE.eyes.length].map(
      (part, axis) => part + (isOnGrid ? 16 * (axis === view % 3) : 40 * random() - 20),
    );
    const [pitch, yaw, roll] = isOnGrid ? [0, 45 * view, 0] : [160 * random() - 80, 360 * random(), 360 * random()];
    const camera = Camera.at(...eye);
    camera.angles.set([pitch, yaw, roll]);
    camera.fieldOfView = 30 + 120 * random();
    renderer.render(camera);
    const seen = visibleCells(level, { eye, pitch, yaw, roll, fieldOfView: camera.fieldOfView, aspect: 48 / 20 });
    listed += seen.length;

    anglesToAxes(axes, camera.angles);
    const slope = Math.tan((camera.fieldOfView * Math.PI) / 360) / 48;
    const missed = renderer.inverseDepth.filter((inverse, i) => {
      const [right, up] = [(2 * (i % 48) - 47) * slope, (19 - 2 * Math.floor(i / 48)) * slope];
      const point = eye.map(
        (part, axis) => part + (0.999 / inverse) * (axes[axis] + right * axes[3 + axis] + up * axes[6 + axis]),
      );
      const cell = cellAt(level, point);
      return cell !== null && !seen.includes(cell);
    });
    expect([view, missed.length]).toEqual([view, 0]);
  }
  expect(listed / 120).toBeLessThan(maze.cells.count / 10);
});

it("sees no farther than a shut door, unless the eye is at it or in a wall", () => {
  const beyond = cellAt(withDoor, [200, 0, 32]);
  const seesBeyond = (eye, shutDoors) => visibleCells(withDoor, { eye }, { shutDoors }).includes(beyond);
  expect([undefined, [], [1, 99], [2], "all"].map((doors) => seesBeyond([0, 0, 48], doors))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect([62, 66, -260].map((x) => seesBeyond([x, 0, 48], "all"))).toEqual([true, true, true]);
  expect(visibleCells(withDoor, { eye: [0, 0, 48], yaw: 180 })).toEqual([cellAt(withDoor, [0, 0, 48])]);
});

it("finds the cells of a box, and gives a graph that agrees with them", () => {
  const { cells, portals } = cellGraph(withDoor);
  // All the cells here are boxes.
  for (const [min, max] of [
    [
      [0, -8, 8],
      [100, 8, 16],
    ],
    [
      [0, 64, 8],
      [70, 80, 16],
    ],
  ]) {
    const overlaps = ({ bounds }) =>
      [0, 1, 2].every((axis) => bounds.min[axis] < max[axis] && min[axis] < bounds.max[axis]);
    expect(cellsInBox(withDoor, { min, max }).sort()).toEqual(
      [...cells.keys()].filter((cell) => overlaps(cells[cell])),
    );
  }
  expect(cellAt(withDoor, [72, 100, 48])).toBeNull();

  for (const [number, portal] of portals.entries())
    expect(portal.cells.map((cell) => cells[cell].portals.includes(number))).toEqual([true, true]);
  const shut = portals.filter(({ doors }) => doors.length > 0);
  expect(new Set(shut.flatMap(({ doors }) => doors))).toEqual(new Set([2]));
  expect(
    shut
      .flatMap(({ corners }) => corners)
      .every(([x, y, z]) => x >= 64 && x <= 80 && Math.abs(y) === 32 && z % 96 === 0),
  ).toBe(true);
});

it("finds the way round a doorpost, unless the door is shut or too narrow", () => {
  const way = (options) => findPath(withDoor, [0, 128, 48], [144, 128, 48], options);
  const { points, jumps, length } = way();
  expect(points.map((point) => point.map(Math.round))).toEqual([
    [0, 128, 48],
    [64, 32, 48],
    [80, 32, 48],
    [144, 128, 48],
  ]);
  expect([jumps, length]).toEqual([[], expect.closeTo(16 + 2 * Math.hypot(64, 96))]);
  expect([way({ shutDoors: "all" }), way({ width: 65 }), findPath(withDoor, [0, 0, 48], [0, 0, 999])]).toEqual([
    null,
    null,
    null,
  ]);
});

it("finds the way through a linked portal, and says where it jumps", async () => {
  const level = publicLevel(await twoRooms(90));
  for (const aside of [0, 150]) {
    const [from, to] = [[-100, aside, 48], away([100, aside, 48], 90)];
    const { points, jumps, length } = findPath(level, from, to);
    expect([points[0], points.at(-1), jumps.length]).toEqual([from, to, 1]);
    expect(distance(points[jumps[0] + 1], away(points[jumps[0]], 90))).toBeCloseTo(0);
    const steps = points.slice(1).map((point, i) => (i === jumps[0] ? 0 : distance(points[i], point)));
    expect(steps.reduce((sum, step) => sum + step)).toBeCloseTo(length);
    expect(length).toBeCloseTo(aside === 0 ? 200 : 32 + 2 * Math.hypot(84, 102), 0);
    expect(findPath(level, from, to, { linkedPortals: false })).toBeNull();
  }
  expect(cellGraph(level).linkedPortals.map(({ partner }) => partner)).toEqual([1, 0]);
});

it("gives the light that the renderer puts on a mesh", async () => {
  const model = await asGltf(square(), (json) => {
    json.materials[0] = { pbrMetallicRoughness: { baseColorFactor: [0.2159, 0.2159, 0.2159, 1] } };
  });
  const origins = [
    [0, 0, 96],
    [-131, 77, 50],
  ];
  const things = [
    entity("light", { origin: [100, 40, 120], light: 300, _color: "1 0.6 0.3" }),
    entity("light", { origin: [60, -60, 60], light: 200, _color: "0.2 0.4 1", style: 5 }),
    ...origins.map((origin) => entity("misc_mesh", { origin, mesh: "square" })),
  ];
  const files = { "meshes/square.gltf": model, "textures/wall.png": flat(99, 99, 99) };
  const level = await compileText(roomMap([], things), { light: "fast", files, gameFor: usualCatalogue });
  const [scene, renderer] = [newGame(level).startingScene(), await open(level, 16, 16)];
  for (const strength of [0, 1.5]) {
    for (const [x, y, z] of origins) {
      scene.styles[5] = strength;
      renderer.render(Camera.at(x + 40, y, z, 0, 180), scene);
      const { ambient, directed, direction } = lightAt(publicLevel(level), [x, y, z], { styles: { 5: strength } });
      const expected = ambient.map((part, i) => 128 * (part + directed[i] * Math.max(direction[0], 0)));
      expect(Math.max(...expected)).toBeGreaterThan(10);
      expect(colorDistance(colorAt(renderer), expected)).toBeLessThan(2);
    }
  }
});

it("names the argument that is wrong", () => {
  const eye = [0, 0, 48];
  const slips = {
    "view.aspect must be a number above 0": () => visibleCells(withDoor, { eye, aspect: 0 }),
    'options.shutDoors must be "all", or an array of entities\' numbers': () =>
      visibleCells(withDoor, { eye }, { shutDoors: true }),
    "options.doors is not an option": () => findPath(withDoor, eye, eye, { doors: "all" }),
    "options.styles.32 must be a number of 0 or more": () => lightAt(withDoor, eye, { styles: { 32: "a" } }),
    "box.max is missing": () => cellsInBox(withDoor, { min: eye }),
    "level must be one that loadLevel or compileMap gave": () => cellGraph({}),
  };
  for (const [message, slip] of Object.entries(slips)) expect(slip).toThrow(new TypeError(message));
});

it("has these names, and comes to under 60 KB gzipped with no renderer, worker or Pixi", async () => {
  expect(Object.keys(queries).sort().join(" ")).toBe(
    "InputError cellAt cellGraph cellsInBox findPath lightAt loadLevel sweepBox visibleCells",
  );
  const answers = [
    [lightAt(withDoor, [0, 0, 48]), "ambient directed direction"],
    [findPath(withDoor, [0, 0, 48], [1, 0, 48]), "jumps length points"],
    [cellGraph(withDoor), "cells linkedPortals portals"],
    [sweepBox(withDoor, [0, 0, 48], [1, 0, 48]), "end fraction normal startsInside"],
  ];
  for (const [answer, names] of answers) expect(Object.keys(answer).sort().join(" ")).toBe(names);

  const entryPoints = [projectPath("src/entries/level.ts")];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: "esm", write: false });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(60_000);
  expect(outputFiles[0].text).not.toMatch(/pixi|WebAssembly|new Worker/i);
});
