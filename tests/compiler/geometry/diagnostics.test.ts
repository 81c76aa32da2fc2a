import { describe, expect, test } from "vitest";
import { distance } from "../../../src/geometry/vector.ts";
import { Contents } from "../../../src/level/level.ts";
import { validateLevel } from "../../../src/level/validate.ts";
import { cellAt, contentsAt } from "../../../src/world/point.ts";
import { compileWithLog } from "../../support/compile.ts";
import { box, boxWithHole, entity, mapText, playerStart, prism, room, roomMap, wedge } from "../../support/maps.ts";
import { allRows, paintedArea, RawBrushes } from "./probes.ts";
import { shakenMap } from "./rough-maps.ts";

const CRATE = box([64, 64, 0], [128, 128, 64], "crate");
const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split("\n").length;
const editLines = (brush, edit) => edit(brush.split("\n")).join("\n");

async function compile(text) {
  const { level, stats, log } = await compileWithLog(text);
  validateLevel(level);
  return { level, stats, said: log.diagnostics.filter((line) => !/checkerboard|palette/.test(line)) };
}

describe("a bad brush", () => {
  test.each([
    ["is open", editLines(CRATE, (lines) => lines.toSpliced(2, 1))],
    ["has no volume", editLines(CRATE, (lines) => lines.toSpliced(1, 0, box([0, 0, 0], [32, 32, 32]).split("\n")[2]))],
    ["has no volume", box([64, 64, 8], [128, 128, 8.001], "crate")],
  ])("that %s is named by its line and skipped", async (fault, brush) => {
    const text = roomMap([brush]);
    const { level, said } = await compile(text);
    expect(said).toEqual([expect.stringContaining(`test.map:${lineOf(text, brush)}: warning: this brush ${fault}`)]);
    expect([level.brushes.count, level.faces.count]).toEqual([6, 6]);
  });

  test.each([
    ["repeats the plane", CRATE.split("\n")[1].replace("crate", "extra")],
    ["lie on one line", "( 0 0 0 ) ( 1 1 1 ) ( 2 2 2 ) extra 0 0 0 1 1"],
  ])("loses only a side of which it can be said: %s", async (fault, side) => {
    const text = roomMap([editLines(CRATE, (lines) => lines.toSpliced(-1, 0, side))]);
    const { level, said } = await compile(text);
    expect(said).toEqual([expect.stringMatching(`test.map:${lineOf(text, side)}: .*${fault}`)]);
    expect(paintedArea(level, "crate")).toBe(5 * 64 * 64);
  });

  test("has texture axes that run along its normal replaced", async () => {
    const top = editLines(CRATE, (lines) =>
      lines.with(6, lines[6].replace("0 0 0 1 1", "[ 1 0 0 0 ] [ 0 0 1 0 ] 0 1 1")),
    );
    const text = roomMap([top]);
    const { said } = await compile(text);
    expect(said).toEqual([expect.stringMatching(`test.map:${lineOf(text, "[ 1 0 0")}: .*texture axes`)]);
  });

  test("takes its entity with it if it is the only one", async () => {
    const { level, said } = await compile(roomMap([], [entity("func_door", {}, [box([0, 0, 0], [9, 9, 0.001])])]));
    expect(said[1]).toContain("func_door has no usable brush");
    expect([level.entities.length, level.models.count]).toEqual([2, 1]);
  });
});

describe("a leak", () => {
  const WALLS = room([-256, -256, 0], [256, 256, 192]);
  const holed = (width) => [
    ...WALLS.toSpliced(1, 1),
    ...boxWithHole(
      [256, -272, -16],
      [272, 272, 208],
      [
        [256, 200, 100],
        [272, 200 + width, 110],
      ],
    ),
  ];

  test("names the nearest entity and the gap, and leaves a short trail through open space", async () => {
    const lamp = entity("light", { origin: [100, 0, 100] });
    const text = mapText([...holed(2), box([150, -100, 0], [170, 150, 192])], [playerStart([-200, -200, 24]), lamp]);
    const { level, stats, said } = await compile(text);
    expect(said).toEqual([
      expect.stringContaining(`test.map:${lineOf(text, lamp)}: warning: the map leaks: the light`),
    ]);
    expect(
      distance(
        said[0]
          .match(/gap near \((.*?)\)/)[1]
          .split(" ")
          .map(Number),
        [264, 201, 105],
      ),
    ).toBeLessThan(40);

    const trail = allRows(level.leakTrail).map((row) => [...level.leakTrail.position.subarray(3 * row, 3 * row + 3)]);
    const legs = trail.slice(1).map((to, at) => ({ from: trail[at], to, length: distance(trail[at], to) }));
    const raw = new RawBrushes(text);
    for (const { from, to, length } of legs) {
      expect(
        raw.cast(
          from,
          to.map((value, axis) => (value - from[axis]) / length + 1e-12),
          0,
        ),
      ).toBeGreaterThan(length);
    }
    expect(trail[0]).toEqual([100, 0, 100]);
    expect(trail.at(-1)[0]).toBeGreaterThan(272);
    // Round the end of the inner wall and straight out is 320.
    expect(legs.reduce((sum, { length }) => sum + length, 0)).toBeLessThan(380);
    expect(stats.leaked).toBe(true);
    expect(Math.min(cellAt(level, [0, 0, 24]), cellAt(level, [0, 0, 900]))).toBeGreaterThanOrEqual(0);
  });

  test("is not made by a hairline, an entity in a wall or a brush entity outside", async () => {
    const others = [entity("light", { origin: [0, 0, -8] }), entity("func_wall", { origin: [900, 0, 0] }, [CRATE])];
    const { level, stats, said } = await compile(mapText(holed(0.05), [playerStart([0, 0, 24]), ...others]));
    expect([stats.leaked, level.leakTrail.count, contentsAt(level, [0, 0, 900])]).toEqual([false, 0, Contents.Solid]);
    expect(said).toEqual([expect.stringMatching(/note: a hairline gap near \(2[5-8]. 20. 10.\)/)]);
  });

  test.each([3, 8, 12])("is not made by a thin leaf that runs through a wall off the grid (seed %i)", async (seed) => {
    const { stats, said } = await compile(shakenMap(seed, 0.01).text);
    expect([stats.leaked, said]).toEqual([false, []]);
  });

  test("is made by a wall of detail", async () => {
    const { stats } = await compile(
      mapText(WALLS.slice(1), [playerStart([0, 0, 24]), entity("func_detail", {}, [WALLS[0]])]),
    );
    expect(stats.leaked).toBe(true);
  });

  test("is blamed on an entity that stands outside", async () => {
    const { said } = await compile(roomMap([], [entity("light", { origin: [0, 0, 400] })]));
    expect(said).toEqual([expect.stringMatching(/light at \(0 0 400\) is open to the void; move it/)]);
  });
});

test.each([
  [box([8, 8, 0], [40, 40, 8]), true],
  [box([8, 8, 0], [40, 40, 8], "clip"), true],
  [box([16, -16, 0], [40, 40, 80]), false],
  [box([8, 8, 0], [40, 40, 8], "*water"), false],
  [wedge([17, -16, 0], [81, 16, 8]), false],
])("a player start is stuck only if its box is in a brush (%#)", async (brush, isStuck) => {
  const text = roomMap([brush]);
  const stuck = expect.stringContaining(`stuck in the brush on line ${lineOf(text, brush)}`);
  expect((await compile(text)).said).toEqual(isStuck ? [stuck] : []);
});

describe("at the limits", () => {
  const circle = (sides, radius) =>
    Array.from({ length: sides }, (_, at) => [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * at) / sides)));

  test.each([
    ["nothing", mapText([])],
    ["only a start", mapText([], [playerStart([0, 0, 0])])],
    ["only a brush", mapText([CRATE])],
    ["a start inside its only brush", mapText([CRATE], [playerStart([96, 96, 32])])],
  ])("a map of %s has a node and somewhere to be", async (_, text) => {
    const { level } = await compile(text);
    expect(level.nodes.count).toBeGreaterThan(0);
    expect(cellAt(level, [0, 0, 100])).toBeGreaterThanOrEqual(0);
  });

  test("a room may span the whole range of coordinates", async () => {
    const text = mapText(room([-131000, -131000, -131000], [131000, 131000, 131000]), [playerStart([0, 0, 0])]);
    expect((await compile(text)).stats).toMatchObject({ worldFaces: 6, leaked: false });
  });

  test.each([
    [/beyond the limit of ±131072/, box([140000, 0, 0], [140064, 64, 64])],
    [/beyond the limit of ±131072/, box([1e9, 0, 0], [1e9 + 64, 64, 64])],
    [/beyond the limit of ±131072/, box([0, 0, 0], [5e6, 64, 64])],
    [/1026 sides and the limit is 1024/, prism(circle(1024, 200), 100, 150)],
  ])("a brush is refused: %s", async (reason, brush) => {
    const text = roomMap([brush]);
    await expect(compile(text)).rejects.toMatchObject({
      place: { line: lineOf(text, brush) },
      reason: expect.stringMatching(reason),
    });
  });

  test("a brush of a thousand sides is a chain of nodes, a round face and a round portal", async () => {
    const walls = room([-5000, -5000, 0], [5000, 5000, 500]);
    const text = mapText([...walls, prism(circle(1000, 4000), 100, 150, "*water")], [playerStart([0, 0, 24])]);
    const { level } = await compile(text);
    expect(paintedArea(level, "*water") / (2 * (2 * Math.PI * 4000 * (4000 + 50)))).toBeCloseTo(1, 3);
  });
});
