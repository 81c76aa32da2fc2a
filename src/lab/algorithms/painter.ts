// The painter's algorithm: sort the polygons by depth and paint the farthest first, so that nearer ones cover it.
// But a polygon has a range of depths and not one, so no single key gives the right order in every case.
import type { Algorithm } from "../algorithm.ts";
import type { ScreenPolygon } from "../pipeline/screen-polygon.ts";
import { markOrder } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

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
    for (const [index, outline] of order.entries()) {
      frame.fill(outline);
      frame.step(() => explain(order, index));
    }
  },
};

// The rest is for the step slider, and has no effect on the picture.

function explain(order: readonly ScreenPolygon[], index: number): Explanation {
  const { farthest, nearest } = order[index];
  return {
    text: `Sorted by its farthest corner, at depth ${farthest.toFixed(0)}. Its nearest, at ${nearest.toFixed(0)}, is ignored.`,
    marks: markOrder(order, index + 1),
  };
}
