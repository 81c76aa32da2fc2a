import { expect, test } from "vitest";
import { AutomaticResolution } from "../../../src/app/display/resolution.ts";

/**
 * Two minutes on a machine that takes `msAt1080` to draw 1080 rows, and half as long again to show them. `slowdown`
 * is by other work, of which the app knows until `knownUntil`.
 */
function record(msAt1080, screenRows, { refreshMs = 1000 / 60, fixedMs = 0, slowdown = () => 1, knownUntil = 0 } = {}) {
  const automatic = new AutomaticResolution();
  const frames = [];
  for (let time = 0; time < 120_000; time += frames.at(-1).interval) {
    const rows = Math.min(automatic.rows, screenRows);
    const workMs = slowdown(time, frames.length) * (fixedMs + msAt1080 * (rows / 1080) ** 2);
    const interval = refreshMs * Math.ceil((1.5 * workMs) / refreshMs);
    automatic.record({ intervalMs: interval, workMs, fixedMs, isDisturbed: time < knownUntil }, screenRows);
    frames.push({ time, rows, interval });
  }
  return frames;
}

const simulate = (...args) => record(...args).filter(({ time }) => time > 10_000);

test.each([4, 12, 25, 60, 150])(
  "a machine that draws 1080 rows in %d ms holds 60 fps with most of the rows it could",
  (ms) => {
    const frames = simulate(ms, 1440);
    const affordable = Math.min(1440, 1080 * Math.sqrt(1000 / 60 / 1.5 / ms));
    expect(frames.filter(({ interval }) => interval > 17).length / frames.length).toBeLessThan(0.02);
    expect(Math.min(...frames.map(({ rows }) => rows))).toBeGreaterThan(0.75 * affordable);
  },
);

test("after a busy spell the rows come back, even where most of the work does not depend on them", () => {
  const frames = simulate(4, 720, { fixedMs: 7.5, slowdown: (time) => (time < 15_000 ? 8 : 1) });
  expect([frames[0].rows, frames.at(-1).rows]).toEqual([240, 720]);
});

test("a screen that shows only 30 frames a second does not cost resolution", () => {
  expect(new Set(simulate(3, 1080, { refreshMs: 1000 / 30 }).map(({ rows }) => rows))).toEqual(new Set([1080]));
});

test("a slow start and a bake that holds up most frames cost no rows, and do not delay more", () => {
  const slowdown = (time, frame) => (time < 800 ? 6 : time < 30_000 && frame % 4 > 0 ? 5 : 1);
  const frames = record(9, 1080, { slowdown, knownUntil: 30_000 });
  expect(Math.min(...frames.map(({ rows }) => rows))).toBe(720);
  expect(frames.find(({ time }) => time > 5000).rows).toBe(1080);
});

test("a short hitch of unknown cause costs no rows", () => {
  const slowdown = (time) => (time % 7000 < 200 && time > 5000 ? 3 : 1);
  expect(new Set(simulate(9, 1080, { slowdown }).map(({ rows }) => rows))).toEqual(new Set([1080]));
});

test("a slow machine does not wait for the end of a bake to get fewer rows", () => {
  const frames = record(150, 1080, { knownUntil: 60_000 });
  expect(frames.find(({ time }) => time > 1500).rows).toBeLessThan(432);
});
