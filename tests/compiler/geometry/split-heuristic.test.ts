import { expect, test } from "vitest";
import { GeometryKernel } from "../../../src/compiler/geometry/kernel.ts";
import { DEFAULT_TREE_OPTIONS } from "../../../src/compiler/geometry/options.ts";
import { splitterFor } from "../../../src/compiler/geometry/splitter.ts";
import { boundsOf } from "../../../src/geometry/bounds.ts";
import { ON_EPSILON } from "../../../src/geometry/epsilons.ts";
import { makePlane } from "../../../src/geometry/plane.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { dot, normalize } from "../../../src/geometry/vector.ts";
import { ACROSS, BACK, classify, FRONT, windingOnPlane } from "../../../src/geometry/winding.ts";

test("the heuristic counts what a look at every corner counts, for axial and sloping planes", () => {
  const random = seededRandom(1);
  const point = (reach) => [0, 1, 2].map(() => Math.round(reach * (2 * random() - 1)));
  const kernel = new GeometryKernel();
  const { exports } = kernel;
  const normals = Array.from({ length: 120 }, () => point(1)).filter((normal) => normal.some(Boolean));
  const polygons = normals.map(normalize).map((normal) => {
    const corner = point(8);
    const plane = kernel.share(makePlane(normal, dot(normal, corner)));
    const winding = windingOnPlane(plane, boundsOf([...corner, ...point(8)]));
    return { winding, address: exports.newPolygon(plane.address, kernel.storeWinding(winding), 0, true) };
  });
  const splitter = splitterFor(kernel, { ...DEFAULT_TREE_OPTIONS, effort: 5 });
  // Polygons are counted two at a time, so one list has an odd length.
  for (const some of [polygons, polygons.slice(41)]) {
    const list = kernel.storeList(some.map(({ address }) => address));
    const candidates = [...kernel.addressesIn(exports.scoreCandidates(splitter, list))];
    expect(candidates.length).toBeGreaterThan(50);
    for (const candidate of candidates) {
      const plane = kernel.planeAt(exports.planeOfCandidate(candidate));
      for (const side of [FRONT, BACK, ACROSS]) {
        const seen = some.filter(({ winding }) => classify(winding, plane, ON_EPSILON) === side);
        expect(exports.countOfCandidate(candidate, side)).toBe(seen.length);
      }
    }
  }
});
