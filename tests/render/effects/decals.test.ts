import { expect, it } from "vitest";
import { defineProjectile, hitscan, launch } from "../../../src/api/game.ts";
import { Game } from "../../../src/game/game.ts";
import { Camera } from "../../../src/world/camera.ts";
import { compileWithLog } from "../../support/compile.ts";
import { box, entity, roomMap } from "../../support/maps.ts";
import { colorAt, distance, flat, open, png } from "../support.ts";
import { flatRoom, floorAt, sceneOf } from "./support.ts";

const UP = [0, 0, 1];
const HALF_LIGHT = entity("light", { origin: [0, 0, 150], light: 128, delay: 3, _anglescale: 0 });
const files = {
  // Red in its top left quarter, green in its top right, and holes below.
  "sprites/flag.png": png(32, (x, y) => (y >= 16 ? [0, 0, 0, 0] : x < 16 ? [240, 0, 0] : [0, 240, 0])),
  "sprites/stain.png": flat(128, 255, 0),
  "sprites/materials.ini": "[stain]\nmultiply = yes",
};
const decal = (origin, sprite, keys = {}) => entity("misc_decal", { origin, sprite, ...keys });

it("a map's decal lies upright on the nearest wall, at its sprite's size, and is lit with the wall", async () => {
  const level = await flatRoom({ files, entities: [HALF_LIGHT, decal([250, 0, 64], "flag", { scale: 2 })] });
  const [renderer, scene] = [await open(level, 33, 33), sceneOf(level)];
  const wallAt = (y, z) => {
    renderer.render(Camera.at(250, y, z), scene);
    return colorAt(renderer);
  };
  const places = [
    [30, 94],
    [-30, 68],
    [34, 80],
    [16, 98],
    [16, 60],
  ];
  const grey = [100, 100, 100];
  expect(places.map(([y, z]) => wallAt(y, z))).toEqual([[120, 0, 0], [0, 120, 0], grey, grey, grey]);
});

it("it stops at the edge of its face, and multiplies if its material says so", async () => {
  const entities = [HALF_LIGHT, decal([0, 0, 20], "stain", { scale: 4, alpha: 0.5 })];
  const level = await flatRoom({ files, entities, brushes: [box([-16, -16, 0], [16, 16, 16])] });
  const [renderer, scene] = [await open(level, 33, 33), sceneOf(level)];
  expect(distance(floorAt(renderer, scene, 12, 12, 16), [75, 100, 50])).toBeLessThanOrEqual(1);
  expect(floorAt(renderer, scene, 28, 0)).toEqual(floorAt(renderer, undefined, 28, 0));
});

it("a decal rides on its door, and is in a save", async () => {
  const door = entity("func_wall", {}, [box([-32, -32, 0], [32, 32, 16])]);
  const level = await flatRoom({ files, entities: [door], world: { _scorch: "stain" }, light: "none" });
  const game = new Game(level);
  const hit = game.trace([20, 20, 100], [20, 20, 0], { as: "sight" });
  expect(game.decal("stain", hit.end, hit.normal, { on: hit.entity })).toBe(true);
  hit.entity.placeAt([100, 0, 0]);
  const renderer = await open(level, 33, 33);
  for (const each of [game, new Game(level, { save: game.save() })]) {
    const scene = each.startingScene();
    expect([floorAt(renderer, scene, 120, 20, 16), floorAt(renderer, scene, 100, 0, 16)]).toEqual([
      [100, 200, 0],
      [200, 200, 200],
    ]);
  }
});

it("the oldest go past _max_decals, but the map's stay until they are removed", async () => {
  const level = await flatRoom({
    files,
    entities: [decal([-1, 0, 4], "stain")],
    world: { _max_decals: 3 },
    light: "none",
  });
  const game = new Game(level);
  for (let x = 0; x < 5; x++) game.decal("stain", [x, 0, 0], UP);
  const places = () => game.startingScene().decals.map(({ origin }) => origin[0]);
  expect(places()).toEqual([-1, 2, 3, 4]);
  game.entities.find(({ keys }) => keys.classname === "misc_decal").remove();
  expect(places()).toEqual([2, 3, 4]);
  const refused = [
    ["none", UP, UP],
    ["stain", UP, [0, 0, 0]],
    ["stain", [Number.NaN, 0, 0], UP],
    ["stain", UP, UP, { on: game.player.entity }],
  ];
  expect(refused.map((args) => game.decal(...args))).toEqual([false, false, false, false]);
});

it.each([
  ["stain", 2],
  ["", 0],
])('shots leave the level\'s _scorch, "%s"', async (_scorch, count) => {
  const dart = defineProjectile({ name: "dart", damage: 1 });
  const game = new Game(await flatRoom({ files, world: { _scorch }, light: "none" }), { types: [dart] });
  launch(dart, game.player.entity, [0, 0, 64], [3000, 0, 0]);
  for (let step = 0; step < 10; step++) game.step();
  hitscan({ damage: 1 }).perform(game.player.entity, { origin: [0, 0, 64], direction: [0, 1, 0], victim: null });
  const marks = game.startingScene().decals.map(({ origin }) => [...origin].map((value) => Math.round(value) + 0));
  expect(marks).toEqual(
    [
      [256, 0, 64],
      [0, 256, 64],
    ].slice(0, count),
  );
});

it("the compiler warns of a decal that will not be shown", async () => {
  const entities = [decal([0, 0, 32], "stain"), decal([0, 0, 33], "stain"), decal([0, 0, 0], "")];
  const { log } = await compileWithLog(roomMap([], entities), { files });
  expect(log.warnings.join().match(/this misc_decal \w+ \w+ \w+/g)).toEqual([
    "this misc_decal is not shown",
    "this misc_decal has no picture",
  ]);
});
