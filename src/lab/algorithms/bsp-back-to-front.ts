// The painter's algorithm with an order that is always right: the tree's (see pipeline/tree-order.ts). The compiler
// has already split whatever could form a cycle, so there is no sort and no depth buffer. The price is overdraw.
import type { Algorithm } from "../algorithm.ts";
import { markOrder } from "../pipeline/marks.ts";
import type { Outline } from "../pipeline/outline.ts";
import { describePlace, markRoute } from "../pipeline/tree-marks.ts";
import { inTreeOrder } from "../pipeline/tree-order.ts";

export const bspBackToFront: Algorithm = {
  title: "BSP, back to front",
  notes:
    "At each node: paint the far side, then the node's own polygons, then the eye's side. Moving objects are split " +
    "into the tree on the way down. It makes no depth test at all, but watch it paint whole rooms only to cover them.",
  prepare: (stage) => (frame) => {
    const order: Outline[] = [];
    for (const placed of inTreeOrder(stage, frame, "far")) {
      frame.fill(placed.outline);
      const count = order.push(placed.outline);
      frame.step(() => ({
        text: `${describePlace(placed)}. The green subtrees, on the far side, are already painted.`,
        marks: [...markRoute(frame.view, placed.route, "far"), ...markOrder(order, count)],
      }));
    }
  },
};
