import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/geometry/random.ts";
import { Contents } from "../../src/level/level.ts";
import { NONE } from "../../src/level/tables.ts";
import { cellAt, contentsAt } from "../../src/world/point.ts";
import { isInSight, POINT, SKIN, Sweep } from "../../src/world/sweep.ts";
import { depthInBrushes } from "../game/support.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, generateMap, prism, roomMap } from "../support/maps.ts";

const CUBE = [-16, -16, -16, 16, 16, 16];

describe("a point", () => {
  it("is in the contents of the brush round it, and in no cell outside the map", async () => {
    const level = await compileText(roomMap([box([64, 64, 0], [128, 128, 32], "*lava")]));
    expect(contentsAt(level, [0, 0, 64])).toBe(Contents.Empty);
    expect(contentsAt(level, [96, 96, 16])).toBe(Contents.Lava);
    expect(contentsAt(level, [0, 0, -8])).toBe(Contents.Solid);
    expect(cellAt(level, [0, 0, 64])).not.toBe(NONE);
    expect(cellAt(level, [0, 0, 999])).toBe(NONE);
  });
});

describe("a box sweep", () => {
  it("stops a skin short of a wall, for any size of box", async () => {
    const sweep = new Sweep(await compileText(roomMap()));
    for (const reach of [0, 1, 16, 70]) {
      sweep.run([0, 0, 96], [1000, 0, 96], [-3, -reach, -reach, reach, reach, reach]);
      expect(sweep.end[0]).toBeCloseTo(256 - reach - SKIN, 9);
      expect([...sweep.normal].map((part) => part + 0)).toEqual([-1, 0, 0]);
    }
  });

  it("meets the tip of a sharp wedge with its face, and passes close by it", async () => {
    const spike = [100, 0, 200, 10, 200, -10];
    const outline = [0, 2, 4].map((at) => spike.slice(at, at + 2));
    const sweep = new Sweep(await compileText(roomMap([prism(outline, 0, 192)])));
    expect(sweep.run([0, 0, 64], [150, 0, 64], CUBE).end[0]).toBeCloseTo(84 - SKIN, 9);
    expect(sweep.run([83, -100, 64], [83, 100, 64], CUBE).fraction).toBe(1);
  });

  it("slides along a floor that it touches exactly, over the seams between brushes", async () => {
    const tiles = [-2, -1, 0, 1].map((i) => box([64 * i, -64, 0], [64 * i + 64, 64, 8]));
    const sweep = new Sweep(
      await compileText(roomMap([], [entity("func_detail", {}, tiles), entity("light", { origin: [0, 0, 99] })])),
    );
    expect(sweep.run([-100, 0, 24], [100, 0, 24], CUBE).fraction).toBe(1);
    expect(sweep.run([-16.01, 0, 24.04], [-15.98, 0, 20], CUBE).normal[2]).toBe(1);
  });

  it("does not let a point through the seam between two brushes", async () => {
    const halves = [box([100, -256, 0], [108, 0, 192]), box([100, 0, 0], [108, 256, 192])];
    const sweep = new Sweep(await compileText(roomMap(halves)));
    expect(sweep.run([0, 0, 64], [200, 0, 64]).end[0]).toBeCloseTo(100 - SKIN, 9);
  });

  it("is stopped by clip brushes, which hide nothing", async () => {
    const sweep = new Sweep(await compileText(roomMap([box([100, -256, 0], [108, 256, 192], "clip")])));
    expect(sweep.run([0, 0, 64], [200, 0, 64], CUBE).contents).toBe(Contents.Clip);
    expect(isInSight(sweep, [0, 0, 64], [200, 0, 64])).toBe(true);
    expect(isInSight(sweep, [0, 0, 64], [300, 0, 64])).toBe(false);
  });

  it("meets a brush model where that stands now, and other boxes", async () => {
    const sweep = new Sweep(
      await compileText(roomMap([], [entity("func_wall", {}, [box([100, -8, 0], [108, 8, 99])])])),
    );
    sweep.run([0, 0, 64], [200, 0, 64], CUBE);
    expect(sweep.againstModel(1, [0, 100, 0])).toBe(false);
    expect(sweep.againstModel(1, [20, 0, 0])).toBe(true);
    expect(sweep.end[0]).toBeCloseTo(104 - SKIN, 9);
    expect(sweep.againstBox(CUBE, [190, 0, 64])).toBe(false);
    expect(sweep.againstBox(CUBE, [10, 0, 64])).toBe(false);
    expect(sweep.againstBox(CUBE, [80, 20, 64])).toBe(true);
    expect(sweep.end[0]).toBeCloseTo(48 - SKIN, 9);
  });

  it.each([1, 2, 3])("agrees with a test of every brush along its way, on generated map %i", async (seed) => {
    const { text, max } = generateMap(seed, [2, 2, 2]);
    const level = await compileText(text);
    const sweep = new Sweep(level);
    const random = seededRandom(seed);
    let hits = 0;
    for (let trial = 0; trial < 400; trial++) {
      const [from, to] = [0, 1].map(() => max.map((size) => size * random()));
      const size = trial % 4 === 0 ? POINT : [-1, -1, -1, 1, 1, 1].map((sign) => sign * 30 * random());
      const depthAt = (share) =>
        depthInBrushes(
          level,
          from.map((value, axis) => value + share * (to[axis] - value)),
          size,
        );
      sweep.run(from, to, size);
      expect(sweep.startsInside).toBe(depthAt(0) > 0.001);
      if (sweep.startsInside) continue;
      const depths = Array.from({ length: 41 }, (_, i) => depthAt((i / 40) * sweep.fraction));
      expect(Math.max(...depths)).toBeLessThan(0.001);
      if (sweep.fraction === 1) continue;
      expect(depths[40]).toBeGreaterThan(-4 * SKIN);
      hits++;
    }
    expect(hits).toBeGreaterThan(100);
  });
});
