import { expect, test } from "vitest";
import { cellOutlines } from "../../../src/app/hud/floor-plan.ts";
import { cellAt } from "../../../src/world/point.ts";
import { compileText } from "../../support/compile.ts";
import { prism, roomMap } from "../../support/maps.ts";

function corners(outline) {
  return Array.from({ length: outline.length / 2 }, (_, i) => [outline[2 * i], outline[2 * i + 1]]);
}

function area(points) {
  return points.reduce((sum, [x, y], i) => sum + (points.at(i - 1)[0] * y - points.at(i - 1)[1] * x) / 2, 0);
}

test("the cells' outlines tile the floor round a slanted pillar, each over its own cell", async () => {
  const diamond = [
    [100, 50],
    [150, 100],
    [100, 150],
    [50, 100],
  ];
  const level = await compileText(roomMap([prism(diamond, 0, 192)]));
  const outlines = cellOutlines(level).map(corners);
  expect(outlines.reduce((sum, points) => sum + area(points), 0)).toBeCloseTo(512 * 512 - 5000, 0);
  outlines.forEach((points, cell) => {
    const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    expect(cellAt(level, Float64Array.of(mean(0), mean(1), 96))).toBe(cell);
  });
});
