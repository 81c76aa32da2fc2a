import { expect, test } from "vitest";
import { addScaled, distance, subtract } from "../../../src/geometry/vector.ts";
import { bandsByDepth, edgesOf, LINE_SOLIDS, removeHiddenLines } from "../../../src/lab/exhibits/lines.ts";
import { pointsOf } from "../../../src/lab/exhibits/solids.ts";
import { rayTester } from "../support.ts";

const EYE = [-310, -205, 170];
const lengthOf = (segments) => segments.reduce((sum, [from, to]) => sum + distance(from, to), 0);

test("from a corner, a cube shows nine of its twelve edges", () => {
  const { visible, hidden } = removeHiddenLines(LINE_SOLIDS.cube(), EYE);
  expect([edgesOf(LINE_SOLIDS.cube()).length, visible.length, hidden.length]).toEqual([12, 9, 3]);
});

test.each(Object.keys(LINE_SOLIDS))("a piece of the %s is visible exactly if a ray from the eye reaches it", (name) => {
  const solid = LINE_SOLIDS[name]();
  const { visible, hidden } = removeHiddenLines(solid, EYE);
  const facets = solid.map((facet) => rayTester(EYE, pointsOf(facet)));
  const isReached = ([from, to]) => {
    const ray = subtract(addScaled(from, subtract(to, from), 0.47), EYE);
    return facets.every((distanceTo) => distanceTo(ray) > 1 - 1e-9);
  };
  expect(visible.filter((piece) => !isReached(piece))).toEqual([]);
  expect(hidden.filter(isReached)).toEqual([]);
  expect(lengthOf(visible) + lengthOf(hidden)).toBeCloseTo(lengthOf(edgesOf(solid)), 1);
});

test("depth cueing keeps every edge, in bands that come steadily nearer", () => {
  const edges = edgesOf(LINE_SOLIDS.blocks());
  const depthOf = ([x, y]) => x + 0.3 * y;
  const bands = bandsByDepth(edges, depthOf, 6);
  expect(lengthOf(bands.flat())).toBeCloseTo(lengthOf(edges));
  const middles = bands.map((band) => band.map(([from, to]) => (depthOf(from) + depthOf(to)) / 2));
  for (let band = 1; band < 6; band++) expect(Math.max(...middles[band])).toBeLessThan(Math.min(...middles[band - 1]));
});
