import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { guideStop } from "../../src/game/entities/guide-stop.ts";
import { STOP_CLASS, STOP_KEYS, STOP_SHOWS, STOP_SWITCHES } from "../../src/level/guide.ts";
import { MAX_STOPS, readGuideStops } from "../../src/level/guide-stops.ts";
import { projectPath } from "../../tools/node/project.ts";
import { compileText, compileWithLog } from "../support/compile.ts";
import { box, entity, mapText, playerStart, room } from "../support/maps.ts";

/** A room with a wall across its middle, which leaves a gap at y > 128. */
const mapOf = (...entities) =>
  mapText(
    [...room([-256, -256, 0], [256, 256, 128]), box([-8, -256, 0], [8, 128, 128])],
    [playerStart([-200, 0, 24]), ...entities],
  );
const stop = (keys) => entity(STOP_CLASS, { origin: [-100, 0, 50], title: "T", text: "Words.", ...keys });
const corner = (targetname, target, origin) => entity("path_corner", { targetname, target, origin });
const withEntities = (level, list) => ({ ...level, entities: list.map((keys, line) => ({ keys, line, model: -1 })) });

test("stops follow their targets and then the map, and the eye flies only where no wall is in the way", async () => {
  const { level, log } = await compileWithLog(
    mapOf(
      stop({ targetname: "b", origin: [100, 0, 50], angle: 90, show: "Cells", text: "One.\\n\\n<b>Two</b>." }),
      stop({ targetname: "a", target: "gap", angles: "10 20 0", figures: "nodes, time" }),
      corner("gap", "b", [0, 200, 50]),
      stop({}),
      stop({ origin: [-50, 50, 50] }),
    ),
  );
  expect(log.warnings.filter((line) => !line.includes("texture"))).toEqual([]);
  expect(readGuideStops(level)).toMatchObject([
    { name: "a", pitch: 10, yaw: 20, figures: ["nodes", "time"], route: [[0, 200, 50]] },
    { name: "b", pitch: 0, yaw: 90, show: "cells", text: ["One.", "<b>Two</b>."], route: undefined },
    { name: "3", show: "plain", switch: "none", figures: ["faces", "time"], route: [] },
    { name: "4", route: undefined },
  ]);
});

test.each([
  ['"windoes"', 'show cannot be "windoes"; did you mean "windows"?', stop({ show: "windoes" })],
  ['"pvs"', 'switch cannot be "pvs"; use one of none, culling', stop({ switch: "pvs" })],
  ['"faces noeds"', 'figures cannot be "noeds"; did you mean "nodes"?', stop({ figures: "faces noeds" })],
  ['"1 2"', "orbit must be 3 numbers", stop({ orbit: "1 2" })],
  ['"0 0 50"', "is inside a wall", stop({ origin: [0, 0, 50] })],
  ['"nobody"', "which names nothing", stop({ focus: "nobody" })],
  ['"door"', "the map has no func_door", stop({ show: "door" })],
  ['"entity"', "needs a path", stop({ show: "entity" })],
  ['"target" "c"', "leads to no stop", stop({ target: "c" }) + corner("c", "c", [-50, 0, 50])],
  ['"target" "a"', "comes earlier", stop({ targetname: "a", target: "b" }) + stop({ targetname: "b", target: "a" })],
  [
    '"target" "c"',
    "through a wall",
    stop({ target: "c" }) + corner("c", "b", [50, 0, 50]) + stop({ targetname: "b", origin: [99, 0, 50] }),
  ],
])("the mistake at %s is reported on its line: %s", async (written, problem, entities) => {
  const text = mapOf(entities);
  const line = 1 + text.split("\n").findIndex((row) => row.includes(written));
  const { log } = await compileWithLog(text);
  const warnings = log.warnings.filter((warning) => !warning.includes("texture"));
  expect(warnings).toEqual([expect.stringContaining(problem)]);
  expect(warnings[0]).toContain(`test.map:${line}: warning: `);
});

test("whatever its keys and wiring, each stop is read once, with sound values", async () => {
  const level = await compileText(mapOf());
  const words = ["", "a", "b", "c", "__proto__", "constructor", "1e99 0 0", "NaN", "1 2 3", "tree", "freeze", "\\n"];
  const keys = fc.dictionary(fc.constantFrom(...Object.keys(STOP_KEYS), "origin", "angle"), fc.constantFrom(...words));
  const entities = fc.array(fc.tuple(fc.constantFrom(STOP_CLASS, "path_corner"), keys), { maxLength: 8 });
  const property = fc.property(entities, (pairs) => {
    const list = pairs.map(([classname, own]) => ({ ...own, classname }));
    const stops = readGuideStops(withEntities(level, list));
    const wanted = [...list.keys()].filter((at) => list[at].classname === STOP_CLASS);
    expect(stops.map((each) => each.entity).sort()).toEqual(wanted);
    for (const { origin, pitch, yaw, orbit, show, switch: stage } of stops) {
      expect([...origin, pitch, yaw, ...orbit].filter(Number.isFinite)).toHaveLength(8);
      expect(Object.hasOwn(STOP_SHOWS, show) && Object.hasOwn(STOP_SWITCHES, stage)).toBe(true);
    }
  });
  fc.assert(property, { seed: 22, numRuns: 300 });

  const said = [];
  const crowd = Array(MAX_STOPS + 1).fill({ classname: STOP_CLASS, origin: "-99 0 50", title: "T", text: "W" });
  const stops = readGuideStops(withEntities(level, crowd), (_entity, _key, problem) => said.push(problem));
  expect([stops.length, said]).toEqual([MAX_STOPS, [expect.stringContaining("at most 100 stops")]]);
});

const manual = readFileSync(projectPath("docs/guided-tour.md"), "utf8");

test("the manual's tables say what is declared", () => {
  const rowsUnder = (heading) => {
    const table = manual.split(/\n\n/).find((block) => block.replace(/ +/g, " ").startsWith(`| ${heading} |`));
    const cellsOf = (row) =>
      row
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim().replaceAll("`", ""));
    return table.split("\n").slice(2).map(cellsOf);
  };
  const keys = Object.entries(guideStop.keys).map(([name, key]) => [name, key.fallback, key.description]);
  expect(rowsUnder("Key")).toEqual(keys);
  expect(rowsUnder("`show`")).toEqual(Object.entries(STOP_SHOWS));
  expect(rowsUnder("`switch`")).toEqual(Object.entries(STOP_SWITCHES));
});

test("the manual's example compiles with no warning about it", async () => {
  const [, stops] = /```text\n(\{.*?)```/s.exec(manual);
  const { level, log } = await compileWithLog(readFileSync(projectPath("maps/lesson.map"), "utf8") + stops);
  expect(log.diagnostics.filter((line) => /stop|tour/.test(line))).toEqual([]);
  expect(readGuideStops(level).map(({ name, route }) => [name, route])).toEqual([
    ["start", []],
    ["above", undefined],
  ]);
});
