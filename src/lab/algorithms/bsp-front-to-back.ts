// The tree's order in reverse (Gordon and Chen, 1991). The first polygon to reach a pixel is the nearest, so each
// row keeps a mask of the spans that are still open, and polygons paint only there. No pixel is written twice, a
// subtree whose box falls on no open pixel is passed over, and the frame ends when the last span closes.
import { counted } from "../../formats/text.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import type { Algorithm } from "../algorithm.ts";
import { cornersOfBox } from "../pipeline/culling.ts";
import type { Frame } from "../pipeline/frame.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import { NEAR } from "../pipeline/projection.ts";
import { forEachSpan, pixelsAmong, type ScreenPolygon } from "../pipeline/screen-polygon.ts";
import { inTreeOrder } from "../pipeline/tree-order.ts";
import { TreeSteps } from "../steps/tree-inset.ts";

export const bspFrontToBack: Algorithm = {
  title: "BSP, front to back",
  notes:
    "The same tree, nearest first. Each row keeps the spans that are still open, so every pixel is written once, " +
    "and the walk stops when the screen is full. With no portals to guide it, it still tests polygons in rooms that " +
    "cannot be seen.",
  prepare: (stage) => (frame) => {
    const masks = new ScanlineMasks(frame);
    const steps = new TreeSteps(frame, "near");
    for (const placed of inTreeOrder(stage, frame, "near", (box) => masks.hide(box))) {
      masks.paintThrough(placed.outline);
      const { openPixels } = masks;
      steps.add(
        placed,
        () =>
          `The green branches are in front of it, and are done. ${counted(openPixels, "pixel is", "pixels are")} still empty.`,
      );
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
  paintThrough(outline: ScreenPolygon): void {
    forEachSpan(outline, this.frame.view.screen, (y, left, right) => this.paintSpan(outline.polygon, y, left, right));
  }

  private paintSpan(polygon: Polygon, y: number, left: number, right: number): void {
    const stillOpen: Span[] = [];
    for (const open of this.rows[y]) {
      const from = Math.max(left, open.left);
      const to = Math.min(right, open.right);
      if (from >= to) {
        stillOpen.push(open);
        continue;
      }
      this.frame.paint(polygon, y, from, to);
      this.openPixels -= to - from;
      if (open.left < from) stillOpen.push({ left: open.left, right: from });
      if (to < open.right) stillOpen.push({ left: to, right: open.right });
    }
    this.rows[y] = stillOpen;
  }

  /** Whether every pixel that the box may cover is closed. */
  hide(box: Bounds): boolean {
    const { view } = this.frame;
    const corners = cornersOfBox(box);
    // A box that reaches behind the eye has no bounds on the screen.
    if (corners.some((corner) => view.depthOf(corner) < NEAR)) return false;
    const points = corners.map((corner) => view.toScreen(corner));
    const { left, top, right, bottom } = pixelsAmong(points, view);
    for (let y = top; y < bottom; y++) {
      if (this.rows[y].some((open) => open.left < right && left < open.right)) return false;
    }
    return true;
  }
}
