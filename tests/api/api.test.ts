import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { gameTypes } from "../../src/api/engine.ts";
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

it("exports only what the manual describes", () => {
  const names = ["InputError", "compileMap", "createRenderer", "loadLevel", "saveLevel", "sweepBox"];
  expect(Object.keys(api).sort()).toEqual(names);
  const manual = new URL("../../docs/api.md", import.meta.url);
  expect(names.filter((name) => !readFileSync(manual, "utf8").includes(name))).toEqual([]);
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
  renderer.dispose();
  expect(() => renderer.render({ eye: [0, 0, 0] })).toThrow(/disposed/);
});

it("sweeps a box to the wall, and says when it starts inside one", async () => {
  const { level } = await compile(roomMap());
  const hit = api.sweepBox(level, [0, 0, 64], [480, 0, 64], PLAYER);
  expect(hit.fraction).toBeCloseTo(0.5, 3);
  expect(hit.normal.map(Math.round).map((value) => value + 0)).toEqual([-1, 0, 0]);
  expect(api.sweepBox(level, [0, 0, 64], [250, 0, 64])).toEqual({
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
  expect(() => api.sweepBox({}, [0, 0, 0], [1, 1, 1])).toThrow(TypeError);
  const { level } = await compile(roomMap());
  await expect(api.createRenderer(level, { width: 8, height: 8, filter: "cubic", threads: 1 })).rejects.toThrow(
    /filter/,
  );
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

  const game = new Game(level, { types: gameTypes(entityTypes) });
  game.command.forward = 1;
  for (let step = 0; step < 120; step++) game.step();
  expect(touches).toEqual([[true, "first"]]);
  expect(game.player.entity.origin[0]).toBeCloseTo(112, 0);
});
