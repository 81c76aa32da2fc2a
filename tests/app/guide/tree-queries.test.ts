import { expect, test } from "vitest";
import { countLeaves, leavesTouching, turnOf } from "../../../src/app/guide/tree-queries.ts";
import { leafAt } from "../../../src/world/point.ts";
import { vector } from "../../../src/world/vector.ts";
import { compileText } from "../../support/compile.ts";
import { box, roomMap, wedge } from "../../support/maps.ts";

const level = await compileText(roomMap([box([32, -64, 0], [64, 0, 64]), wedge([-96, 16, 0], [-16, 96, 80])]));
const along = (from, to, share) => vector(...from.map((value, axis) => value + share * (to[axis] - value)));

test("along any ray from the eye, the walk comes to nearer leaves first", () => {
  const leavesBelow = countLeaves(level);
  const eye = vector(-120, -90, 40);
  expect(leavesBelow(0)).toBe(level.leaves.count);
  for (const goal of [vector(120, 10, 20), vector(-30, 120, 10), vector(70, -60, 90)]) {
    const places = Array.from({ length: 101 }, (_, step) => along(eye, goal, step / 100));
    const turns = places.map((place) => turnOf(level, leavesBelow, eye, place));
    expect(turns[0]).toBe(0);
    expect(turns).toEqual(turns.toSorted((a, b) => a - b));
    expect(new Set(turns).size).toBe(new Set(places.map((place) => leafAt(level, place))).size);
  }
});

test("a box touches the leaf of every point in it, and a small one touches no other", () => {
  const touched = leavesTouching(level, Float64Array.of(-50, -30, 5, 50, 40, 70));
  for (let x = -50; x <= 50; x += 10) {
    for (let y = -30; y <= 40; y += 10)
      for (const z of [5, 40, 70]) expect(touched).toContain(leafAt(level, [x, y, z]));
  }
  expect(leavesTouching(level, Float64Array.of(40, -30, 20, 42, -28, 22))).toEqual([leafAt(level, [41, -29, 21])]);
});
