import fc from "fast-check";
import { expect, it } from "vitest";
import { curve } from "../../../tools/assets/maps/kit/arches.ts";
import { boxCorners, hull } from "../../../tools/assets/maps/kit/brush.ts";
import { mapTexture } from "../../../tools/assets/maps/kit/mapping.ts";
import { buildShell } from "../../../tools/assets/maps/kit/shell.ts";

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const holds = (brush, point) => brush.every(({ normal, plane }) => dot(normal, point) < dot(normal, plane[0]));

it("makes six sides of a box, whatever lies inside it, and refuses a flat one", () => {
  expect(hull([...boxCorners([0, 0, 0], [8, 8, 8]), [4, 4, 4], [4, 4, 8]])).toHaveLength(6);
  expect(() => hull(boxCorners([0, 0, 0], [8, 8, 0]))).toThrow("enclose nothing");
});

it("fills all that is within 16 units of a room, and not in one, with exactly one brush", () => {
  const triple = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
  const boxes = fc.array(fc.tuple(triple(-40, 40), triple(8, 60)), { minLength: 1, maxLength: 4 });
  const property = fc.property(boxes, fc.array(triple(-60, 110), { minLength: 200 }), (sizes, points) => {
    const structure = [];
    const linings = Array(6).fill("brick");
    const rooms = sizes.map(([least, size]) => ({
      least,
      most: least.map((from, axis) => from + size[axis]),
      linings,
      structure,
    }));
    buildShell(rooms);
    for (const point of points.map((whole) => whole.map((value) => value + 0.5))) {
      const within = (margin) =>
        rooms.some(({ least, most }) =>
          point.every((value, axis) => value > least[axis] - margin && value < most[axis] + margin),
        );
      expect(structure.filter((brush) => holds(brush, point))).toHaveLength(within(16) && !within(0) ? 1 : 0);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

it("runs round and pointed arches from the spring to the crown", () => {
  expect(curve({ width: 200, spring: 50, rise: 100, segments: 2 })).toEqual([
    [100, 50],
    [71, 121],
    [0, 150],
  ]);
  // An equilateral arch is struck from the opposite spring.
  expect(curve({ width: 200, spring: 0, rise: 173.2, segments: 2 })).toEqual([
    [100, 0],
    [73, 100],
    [0, 173],
  ]);
});

it("stretches a door's picture over its whole side, the right way up", () => {
  const south = hull(boxCorners([10, 0, 20], [74, 8, 276])).find(({ normal }) => normal[1] < 0);
  const axes = mapTexture({ ...south, texture: "door_oak" });
  const texel = (point) => axes.map(({ axis, scale, offset }) => dot(point, axis) / scale + offset);
  const [topLeft, bottomRight] = [texel([10, 0, 276]), texel([74, 0, 20])];
  expect(topLeft.map((value) => Math.abs(value % 128))).toEqual([0, 0]);
  expect(bottomRight.map((value, axis) => value - topLeft[axis])).toEqual([128, 128]);
});
