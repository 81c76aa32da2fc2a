import { expect, it } from "vitest";
import { compileText } from "../../support/compile.ts";
import { gridPointNear } from "../../support/light.ts";
import { box, roomMap } from "../../support/maps.ts";

it("lights each point of the grid as brightly as the nearest floor below it", async () => {
  const dimShelf = box([64, 64, 100], [256, 256, 110]).replaceAll("0 0 0 1 1", "0 0 0 1 1 0 0 50");
  const level = await compileText(roomMap([dimShelf], [], { _side_light: 200 }));
  const [beside, under, over] = [
    [-128, 128, 180],
    [128, 128, 10],
    [128, 128, 180],
  ].map((point) => gridPointNear(level, point).total);
  expect([under, over]).toEqual([beside, beside / 4]);
  expect(beside).toBeGreaterThan(200);
});
