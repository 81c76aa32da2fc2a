import { describe, expect, test } from "vitest";
import { seededRandom } from "../../../src/geometry/random.ts";
import { POINT, STOPS_BODIES, STOPS_SIGHT, Sweep } from "../../../src/world/sweep.ts";
import { expectRefusedOrSound } from "../../support/binary.ts";
import { compileText, compileWithLog } from "../../support/compile.ts";
import { openFirst } from "../../support/imported.ts";
import { colorOn, light, lightAt } from "../../support/light.ts";
import { box, entity, roomMap } from "../../support/maps.ts";
import { allRows, cornersOf, facesOfCell, materialOf, middleOf, normalOf, openEdges, rowsOf } from "./probes.ts";

/** Each column is a list of x, y, z. The texture runs once over each two steps of the grid. */
function patch(columns, texture = "curve") {
  const points = columns.map(
    (column, i) => `( ${column.map((point, j) => `( ${point.join(" ")} ${i / 2} ${j / 2} )`).join(" ")} )`,
  );
  return `{\npatchDef2\n{\n${texture}\n( ${columns.length} ${columns[0].length} 0 0 0 )\n(\n${points.join("\n")}\n)\n}\n}`;
}

/** A hump over x from 64 to 192, whose height is the parabola `heightAt`. */
const PROFILE = [
  [64, 0],
  [128, 128],
  [192, 0],
];
const heightAt = (x) => 64 - (x - 128) ** 2 / 64;
const hump = (texture?, profile = PROFILE, ys = [-64, 0, 64]) =>
  patch(
    profile.map(([x, z]) => ys.map((y) => [x, y, z])),
    texture,
  );
const curveFaces = (level, model = 0) =>
  rowsOf(level.models.faces, model).filter((face) => materialOf(level, face).name === "curve");

function dropHeight(level, x, mask, size = POINT) {
  const sweep = new Sweep(level);
  sweep.run(Float64Array.of(x, 5, 150), Float64Array.of(x, 5, -50), size, mask);
  return sweep.end[2];
}

describe("a patch", () => {
  test.each([0.1, 1, 8])(
    "faces up, is within a _curve_error of %f, and has its texture where it says",
    async (error) => {
      const level = await compileText(roomMap([hump()], [], { _curve_error: error }));
      expect(curveFaces(level).length).toBeGreaterThanOrEqual(4);
      for (const face of curveFaces(level)) {
        const corners = cornersOf(level, level.faces, face);
        const [x, y, z] = middleOf(corners);
        expect(normalOf(level, level.faces.plane[face])[2]).toBeGreaterThan(0);
        expect(Math.abs(heightAt(x) - z) * normalOf(level, level.faces.plane[face])[2]).toBeLessThanOrEqual(error);
        const m = level.surfaces.mapping.subarray(8 * face);
        const texel = [0, 4].map((at) => (((m[at] * x + m[at + 1] * y + m[at + 2] * z + m[at + 3]) % 64) + 64) % 64);
        expect(texel).toEqual([(x - 64) / 2, (y + 64) / 2].map((value) => expect.closeTo(value, 2)));
      }
    },
  );

  test.each([
    ["curve", true, true],
    ["common/playerclip", true, false],
    ["common/nodraw", false, false],
  ])("of %s stops bodies: %s, and shots: %s", async (texture, stopsBodies, stopsShots) => {
    const level = await compileText(roomMap([hump(texture)]));
    for (let x = 72; x < 190; x += 4) {
      expect(Math.abs(dropHeight(level, x, STOPS_BODIES) - (stopsBodies ? heightAt(x) : 0))).toBeLessThan(1.5);
      expect(Math.abs(dropHeight(level, x, STOPS_SIGHT) - (stopsShots ? heightAt(x) : 0))).toBeLessThan(1.5);
    }
  });

  test("makes no cell, and is listed only by the cell that it stands in", async () => {
    const wall = box([-64, -256, 0], [-48, 256, 192]);
    const level = await compileText(roomMap([wall, hump()], [entity("info_null", { origin: [-128, 0, 64] })]));
    const counts = allRows(level.cells).map(
      (cell) => facesOfCell(level, cell).filter((face) => curveFaces(level).includes(face)).length,
    );
    expect(counts.sort()).toEqual([0, curveFaces(level).length]);
  });

  test("moves with its entity", async () => {
    const level = await compileText(roomMap([], [entity("func_door", {}, [hump()])]));
    expect([curveFaces(level).length, curveFaces(level, 1).length > 4]).toEqual([0, true]);
  });

  test("casts a shadow, and its light runs on across its facets", async () => {
    const { level } = await compileWithLog(
      roomMap([hump()], [light([128, 0, 180], { light: 300, delay: 3, _anglescale: 1 })], { _curve_error: 8 }),
      { light: "fast" },
    );
    expect([lightAt(level, [128, 0, 0]), lightAt(level, [-64, 0, 0]) > 50]).toEqual([0, true]);
    const seen = new Map();
    for (const face of curveFaces(level)) {
      for (const [x, , z] of cornersOf(level, level.faces, face)) {
        const value = colorOn(level, level.faces.surface[face], [x, 0, z])[0];
        if (z > 1) expect(Math.abs(value - (seen.get(x) ?? value))).toBeLessThan(6);
        seen.set(x, value);
      }
    }
  });

  test("with no area, or no texture coordinates, gets a warning", async () => {
    const line = hump("curve", PROFILE, [0, 0, 0]);
    const bare = hump().replace(/ [\d.]+ [\d.]+ \)(?= [()])/g, " 0 0 )");
    const { log } = await compileWithLog(roomMap([line, bare]));
    expect(log.warnings.slice(0, 2)).toEqual([
      expect.stringMatching(/no area/),
      expect.stringMatching(/texture coordinates/),
    ]);
  });

  test("with seeded damage is refused, or gives a sound level", () =>
    expectRefusedOrSound(80, (seed) => {
      const random = seededRandom(seed);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const words = hump().split(" ");
      for (let edits = 0; edits < 2; edits++) {
        words[Math.floor(random() * words.length)] = pick(["0", "64", "-1", "4", "1e9", "1e300", "nan", "0.001", ")"]);
      }
      return openFirst({ "/a.map": roomMap([words.join(" ")]) });
    }));
});

describe("patches that share an edge", () => {
  /** A lens: closed, so that every edge must have a partner. The lid is much more curved than the bowl. */
  const grid = (height, xs = [-64, 0, 64], bows = [0, 12, 0], bulges = [0, 1, 0]) =>
    xs.map((x, i) => [-1, 0, 1].map((y) => [x + 128, y * (48 + bows[i]), 96 + (y === 0 ? height * bulges[i] : 0)]));
  const bowl = patch(grid(-8).reverse());

  test("leave no crack, though one needs more steps", async () => {
    const level = await compileText(roomMap([patch(grid(256)), bowl]));
    expect([curveFaces(level).length > 64, openEdges(level)]).toEqual([true, []]);
  });

  test("leave no crack, though one has had columns added", async () => {
    const halved = grid(256, [-64, -32, 0, 32, 64], [0, 6, 6, 6, 0], [0, 0.5, 0.5, 0.5, 0]);
    expect(openEdges(await compileText(roomMap([patch(halved), bowl])))).toEqual([]);
  });
});
