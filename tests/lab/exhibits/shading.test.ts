import { expect, test } from "vitest";
import { shadeSolid } from "../../../src/lab/exhibits/shading.ts";
import { sphere } from "../../../src/lab/exhibits/solids.ts";
import { Projection } from "../../../src/lab/pipeline/projection.ts";
import { Camera } from "../../../src/world/camera.ts";

// The lamp is behind the eye, so the highlight is in the middle, where a sphere of ten sides has no vertex.
const LAMP = { direction: [-1, 0, 0], shininess: 80 };
const VIEW = new Projection(Object.assign(Camera.at(-400, 0, 0), { fieldOfView: 16 }), 41, 41);
const blues = (shading, sides) =>
  [...shadeSolid(sphere(80, sides), shading, LAMP, VIEW).rgba].filter((_, at) => at % 4 === 2);

test("flat shading gives a facet one colour, and the others blend", () => {
  const row = (shading) => new Set(blues(shading, 10).slice(20 * 41 + 14, 20 * 41 + 27));
  expect(row("flat").size).toBe(1);
  expect(row("phong").size).toBeGreaterThan(4);
  expect(new Set(blues("gouraud", 10)).size).toBeGreaterThan(new Set(blues("flat", 10)).size);
});

test("Gouraud shading loses a highlight between vertices, and Phong shading finds it in full", () => {
  // The paint's blue is 48, and the highlight adds 190.
  expect(blues("phong", 10)[20 * 41 + 20]).toBe(238);
  expect(Math.max(...blues("gouraud", 10))).toBeLessThan(60);
});

test.each(["flat", "gouraud"])("%s shading nears Phong's as the facets shrink", (shading) => {
  const gapAt = (sides) => {
    const phong = blues("phong", sides);
    return blues(shading, sides).reduce((sum, value, at) => sum + Math.abs(value - phong[at]), 0);
  };
  expect(gapAt(46)).toBeLessThan(gapAt(10) / 4);
});
