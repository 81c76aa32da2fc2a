import { expect, test } from "vitest";
import { prism, sphere } from "../../../src/lab/exhibits/solids.ts";
import { findLines, stylizeSolid, toneOf } from "../../../src/lab/exhibits/stylized.ts";
import { Projection } from "../../../src/lab/pipeline/projection.ts";
import { Camera } from "../../../src/world/camera.ts";

test("a box seen from a corner has six edges on its silhouette, and three creases of 90 degrees", () => {
  const count = (angle, kind) =>
    findLines(prism(50, 50, 4), [300, 200, 250], angle).filter((line) => line.kind === kind).length;
  expect([count(89, "silhouette"), count(89, "crease"), count(91, "crease")]).toEqual([6, 3, 0]);
});

test("cool-to-warm is half way between its two colours where the light grazes", () => {
  // They are (60, 32, 154) and (254, 216.8, 33.6).
  expect(toneOf("cool-to-warm", 0, 3).map(Math.round)).toEqual([157, 124, 94]);
});

test("a banded sphere has as many tones as bands, inside a black line", () => {
  const view = new Projection(Object.assign(Camera.at(-400, 0, 0), { fieldOfView: 30 }), 61, 61);
  const solid = sphere(80, 24);
  const { rgba } = stylizeSolid(solid, "banded", 4, [-0.6, 0.8, 0], findLines(solid, view.eye, 40), view);
  const reds = [...rgba].filter((_, at) => at % 4 === 0 && rgba[at + 3] > 0);
  expect(new Set(reds)).toEqual(new Set([0, 60, 120, 180, 240]));
});
