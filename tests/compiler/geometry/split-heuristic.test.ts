import { expect, test } from "vitest";
import { PlaneSet } from "../../../src/compiler/geometry/planes.ts";
import { makePolygon } from "../../../src/compiler/geometry/polygon.ts";
import { SplitCounter } from "../../../src/compiler/geometry/split-heuristic.ts";
import { boundsOf } from "../../../src/geometry/bounds.ts";
import { ON_EPSILON } from "../../../src/geometry/epsilons.ts";
import { makePlane } from "../../../src/geometry/plane.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { dot, normalize } from "../../../src/geometry/vector.ts";
import { ACROSS, BACK, classify, FRONT, windingOnPlane } from "../../../src/geometry/winding.ts";

test("a counter counts what a look at every corner counts, for axial and sloping planes", () => {
  const random = seededRandom(1);
  const point = (reach) => [0, 1, 2].map(() => Math.round(reach * (2 * random() - 1)));
  const planes = new PlaneSet();
  const normals = Array.from({ length: 120 }, () => point(1)).filter((normal) => normal.some(Boolean));
  const polygons = normals.map(normalize).map((normal) => {
    const corner = point(8);
    const plane = planes.exactly(makePlane(normal, dot(normal, corner)));
    return makePolygon(plane, windingOnPlane(plane, boundsOf([...corner, ...point(8)])), null, true);
  });
  const counter = new SplitCounter();
  for (const some of [polygons, polygons.slice(40)]) {
    counter.take(some);
    for (const { plane } of polygons) {
      const count = (side) => some.filter(({ winding }) => classify(winding, plane, ON_EPSILON) === side).length;
      expect(counter.count(plane)).toEqual({ front: count(FRONT), back: count(BACK), splits: count(ACROSS) });
    }
  }
});
