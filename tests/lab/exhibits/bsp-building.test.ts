import { expect, test } from "vitest";
import { SPLITTER_RULES } from "../../../src/compiler/geometry/options.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { backToFront, buildPlanTree, measure } from "../../../src/lab/exhibits/bsp-building.ts";
import { TREE_PLANS } from "../../../src/lab/exhibits/floor-plans.ts";

/** How far along the ray it crosses a wall, if it does. */
function crossing(eye, [dx, dy], [[ax, ay], [bx, by]]) {
  const determinant = dx * (by - ay) - dy * (bx - ax);
  const along = ((ax - eye[0]) * (by - ay) - (ay - eye[1]) * (bx - ax)) / determinant;
  const share = ((ax - eye[0]) * dy - (ay - eye[1]) * dx) / determinant;
  return along > 0 && share > 0 && share < 1 ? [along] : [];
}

test.each(SPLITTER_RULES)(
  "with the %s splitter, every ray from any eye meets the walls in the reverse of their order",
  (splitter) => {
    const random = seededRandom(2);
    let pairs = 0;
    for (const plan of Object.values(TREE_PLANS)) {
      const root = buildPlanTree(plan, { splitter });
      for (let trial = 0; trial < 100; trial++) {
        const [eye, angle] = [[64 * random(), 40 * random()], 2 * Math.PI * random()];
        const walls = backToFront(root, eye).flatMap(({ split }) => split?.walls ?? []);
        const hits = walls.flatMap((wall) => crossing(eye, [Math.cos(angle), Math.sin(angle)], wall));
        expect(hits).toEqual(hits.toSorted((a, b) => b - a));
        pairs += Math.max(0, hits.length - 1);
      }
    }
    expect(pairs).toBeGreaterThan(50);
  },
);

test.each(["rooms", "pillars"])("balance trades splits for depth in the %s", (plan) => {
  const [lean, even] = [0, 1].map((balance) => measure(buildPlanTree(TREE_PLANS[plan], { balance })));
  expect(lean.splits).toBeLessThan(even.splits);
  expect(lean.depth).toBeGreaterThan(even.depth);
});

test("a convex room makes a list", () => {
  expect(measure(buildPlanTree(TREE_PLANS.convex, { balance: 1 }))).toEqual({ nodes: 8, splits: 0, depth: 8 });
});

test("each step adds one node, whose splitter is the cheapest candidate", () => {
  const root = buildPlanTree(TREE_PLANS.rooms, {});
  for (const { split } of backToFront(root, [0, 0]).filter(({ split }) => split)) {
    expect(measure(root, split.number).nodes).toBe(split.number);
    expect(split.candidates.find(({ isChosen }) => isChosen).cost).toBe(split.candidates[0].cost);
  }
});
