import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { gameTypes } from "../../src/api/entities.ts";
import { engineLevel } from "../../src/api/level-handles.ts";
import { Game } from "../../src/game/game.ts";
import * as api from "../../tools/entries/api.ts";
import { scratchFolder } from "../support/command-line.ts";
import { box, entity, roomMap } from "../support/maps.ts";

const PLAYER = { min: [-16, -16, -24], max: [16, 16, 32] };

function compile(text, options = {}) {
  return api.compileMap(join(scratchFolder({ "room.map": text }), "room.map"), {
    light: "none",
    threads: 1,
    ...options,
  });
}

it("has these names, all in the manual, and nothing of the engine's own", async () => {
  let spawned;
  const entityTypes = [{ classname: "misc_thing", spawn: (thing) => (spawned = thing) }];
  const compiled = await compile(roomMap([], [entity("misc_thing", { origin: [0, 0, 64] })]));
  const renderer = await api.createRenderer(compiled.level, { width: 8, height: 8, threads: 1, entityTypes });
  const surface = [
    [
      api,
      "InputError cellAt cellGraph cellsInBox compileMap convertLevel createGame createRenderer findPath lightAt loadLevel saveLevel sweepBox visibleCells",
    ],
    [compiled, "leaked level warnings"],
    [compiled.level, "entities"],
    [compiled.level.entities[0], "keys"],
    [renderer, "dispose render resize"],
    [renderer.render({ eye: [0, 0, 64] }), "height inverseDepth pixels stats width"],
    [api.sweepBox(compiled.level, [0, 0, 64], [0, 0, 65]), "end fraction normal startsInside"],
    [
      spawned,
      "after angles fireTargets game hide hurt isPlayer keys lightColor lightRadius onHurt onStep onTouch onUse origin remove showMesh showSprite",
    ],
    [spawned.game, "say time"],
  ];
  const manual = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
  for (const [value, names] of surface) {
    expect(Object.keys(value).sort().join(" ")).toBe(names);
    expect(names.split(" ").filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
  }
  expect(() => Object.assign(spawned, { onstep() {} })).toThrow(TypeError);
});

it("compiles, saves, loads and draws a level", async () => {
  const { level, warnings, leaked } = await compile(roomMap());
  expect([leaked, warnings.length]).toEqual([false, 1]);
  expect(warnings[0]).toMatch(/room\.map:\d+: warning: .*wall/);

  const renderer = await api.createRenderer(api.loadLevel(api.saveLevel(level)), { width: 33, height: 33, threads: 1 });
  const { pixels, inverseDepth, stats } = renderer.render({ eye: [56, 0, 96] });
  expect(pixels.length).toBe(4 * 33 * 33);
  expect(1 / inverseDepth[16 * 33 + 16]).toBeCloseTo(200, 2);
  expect(stats.faces).toBe(6);
});

it("keeps no memory in a renderer that has been disposed of, and refuses to draw with it", async () => {
  const renderer = await api.createRenderer((await compile(roomMap())).level, { width: 8, height: 8, threads: 1 });
  const memory = new WeakRef(renderer.render({ eye: [0, 0, 64] }).pixels.buffer);
  renderer.dispose();
  renderer.dispose();
  await setImmediate();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  expect(memory.deref()).toBeUndefined();
  expect(() => renderer.render({ eye: [0, 0, 0] })).toThrow(/disposed/);
  expect(() => renderer.resize(9, 9)).toThrow(/disposed/);
});

it("sweeps a box to the wall, and says when it starts inside one", async () => {
  const { level } = await compile(roomMap());
  const hit = api.sweepBox(level, [0, 0, 64], [480, 0, 64], PLAYER);
  expect(hit.fraction).toBeCloseTo(0.5, 3);
  expect(hit.normal).toEqual([-1, 0, 0]);
  expect(api.sweepBox(level, Float64Array.of(0, 0, 64), [250, 0, 64])).toEqual({
    fraction: 1,
    end: [250, 0, 64],
    normal: null,
    startsInside: false,
  });
  expect(api.sweepBox(level, [250, 0, 64], [0, 0, 64], PLAYER)).toMatchObject({ startsInside: true, normal: null });
});

it("names the file, the line and the cause of bad input", async () => {
  await expect(compile('{\n"classname" "worldspawn"\n{\n( 1 2')).rejects.toMatchObject({
    name: "InputError",
    place: { line: 4 },
  });
  expect(() => api.loadLevel(new Uint8Array(64), "junk.level")).toThrow(/^junk\.level: error: .*not a Halfspace level/);
});

it("names the argument that is wrong", async () => {
  const { level } = await compile(roomMap());
  const create = (options) => api.createRenderer(level, { width: 8, height: 8, threads: 1, ...options });
  const renderer = await create();
  const eye = [0, 0, 64];
  const slips = {
    "path must be a string": () => api.compileMap(),
    "options must be an object": () => api.createRenderer(level),
    "options.lights is not an option": () => api.compileMap("a.map", { lights: "fast" }),
    "options.textures must be an array": () => api.compileMap("a.map", { textures: "folder" }),
    "options.filter must be one of nearest, bilinear, trilinear": () => create({ filter: "cubic" }),
    "options.threads must be a whole number from 1 to 16": () => create({ threads: 0 }),
    "options.entityTypes.0.spawn is missing": () => create({ entityTypes: [{ classname: "a" }] }),
    "bytes must be a Uint8Array or an ArrayBuffer": () => api.loadLevel("first.level"),
    "level must be one that loadLevel or compileMap gave": () => api.saveLevel({ entities: level.entities }),
    "view.eye must be [x, y, z], in finite numbers": () => renderer.render({ eye: { x: 0, y: 0, z: 0 } }),
    "view.yaw must be a finite number": () => renderer.render({ eye, yaw: "90" }),
    "height must be a whole number from 1 to 8192": () => renderer.resize(8, 4.5),
    "to must be [x, y, z], in finite numbers": () => api.sweepBox(level, eye, [0, Number.NaN, 0]),
    "box has a min above its max": () => api.sweepBox(level, eye, eye, { min: PLAYER.max, max: PLAYER.min }),
  };
  for (const [message, slip] of Object.entries(slips))
    await expect(async () => slip()).rejects.toThrow(new TypeError(message));
});

it("compiles in, shows and runs an entity type from outside", async () => {
  const touches = [];
  const entityTypes = [
    {
      classname: "misc_gift",
      meshes: ["health"],
      spawn(gift) {
        gift.showMesh("health");
        gift.onTouch = (other) => {
          touches.push([other.isPlayer, gift.keys.label]);
          other.hurt(30);
          gift.remove();
        };
      },
    },
    { classname: "func_crate", brush: true, solid: true, spawn() {} },
  ];
  const things = [
    entity("misc_gift", { origin: [64, 0, 24], label: "first" }),
    entity("func_crate", {}, [box([128, -32, 0], [160, 32, 128])]),
  ];
  const { level } = await compile(roomMap([], things), { entityTypes });
  const renderer = await api.createRenderer(level, { width: 64, height: 64, threads: 1, entityTypes });
  expect(renderer.render({ eye: [0, 0, 40] }).stats.entitiesDrawn).toBe(2);

  const game = new Game(engineLevel(level), { types: gameTypes(entityTypes) });
  game.command.forward = 1;
  for (let step = 0; step < 120; step++) game.step();
  expect(touches).toEqual([[true, "first"]]);
  expect(game.status.health).toBe(70);
  expect(game.player.entity.origin[0]).toBeCloseTo(112, 0);
});
