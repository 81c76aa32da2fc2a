// A mirror, a linked portal and a monitor are each one more edge of the cell graph. Their faces take their pixels like
// any wall; those pixels then become the whole picture of a subview, which walks on from another eye.

import { exists, none } from "../../../geometry/kernels/references";
import { Draw } from "../draws/draw";
import { queueSpans } from "../draws/spans";
import { MAX_SUBVIEWS, Purpose } from "../layout";
import { createView, RenderView } from "./view";

let viewsLeft = 0;

export function beginSubviews(): void {
  viewsLeft = MAX_SUBVIEWS;
}

/** None if the frame has no views left. */
export function createSubview(parent: RenderView): RenderView {
  if (viewsLeft === 0) return none<RenderView>();
  viewsLeft--;
  const view = createView(Purpose.Subview);
  view.reflections = parent.reflections;
  view.crossings = parent.crossings;
  view.nextSubview = parent.firstSubview;
  parent.firstSubview = view;
  return view;
}

/** Gives the subview a face's pixels. The draw is laid over them once the subview is finished. */
export function addOpening(view: RenderView, draw: Draw): void {
  draw.next = view.openings;
  view.openings = draw;
}

export function firstSubviewOf(view: RenderView): RenderView {
  return view.firstSubview;
}

export function nextSubviewAfter(view: RenderView): RenderView {
  return view.nextSubview;
}

/** Lays a mirror's glass or a portal's seal over a finished subview, which brings its depths back to the opening's own. */
export function queueOpenings(view: RenderView): void {
  for (let draw = view.openings; exists(draw); draw = draw.next) queueSpans(draw);
}
