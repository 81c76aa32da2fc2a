import { beforeAll, describe, expect, test } from "vitest";
import type { TreeStats } from "../../../src/compiler/geometry/build.ts";
import { SPLITTER_RULES } from "../../../src/compiler/geometry/options.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { addScaled, cross, dot, length, normalize, subtract } from "../../../src/geometry/vector.ts";
import { Contents, type Level } from "../../../src/level/level.ts";
import { validateLevel } from "../../../src/level/validate.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { cellAt, contentsAt, leafAt } from "../../../src/world/point.ts";
import { compileText, compileWithLog } from "../../support/compile.ts";
import { generateMap } from "../../support/maps.ts";
import {
  allRows,
  areaOf,
  castThroughCells,
  cornersOf,
  facesOfCell,
  heightOf,
  middleOf,
  normalOf,
  openEdges,
  RawBrushes,
  rowsOf,
} from "./probes.ts";
import { shakenMap, splinterMap, terrainMap, turnedMap } from "./rough-maps.ts";

const CASES = [
  ...[1, 2, 3].map((seed) => ({ name: `rooms ${seed}`, map: generateMap(seed), options: {} })),
  ...SPLITTER_RULES.slice(1).map((splitter) => ({
    name: splitter,
    map: generateMap(4, [2, 2, 1]),
    options: { splitter },
  })),
  { name: "least depth", map: generateMap(5, [2, 2, 2]), options: { balance: 1, effort: 1 } },
  { name: "most effort", map: generateMap(6, [2, 2, 1]), options: { balance: 0, effort: 5 } },
  ...[1e-5, 1e-3].map((noise) => ({ name: `shaken by ${noise}`, map: shakenMap(7, noise), options: {} })),
  ...[1, 2].map((seed) => ({ name: `turned ${seed}`, map: turnedMap(seed), options: {} })),
  ...[0.02, 0.5, 60].map((relief, seed) => ({ name: `relief ${relief}`, map: terrainMap(seed, relief), options: {} })),
  ...[1, 2].map((seed) => ({ name: `splinters ${seed}`, map: splinterMap(seed), options: {} })),
];

describe.each(CASES)("$name", ({ map, options }) => {
  const raw = new RawBrushes(map.text);
  let level: Level;
  let stats: TreeStats;
  beforeAll(async () => {
    ({ level, stats } = await compileWithLog(map.text, options));
  });

  function rays(count: number) {
    const random = seededRandom(1);
    return Array.from({ length: count }, (_, index) => {
      const from = map.eyes[index % map.eyes.length];
      return { from, direction: normalize([random() - 0.5, random() - 0.5, random() - 0.5]), share: random() };
    });
  }

  function beside(plane, corners, height) {
    const middle = middleOf(corners);
    return addScaled(middle, normalOf(level, plane), height - heightOf(level, plane, middle));
  }

  test("is sealed and valid", () => {
    expect(stats.leaked).toBe(false);
    expect(() => validateLevel(level)).not.toThrow();
  });

  test("a leaf's contents are what a brute-force test of the brushes says, in view and just inside walls", () => {
    const points = rays(250).flatMap(({ from, direction, share }) => {
      const reach = raw.cast(from, direction, 0);
      return [reach * share, reach - 0.5, reach + 0.5].map((along) => addScaled(from, direction, along));
    });
    const judged = points.filter((point) => raw.contentsAt(point, 0.05) !== undefined);
    expect(judged.length).toBeGreaterThan(500);
    expect(judged.filter((point) => contentsAt(level, point) !== raw.contentsAt(point, 0.05))).toEqual([]);
  });

  test("a ray through the portals meets a face where it meets the brushes", () => {
    const wrong = rays(200).filter(({ from, direction }) => {
      const reach = castThroughCells(level, cellAt(level, from), from, direction);
      return !(reach >= raw.cast(from, direction, 0.1) && reach <= raw.cast(from, direction, -0.05));
    });
    expect(wrong).toEqual([]);
  });

  test("every portal joins the cells on its two sides", () => {
    const wrong = allRows(level.portals).filter((portal) => {
      const corners = cornersOf(level, level.portals, portal);
      const plane = level.portals.plane[portal];
      if (areaOf(corners) < 16 || raw.contentsAt(middleOf(corners), 0.1) !== Contents.Empty) return false;
      const cells = [1e-5, -1e-5].map((height) => cellAt(level, beside(plane, corners, height)));
      return cells[0] !== level.portals.cells[2 * portal] || cells[1] !== level.portals.cells[2 * portal + 1];
    });
    expect(wrong).toEqual([]);
  });

  test("the faces are watertight", () => {
    expect(openEdges(level)).toEqual([]);
  });

  test("each face is flat on its node, convex, and listed by the cell before it", () => {
    const faults = allRows(level.nodes).flatMap((node) =>
      rowsOf(level.nodes.faces, node).flatMap((face) => {
        const plane = level.faces.plane[face];
        const normal = normalOf(level, plane);
        const corners = cornersOf(level, level.faces, face);
        const isDent = (corner, at) => {
          const [before, after] = [corners.at(at - 1), corners[(at + 1) % corners.length]];
          const chord = subtract(after, before);
          return dot(cross(subtract(corner, before), chord), normal) < -0.06 * length(chord);
        };
        const cell = areaOf(corners) > 64 ? cellAt(level, beside(plane, corners, 1e-5)) : -1;
        return [
          plane >> 1 !== level.nodes.plane[node] >> 1 && "off its node",
          corners.some((corner) => Math.abs(heightOf(level, plane, corner)) > 0.05) && "bent",
          corners.some(isDent) && "dented",
          cell >= 0 && !facesOfCell(level, cell).includes(face) && "not listed",
        ].flatMap((fault) => (fault ? `face ${face} is ${fault}` : []));
      }),
    );
    expect(faults).toEqual([]);
  });

  test("a point just inside a wall is in one of its leaf's brushes", () => {
    const points = rays(200).map(({ from, direction }) => addScaled(from, direction, raw.cast(from, direction, -0.1)));
    const isHeld = (point) =>
      rowsOf(level.leaves.brushes, leafAt(level, point)).some((row) =>
        rowsOf(level.brushes.sides, level.leafBrushes.brush[row]).every(
          (side) => heightOf(level, level.sides.plane[side], point) < 0,
        ),
      );
    expect(points.filter((point) => !isHeld(point))).toEqual([]);
  });
});

test("the same map gives the same bytes", async () => {
  const { text } = generateMap(9);
  const [first, second] = [writeLevel(await compileText(text)), writeLevel(await compileText(text))];
  expect(Buffer.compare(first, second)).toBe(0);
});

test("balance trades splits for depth, and the weighed choice beats every baseline", async () => {
  const { text } = generateMap(10, [4, 3, 2]);
  const statsOf = async (options) => (await compileWithLog(text, options)).stats;
  const [fewest, weighed, shallowest] = await Promise.all([0, 0.5, 1].map((balance) => statsOf({ balance })));
  expect(fewest.splits).toBeLessThan(shallowest.splits);
  expect(shallowest.meanDepth).toBeLessThan(fewest.meanDepth);
  for (const splitter of SPLITTER_RULES.slice(1)) {
    const baseline = await statsOf({ splitter });
    expect(weighed.worldNodes).toBeLessThan(baseline.worldNodes);
    expect(weighed.meanDepth).toBeLessThan(baseline.meanDepth);
  }
});
