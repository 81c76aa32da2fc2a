import { expect, test } from "vitest";
import { FrameTimes } from "../../../src/app/hud/frame-times.ts";
import { RenderStats } from "../../../src/render/stats.ts";

test("the rate is of the last second, the percentile of the last 240 frames, and stages of those since last asked", () => {
  const times = new FrameTimes();
  const stats = Object.assign(new RenderStats(), {
    visibilityMs: 1.5,
    linkedViewsMs: 0.5,
    spansMs: 2,
    surfacesMs: 3,
    entitiesMs: 4,
    bloomMs: 5,
  });
  for (const interval of [900, ...Array(100).fill(20), 70, 60, 50]) times.record(interval, 9, 9, 9, new RenderStats());
  times.summarise();
  for (let frame = 0; frame < 137; frame++) times.record(10, 4, 0.5, 0.25, stats);
  times.summarise();
  expect(times.fps).toBe(100);
  expect(times.meanWork).toBe(4);
  // The 900 has left the history, and two of 240 frames may be slower than the 99th percentile.
  expect(times.slowInterval).toBe(50);
  expect([...times.stages]).toEqual([0.5, 1, 2, 3, 4, 0.25, 0, 0, 0, 5, 0, 0.5]);
});
