import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readLevel } from "../../src/level/read.ts";
import { halfspace, scratchFolder } from "../support/command-line.ts";
import { compileWithLog } from "../support/compile.ts";
import { box, entity, mapText, roomMap } from "../support/maps.ts";
import { cornersOf, materialOf, paintedArea, rowsOf } from "./geometry/probes.ts";

const instance = (file, keys = {}) => entity("misc_external_map", { _external_map: file, origin: [0, 0, 0], ...keys });
const SLAB = box([16, 0, 8], [48, 16, 72], "slab").replaceAll("0 0 0 1 1", "5 9 30 0.5 2");
const GATE = mapText(
  [SLAB],
  [
    entity("func_door", { targetname: "door", target: "outside" }, [box([0, 20, 8], [8, 40, 72], "door")]),
    entity("trigger_once", { target: "door", killtarget: "@all" }, [box([10, 20, 8], [14, 40, 72], "trigger")]),
    entity("light", { origin: [10, 0, 50], targetname: "@all", mangle: [0, -45, 0], angle: 30 }),
    entity("info_null", { origin: [20, 0, 80], angle: 45 }),
  ],
);
const OUTSIDE = entity("info_null", { origin: [0, 0, 99], targetname: "outside" });

function compile(instances, prefabs = {}) {
  const files = Object.entries({ "gate.map": GATE, ...prefabs }).map(([name, text]) => [`maps/${name}`, text]);
  return compileWithLog(roomMap([], [OUTSIDE, ...instances]), { files: Object.fromEntries(files) });
}
const keysOf = (level, classname) =>
  level.entities.map(({ keys }) => keys).filter((keys) => keys.classname === classname);
const ownWarnings = (log) => log.warnings.filter((warning) => !warning.includes("checkerboard"));

/** Each corner of the slab's faces, with its place in the 64 by 64 texture. */
function slabCorners(level) {
  const faces = rowsOf(level.models.faces, 0).filter((face) => materialOf(level, face).name === "slab");
  return faces.flatMap((face) => {
    const m = level.surfaces.mapping.subarray(8 * face);
    return cornersOf(level, level.faces, face).map(([x, y, z]) => ({
      point: [x, y, z],
      texel: [0, 4].map((at) => m[at] * x + m[at + 1] * y + m[at + 2] * z + m[at + 3]),
    }));
  });
}

describe("an instance", () => {
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  test.each([
    [{ _external_map_angle: 90 }, ([x, y, z]) => [-y, x, z]],
    [
      { _external_map_angle: 30, _external_map_scale: 1.5 },
      ([x, y, z]) => [x * cos - y * sin, x * sin + y * cos, z].map((v) => 1.5 * v),
    ],
    [{ _external_map_angles: [90, 0, 0] }, ([x, y, z]) => [z, y, -x]],
    [{ _external_map_angles: [0, 90, 90] }, ([x, y, z]) => [z, x, y]],
    [{ _external_map_scale: [-2, 1, 0.5] }, ([x, y, z]) => [-2 * x, y, z / 2]],
  ])("with %j moves each corner and takes its texture along", async (keys, move) => {
    const place = (more) => compile([instance("gate.map", { _external_map_classname: "func_detail", ...more })]);
    const before = slabCorners((await place({})).level);
    const after = slabCorners((await place({ origin: [64, 33, 60], ...keys })).level);
    expect(before).toHaveLength(24);
    for (const { point, texel } of before) {
      const goal = move(point).map((value, axis) => value + [64, 33, 60][axis]);
      const isSameTexel = (value, at) => Math.abs(Math.sin((Math.PI * (value - texel[at])) / 64)) < 1e-3;
      const there = after.filter((other) => Math.hypot(...other.point.map((value, axis) => value - goal[axis])) < 0.01);
      expect(there.some((other) => other.texel.every(isSameTexel))).toBe(true);
    }
  });

  test("brings the prefab's entities, turned with it", async () => {
    const { level } = await compile([instance("gate", { origin: [100, 0, 0], _external_map_angle: 90 })]);
    expect(keysOf(level, "func_door")).toMatchObject([{ angle: "90" }]);
    expect(keysOf(level, "trigger_once")[0].angle).toBeUndefined();
    expect(keysOf(level, "light")).toMatchObject([{ origin: "100 10 50", mangle: "90 -45 0", angle: "30" }]);
    expect(keysOf(level, "info_null")[1]).toMatchObject({ origin: "100 20 80", angle: "135" });
    expect([...level.models.bounds.subarray(6, 12)]).toEqual([60, 0, 8, 80, 8, 72]);
  });

  test("tipped on end sends a sliding door down", async () => {
    const { level } = await compile([instance("gate", { origin: [0, 0, 120], _external_map_angles: [90, 0, 0] })]);
    expect(keysOf(level, "func_door")[0].angle).toBe("-2");
  });

  test("keeps a train on its track, though another corner becomes its least", async () => {
    const train = entity("func_train", { target: "a" }, [box([10, 20, 30], [50, 40, 38])]);
    const stop = (targetname, target, origin) => entity("path_corner", { targetname, target, origin });
    const files = { "lift.map": mapText([], [train, stop("a", "b", [10, 20, 30]), stop("b", "a", [110, 20, 30])]) };
    const { level } = await compile([instance("lift", { _external_map_angle: 90 })], files);
    expect([...level.models.bounds.subarray(6, 9)]).toEqual([-40, 10, 30]);
    expect(keysOf(level, "path_corner").map(({ origin }) => origin)).toEqual(["-40 10 30", "-40 110 30"]);
  });

  test("has names of its own, and leaves others to the map", async () => {
    const { level, log } = await compile([instance("gate"), instance("gate", { _external_map_name: "west" })]);
    expect(keysOf(level, "func_door").map(({ targetname, target }) => [targetname, target])).toEqual([
      ["gate#1.door", "outside"],
      ["west.door", "outside"],
    ]);
    expect(keysOf(level, "trigger_once").map(({ target, killtarget }) => [target, killtarget])).toEqual([
      ["gate#1.door", "@all"],
      ["west.door", "@all"],
    ]);
    expect(ownWarnings(log)).toEqual([]);
  });

  test("overrides keys by name and by class, in nested prefabs too", async () => {
    const hall = mapText(
      [],
      [instance("../gate.map", { _external_map_name: "inner", "door.speed": 5, "door.wait": 1 })],
    );
    const keys = { "inner.door.speed": 50, "inner.door.targetname": "exit", "light.angle": "", "dor.lip": 1 };
    const { level, log } = await compile([instance("parts/hall.map", keys)], { "parts/hall.map": hall });
    expect(keysOf(level, "func_door")).toMatchObject([{ speed: "50", wait: "1", targetname: "exit" }]);
    expect([keysOf(level, "trigger_once")[0].target, keysOf(level, "light")[0].angle]).toEqual(["exit", undefined]);
    expect(ownWarnings(log)).toEqual([expect.stringMatching(/test\.map:\d+: .*"dor.lip" overrides nothing/)]);
  });

  test("becomes the entity that it names, and can take all the brushes as ericw-tools does", async () => {
    const keys = {
      _external_map_classname: "func_wall",
      targetname: "all",
      _external_map_entities: 0,
      origin: [9, 0, 0],
    };
    const { level } = await compile([instance("gate.map", keys)]);
    expect(level.entities.slice(3).map(({ keys }) => keys)).toEqual([{ classname: "func_wall", targetname: "all" }]);
    expect(paintedArea(level, "door", 1)).toBeGreaterThan(0);
    expect(level.models.bounds[6]).toBe(9);
  });
});

describe("a fault in a prefab", () => {
  const bad = mapText([], [entity("info_null", { origin: [0, 0, 9], target: "" }), entity("func_wall", {}, ["{\n}"])]);
  const lineOfInstance = roomMap([], [OUTSIDE]).split("\n").length;

  test("is given once, at its line and the instances'", async () => {
    const files = { "bad.map": bad, "outer.map": mapText([], [instance("bad.map")]) };
    const { log, level } = await compile([instance("outer.map"), instance("outer.map")], files);
    const via = `(in the instance at /game/maps/outer.map:4, in that at /game/maps/test.map:${lineOfInstance})`;
    expect(log.warnings.filter((warning) => warning.includes("this brush"))).toEqual([
      `/game/maps/bad.map:11: warning: this brush has no volume, so it is skipped; delete it and draw it again ${via}`,
    ]);
    expect(level.entities[3].line).toBe(lineOfInstance);
  });

  test.each([
    [{ "a.map": '{\n"classname" "worldspawn"\n{ oops' }, /a\.map:3: error: .*instance at .*test\.map:\d+\)/],
    [{ "a.map": mapText([box([0, 0, 0], [9, 9, 999999])]) }, /a\.map:3: error: .*beyond the limit.*instance at/],
    [
      { "a.map": mapText([], [instance("b.map")]), "b.map": mapText([], [instance("A.MAP")]) },
      /b\.map:6: error: a prefab includes itself: test\.map > a\.map > b\.map > a\.map/,
    ],
  ])("stops the compile with the chain of files", async (files, message) => {
    await expect(compile([instance("a.map")], files)).rejects.toThrow(message);
  });

  test.each([
    [8, 10, /more than \d+ entities: test\.map > 0\.map > 1\.map .* > 8\.map/],
    [40, 1, /nested more than 16 deep: test\.map > 0\.map/],
  ])("%i files that each place the next %i times are refused", async (depth, copies, message) => {
    const texts = Array.from({ length: depth }, (_, at) => mapText([], Array(copies).fill(instance(`${at + 1}.map`))));
    const files = Object.fromEntries([...texts, mapText([])].map((text, at) => [`${at}.map`, text]));
    await expect(compile([instance("0.map")], files)).rejects.toThrow(message);
  });

  test.each([
    [{ _external_map: "gone.map" }, /"gone.map" was not found/],
    [{ angle: 90 }, /rename the key to _external_map_angle/],
    [{ _external_map: "" }, /has no "_external_map"/],
    [{ _external_map_scale: "1 0 1" }, /a scale of 0/],
    [{ _external_map_angles: "north" }, /should be pitch, yaw and roll/],
  ])("%j gets a warning", async (keys, message) => {
    expect(ownWarnings((await compile([instance("gate.map", keys)])).log)).toEqual([expect.stringMatching(message)]);
  });
});

test("--emit-map writes a map that compiles to the same level, and replaces only its own file", () => {
  const turned = instance("gate.map", { origin: [64, 64, 0], _external_map_angle: 90, _external_map_scale: 2 });
  const folder = scratchFolder({ "main.map": roomMap([], [OUTSIDE, turned]), "gate.map": GATE });
  const run = (...args) => halfspace(folder, "compile", ...args, "--light", "none");
  expect([run("main.map", "--emit-map").status, run("main.map", "--emit-map").status]).toEqual([0, 0]);
  expect(readFileSync(join(folder, "main.flat.map"), "utf8")).not.toContain("_external_map");
  run("main.flat.map");
  const [whole, flat] = ["main", "main.flat"].map((name) =>
    readLevel(readFileSync(join(folder, `${name}.level`)), name),
  );
  expect([flat.vertices, flat.surfaces]).toEqual([whole.vertices, whole.surfaces]);
  expect(flat.entities.slice(1).map(({ keys }) => keys)).toEqual(whole.entities.slice(1).map(({ keys }) => keys));

  writeFileSync(join(folder, "main.flat.map"), GATE);
  expect(run("main.map", "--emit-map")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("would write over"),
  });
});
