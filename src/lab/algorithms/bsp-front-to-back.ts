// The tree's order in reverse (Gordon and Chen, 1991). The first polygon to reach a pixel is the nearest, so each
// row keeps a mask of the spans that are still open, and polygons paint only there. No pixel is written twice, a
// subtree whose box falls on no open pixel is passed over, and the frame ends when the last span closes.
import type { Bounds } from "../../geometry/bounds.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { counted, markOrder } from "../pipeline/marks.ts";
import { forEachSpan, type Outline, pixelsAmong } from "../pipeline/outline.ts";
import { describePlace, markRoute } from "../pipeline/tree-marks.ts";
import { inTreeOrder } from "../pipeline/tree-order.ts";
import { cornersOfBox, NEAR } from "../pipeline/view.ts";

export const bspFrontToBack: Algorithm = {
  title: "BSP, front to back",
  notes:
    "The same tree, nearest first. Each row keeps the spans that are still open, so every pixel is written once, " +
    "and the walk stops when the screen is full. With no portals to guide it, it still tests polygons in rooms that " +
    "cannot be seen.",
  prepare: (stage) => (frame) => {
    const masks = new ScanlineMasks(frame);
    const order: Outline[] = [];
    for (const placed of inTreeOrder(stage, frame, "near", (box) => masks.hide(box))) {
      masks.paintThrough(placed.outline);
      const count = order.push(placed.outline);
      const { openPixels } = masks;
      frame.step(() => ({
        text: `${describePlace(placed)}. Green subtrees are done. The masks have ${counted(openPixels, "pixel")} still open.`,
        marks: [...markRoute(frame.view, placed.route, "near"), ...markOrder(order, count)],
      }));
      if (openPixels === 0) break;
    }
  },
};

interface Span {
  readonly left: number;
  readonly right: number;
}

class ScanlineMasks {
  openPixels: number;
  /** For each row, the spans that nothing has painted yet. */
  private readonly rows: Span[][];

  constructor(private readonly frame: Frame) {
    const { width, height } = frame.view;
    this.rows = Array.from({ length: height }, () => [{ left: 0, right: width }]);
    this.openPixels = width * height;
  }

  /** Paints the part of an outline that is open, and closes it. */
  paintThrough(outline: Outline): void {
    forEachSpan(outline, this.frame.screen, (y, left, right) => {
      const stillOpen: Span[] = [];
      for (const open of this.rows[y]) {
        const from = Math.max(left, open.left);
        const to = Math.min(right, open.right);
        if (from >= to) {
          stillOpen.push(open);
          continue;
        }
        this.frame.paint(outline.polygon, y, from, to);
        this.openPixels -= to - from;
        if (open.left < from) stillOpen.push({ left: open.left, right: from });
        if (to < open.right) stillOpen.push({ left: to, right: open.right });
      }
      this.rows[y] = stillOpen;
    });
  }

  /** Whether every pixel that the box may cover is closed. */
  hide(box: Bounds): boolean {
    const { view } = this.frame;
    const corners = cornersOfBox(box);
    if (corners.some((corner) => view.depthOf(corner) < NEAR)) return false;
    const points = corners.map((corner) => view.toScreen(corner));
    const { left, top, right, bottom } = pixelsAmong(points, view);
    for (let y = top; y < bottom; y++) {
      if (this.rows[y].some((open) => open.left < right && left < open.right)) return false;
    }
    return true;
  }
}
