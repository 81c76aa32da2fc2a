import { describe, expect, it } from "vitest";
import { Paths } from "../../src/world/paths.ts";
import { Route } from "../../src/world/route.ts";
import { isInSight, Sweep } from "../../src/world/sweep.ts";
import { vector } from "../../src/world/vector.ts";
import { hallMap, partition } from "../game/support.ts";
import { compileText } from "../support/compile.ts";
import { generateMap } from "../support/maps.ts";

const RULES = { range: 5000, doorCost: Number.POSITIVE_INFINITY, narrowest: 0 };

function routeBetween(level, source, place, rules = {}, closed = new Uint8Array(level.portals.count)) {
  const paths = new Paths(level, closed, { ...RULES, ...rules });
  const route = new Route(level);
  paths.spreadFrom(vector(...source));
  return paths.routeTo(route, vector(...place)) ? route : null;
}

describe("the shortest path through portals", async () => {
  const level = await compileText(hallMap(partition()));

  it("is straight through a doorway in line", () => {
    const route = routeBetween(level, [0, -20, 64], [600, 20, 64]);
    expect(route.count).toBe(2);
    expect(route.length).toBeCloseTo(Math.hypot(600, 40));
  });

  it("bends at the jambs of a doorway off the line", () => {
    const route = routeBetween(level, [156, 348, 64], [488, 248, 64]);
    expect(route.length).toBeCloseTo(Math.hypot(100, 300) + 32 + Math.hypot(200, 200), 3);
    expect([...route.points[route.count - 2]]).toEqual([256, 48, 64]);
  });

  it("is not found past a closed portal, a narrow gap or its range", () => {
    const ends = [level, [0, 0, 64], [600, 0, 64]];
    const closed = new Uint8Array(level.portals.count).fill(1);
    expect(routeBetween(...ends, {}, closed)).toBeNull();
    expect(routeBetween(...ends, { doorCost: 100 }, closed).doors).toBeGreaterThan(0);
    expect(routeBetween(...ends, { narrowest: 100 })).toBeNull();
    expect(routeBetween(...ends, { range: 200 })).toBeNull();
  });

  it.each([1, 2, 3])("passes through no wall on generated map %i", async (seed) => {
    const { text, eyes } = generateMap(seed, [3, 3, 1]);
    // Portals do not go round detail, so all of this map is made structural.
    const structural = await compileText(text.replace("func_detail", "func_group"));
    const sweep = new Sweep(structural);
    const routes = eyes.flatMap((from) => eyes.map((to) => routeBetween(structural, from, to))).filter(Boolean);
    expect(routes.filter(({ count }) => count > 2).length).toBeGreaterThan(10);
    for (const { points, count } of routes) {
      for (let i = 1; i < count; i++) {
        // A route runs along walls, so some line within two units of each stretch must be clear.
        const shifts = [-2, 0, 2].flatMap((x) => [-2, 0, 2].flatMap((y) => [-2, 0, 2].map((z) => [x, y, z])));
        const near = (point) => shifts.map((shift) => point.map((value, axis) => value + shift[axis]));
        expect(near(points[i - 1]).some((from) => near(points[i]).some((to) => isInSight(sweep, from, to)))).toBe(true);
      }
    }
  });
});
