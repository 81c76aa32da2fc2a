// The painter's algorithm with an order that is always right: the tree's (see pipeline/tree-order.ts). The compiler
// has already split whatever could form a cycle, so there is no sort and no depth buffer. The price is overdraw.
import type { Algorithm } from "../algorithm.ts";
import { inTreeOrder } from "../pipeline/tree-order.ts";
import { TreeSteps } from "../steps/tree-inset.ts";

export const bspBackToFront: Algorithm = {
  title: "BSP, back to front",
  notes:
    "At each node: paint the far side, then the node's own polygons, then the eye's side. Moving objects are split " +
    "into the tree on the way down. It makes no depth test at all, but watch it paint whole rooms only to cover them.",
  prepare: (stage) => (frame) => {
    const steps = new TreeSteps(frame, "far");
    for (const placed of inTreeOrder(stage, frame, "far")) {
      frame.fill(placed.outline);
      steps.add(placed, () => "The green branches are behind it, and are already painted.");
    }
  },
};
