import { expect, test } from "vitest";
import { plotSurface, SURFACES } from "../../../src/lab/exhibits/floating-horizon.ts";

const PLOT = { width: 90, height: 60, tilt: 20, turn: 25, curves: 120 };

/** Walks from a point of the surface towards the eye, and sees whether that passes through the surface. */
function isInSight(surface, x, z) {
  const [tilt, turn] = [PLOT.tilt, PLOT.turn].map((degrees) => (degrees * Math.PI) / 180);
  const sides = new Set();
  for (let way = 0.01; ; way += 0.01) {
    const [atX, atZ] = [x + way * Math.sin(turn), z - way * Math.cos(turn)];
    if (Math.abs(atX) > 1 || atZ < -1) return sides.size < 2;
    sides.add(surface(x, z) + way * Math.tan(tilt) > surface(atX, atZ));
  }
}

test.each(Object.keys(SURFACES))("a point of the %s is drawn if the way to the eye is clear", (name) => {
  const curves = plotSurface(SURFACES[name], PLOT);
  const points = curves.flatMap(({ z, points }) => points.map((point) => ({ ...point, z })));
  const wrong = points.filter(({ x, z, isVisible }) => isVisible !== isInSight(SURFACES[name], x, z));
  expect(points.filter(({ isVisible }) => !isVisible).length).toBeGreaterThan(0.1 * points.length);
  // The horizons know the surface only along the curves, so they are a little off at silhouettes.
  expect(wrong.length).toBeLessThan(0.015 * points.length);
});

test("the underside of the well shows below the lower horizon, and the horizons only ever part", () => {
  const curves = plotSurface(SURFACES.well, { ...PLOT, turn: 0 });
  const middle = curves[0].points.length >> 1;
  const [upper, lower] = ["upper", "lower"].map((side) => curves.map((curve) => curve[side][middle - 6][1]));
  expect(upper).toEqual(upper.toSorted((a, b) => b - a));
  expect(lower).toEqual(lower.toSorted((a, b) => a - b));
  expect(lower.at(-1)).toBeGreaterThan(lower[0] + 3);
});
