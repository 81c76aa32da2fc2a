import fc from "fast-check";
import { expect, test } from "vitest";
import { axialPlane, distanceTo, makePlane, normalOf, planeThrough } from "../../src/geometry/plane.ts";
import { cross, dot, normalize, subtract } from "../../src/geometry/vector.ts";
import {
  ACROSS,
  areaOf,
  BACK,
  classify,
  clip,
  cornersOf,
  FRONT,
  ON,
  partOf,
  sectionOf,
  widthOf,
} from "../../src/geometry/winding.ts";

const SQUARE = [0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0];
const FLOOR = axialPlane(2, 1, 0);
const component = fc.integer({ min: -9, max: 9 });
const planes = fc
  .tuple(
    fc.tuple(component, component, component).filter((normal) => normal.some(Boolean)),
    component,
  )
  .map(([normal, distance]) => makePlane(normalize(normal), distance));

test("three points that run clockwise give the plane that faces the viewer", () => {
  expect(planeThrough([0, 0, 5], [0, 1, 5], [1, 0, 5])).toEqual({ x: 0, y: 0, z: 1, distance: 5 });
  expect(planeThrough([0, 0, 0], [1, 1, 1], [2, 2, 2])).toBeNull();
});

test("corners within the tolerance count for neither side", () => {
  expect(classify(SQUARE, FLOOR, 0.1)).toBe(ON);
  expect(classify(SQUARE, axialPlane(0, 1, 0.05), 0.1)).toBe(FRONT);
  expect(classify(SQUARE, axialPlane(0, 1, 0.05), 0.01)).toBe(ACROSS);
  expect(clip(SQUARE, axialPlane(0, 1, 0), FRONT, 0.1)).toBe(SQUARE);
  expect(clip(SQUARE, axialPlane(0, 1, 0), BACK, 0.1)).toBeNull();
});

test("area and width are as worked out on paper", () => {
  expect(areaOf(SQUARE)).toBe(16);
  expect(widthOf([0, 0, 0, 1000, 0, 0, 1000, 0.5, 0, 0, 0.5, 0])).toBeCloseTo(0.5, 3);
});

test("a plane's section of a box is in both, and runs anticlockwise", () => {
  const property = fc.property(planes, (plane) => {
    const corners = cornersOf(sectionOf(plane, [-20, -20, -20, 20, 20, 20]) ?? []);
    for (const corner of corners) {
      expect(distanceTo(plane, corner)).toBeCloseTo(0, 9);
      expect(Math.max(...corner.map(Math.abs))).toBeCloseTo(20, 9);
    }
    const [a, b, c] = corners;
    expect(dot(cross(subtract(b, a), subtract(c, a)), normalOf(plane))).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1 });
});

test("the two parts of a winding lie on their sides, and add up to the whole", () => {
  const property = fc.property(planes, planes, (plane, knife) => {
    const whole = sectionOf(plane, [-20, -20, -20, 20, 20, 20]) ?? [];
    fc.pre(classify(whole, knife, 1e-6) === ACROSS);
    const parts = [FRONT, BACK].map((side) => partOf(whole, knife, side, 1e-6));
    expect(parts.map((part) => classify(part, knife, 1e-6))).toEqual([FRONT, BACK]);
    expect(areaOf(parts[0]) + areaOf(parts[1])).toBeCloseTo(areaOf(whole), 6);
  });
  fc.assert(property, { seed: 2 });
});
