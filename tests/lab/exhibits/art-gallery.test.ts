import { expect, test } from "vitest";
import { seededRandom } from "../../../src/geometry/random.ts";
import { isSimple, placeGuards, seenFrom, turn } from "../../../src/lab/exhibits/art-gallery.ts";
import { GALLERIES, planOf } from "../../../src/lab/exhibits/floor-plans.ts";

const wallsOf = (plan) => plan.map((from, at) => [from, plan[(at + 1) % plan.length]]);
const areaOf = (plan) => Math.abs(wallsOf(plan).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0)) / 2;
const contains = (plan, [x, y]) =>
  wallsOf(plan).filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
    .length %
    2 ===
  1;

/** Grown by a user's edits on a small grid, where three corners in a line are common. */
function editedPlan(seed) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(limit * random());
  let plan = planOf(seed % 2 ? [0, 0, 9, 0, 4, 9] : [4, 9, 9, 0, 0, 0]);
  for (let edit = 0; edit < 6 * seed; edit++) {
    const edited = plan.toSpliced(below(plan.length), below(2), [below(10), below(10)]);
    if (isSimple(edited)) plan = edited;
  }
  return plan;
}

const PLANS = [...Object.values(GALLERIES), ...Array.from({ length: 40 }, (_, seed) => editedPlan(seed))];

test("the triangles tile the plan, each has all three colours, and at most a third of the corners are guards", () => {
  for (const plan of PLANS) {
    expect(isSimple(plan)).toBe(true);
    const { triangles, colors, guards } = placeGuards(plan);
    expect(triangles.length).toBe(plan.length - 2);
    expect(triangles.reduce((sum, triangle) => sum + areaOf(triangle.map((corner) => plan[corner])), 0)).toBe(
      areaOf(plan),
    );
    for (const triangle of triangles) expect(triangle.map((corner) => colors[corner]).sort()).toEqual([0, 1, 2]);
    expect(guards.length).toBeLessThanOrEqual(Math.floor(plan.length / 3));
  }
});

test("each guard is shown to see just what no wall hides, and between them they see everything", () => {
  const random = seededRandom(9);
  for (const plan of PLANS) {
    const { triangles, guards } = placeGuards(plan);
    const sights = guards.map((guard) => seenFrom(plan, triangles, guard));
    const size = Math.max(...plan.flat());
    const points = Array.from({ length: 80 }, () => [size * random(), size * random()]);
    for (const point of points.filter((point) => contains(plan, point))) {
      const isBlocked = (eye) =>
        wallsOf(plan).some(
          ([a, b]) => turn(eye, point, a) * turn(eye, point, b) < 0 && turn(a, b, eye) * turn(a, b, point) < 0,
        );
      const seen = guards.map((guard) => !isBlocked(plan[guard]));
      expect(sights.map((wedges) => wedges.some((wedge) => contains(wedge, point)))).toEqual(seen);
      expect(seen).toContain(true);
    }
  }
});

test("the comb takes all floor(n/3) guards", () => {
  expect([GALLERIES.comb.length, placeGuards(GALLERIES.comb).guards.length]).toEqual([15, 5]);
});

test.each([
  ["two corners", [0, 0, 4, 0]],
  ["no area", [0, 0, 4, 0, 8, 0]],
  ["walls that cross", [0, 0, 4, 4, 4, 0, 0, 4]],
  ["a corner on another wall", [0, 0, 8, 0, 8, 4, 4, 0, 0, 4]],
  ["a corner twice", [0, 0, 4, 0, 4, 0, 0, 4]],
])("a plan with %s is refused", (_, coordinates) => {
  expect(isSimple(planOf(coordinates))).toBe(false);
});
