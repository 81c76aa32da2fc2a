import { expect, it } from "vitest";
import { angleOf, cosine, sine, turnTowards, wrapAngle } from "../../src/game/angles.ts";

it("agrees with the standard library all round the circle, and is exact along the axes", () => {
  for (let degrees = -725; degrees < 725; degrees += 1.7) {
    const [x, y] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
    expect(sine(degrees)).toBeCloseTo(y, 12);
    expect(cosine(degrees)).toBeCloseTo(x, 12);
    expect(wrapAngle(angleOf(5 * x, 5 * y) - degrees)).toBeCloseTo(0, 8);
  }
  expect([0, 90, 180, 270].map((degrees) => sine(degrees) + 0)).toEqual([0, 1, 0, -1]);
});

it("turns the short way round, and no farther than it may", () => {
  expect(turnTowards(170, -150, 20)).toBe(-170);
  expect(turnTowards(10, 5, 20)).toBe(5);
});
