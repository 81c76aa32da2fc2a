import { expect, test } from "vitest";
import { seededRandom } from "../../../src/geometry/random.ts";
import { AXES, cross, dot, length, normalize, subtract, type Vector } from "../../../src/geometry/vector.ts";
import { compileText } from "../../support/compile.ts";
import { entity, polyhedron, roomMap } from "../../support/maps.ts";
import { heightOf, normalOf, rowsOf } from "./probes.ts";

const HALF = 16;
const reachAlong = (normal: Vector) => HALF * normal.reduce((sum, value) => sum + Math.abs(value), 0);

/** The gap between a cube and a convex shape along the best separating axis; negative where they overlap. */
function gapBetween(center: Vector, corners: Vector[]): number {
  const edges = [...AXES, ...corners.flatMap((a) => corners.map((b) => subtract(a, b)))];
  const axes = edges
    .flatMap((a) => edges.map((b) => cross(a, b)))
    .filter((axis) => length(axis) > 1e-6)
    .map(normalize);
  return Math.max(
    ...axes.map(
      (axis) => dot(axis, center) - reachAlong(axis) - Math.max(...corners.map((corner) => dot(axis, corner))),
    ),
  );
}

test("a cube is behind all of a brush's pushed-out sides exactly when it overlaps the brush", async () => {
  const random = seededRandom(1);
  const point = (size: number): Vector => [size * (random() - 0.5), size * (random() - 0.5), size * (random() - 0.5)];
  const shapes = Array.from({ length: 12 }, () => [0, 1, 2, 3].map(() => point(128)));
  const brushes = shapes.map((corners) =>
    polyhedron(corners, [
      [0, 1, 2],
      [0, 1, 3],
      [0, 2, 3],
      [1, 2, 3],
    ]),
  );
  const level = await compileText(roomMap([], [entity("func_wall", {}, brushes)]));
  let overlaps = 0;
  rowsOf(level.models.brushes, 1).forEach((brush, index) => {
    const planes = rowsOf(level.brushes.sides, brush).map((side) => level.sides.plane[side]);
    for (let trial = 0; trial < 60; trial++) {
      const center = point(140);
      const gap = gapBetween(center, shapes[index]);
      expect(planes.every((plane) => heightOf(level, plane, center) < reachAlong(normalOf(level, plane)))).toBe(
        gap < 0,
      );
      if (gap < 0) overlaps++;
    }
  });
  expect(overlaps).toBeGreaterThan(30);
});
