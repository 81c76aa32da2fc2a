// The painter's algorithm: sort the polygons by depth and paint the farthest first, so that nearer ones cover it.
// But a polygon has a range of depths and not one, so no single key gives the right order in every case.
import type { Algorithm } from "../algorithm.ts";
import { markOrder } from "../pipeline/marks.ts";

export const painter: Algorithm = {
  title: "Painter's sort",
  notes:
    "Polygons are sorted by their farthest corner and painted from the back. A long wall or floor counts as far " +
    "away, so look for things behind it that show through. No order at all can draw a cycle or a piercing.",
  prepare: (stage) => (frame) => {
    const order = frame.project(stage.polygons).sort((a, b) => {
      frame.counters.depthTests++;
      return b.farthest - a.farthest;
    });
    order.forEach((outline, index) => {
      frame.fill(outline);
      frame.step(() => ({
        text: `Sorted by its farthest corner, at depth ${outline.farthest.toFixed(0)}. Its nearest, at ${outline.nearest.toFixed(0)}, is ignored.`,
        marks: markOrder(order, index + 1),
      }));
    });
  },
};
