// The painter's algorithm: sort the polygons by depth and paint the farthest first, so that nearer ones cover it.
// But a polygon has a range of depths and not one, so no single key gives the right order in every case.
import type { Algorithm } from "../algorithm.ts";
import type { ScreenPolygon } from "../pipeline/screen-polygon.ts";
import { markOrder } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

export const painter: Algorithm = {
  title: "Painter's sort",
  notes:
    "It sorts the polygons by their farthest corners and paints from the back. That order can be wrong: a long " +
    "floor counts as far away, and no order at all can draw a cycle or two polygons that pierce.",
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
    text: `This polygon is next because its farthest corner, ${farthest.toFixed(0)} units away, is the farthest left. Its nearest corner, at ${nearest.toFixed(0)}, has no say.`,
    marks: markOrder(order, index + 1),
  };
}
