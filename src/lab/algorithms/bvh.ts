// Frustum culling with a bounding-volume hierarchy (Clark, 1976), then a z-buffer. A box that is wholly outside one
// plane of the frustum is rejected with all that is in it. A box that is wholly inside a plane need never be tested
// against that plane again, nor need anything in it; once no plane is left, it is accepted without any clipping.
import { counted } from "../../formats/text.ts";
import type { Plane } from "../../geometry/plane.ts";
import { ACROSS, BACK } from "../../geometry/winding.ts";
import type { Algorithm } from "../algorithm.ts";
import { sideOfBox } from "../pipeline/culling.ts";
import type { Frame } from "../pipeline/frame.ts";
import { type BvhNode, hierarchyOf } from "../pipeline/hierarchy.ts";
import { boxPaths } from "../steps/marks.ts";
import { type MarkedBox, markPlan } from "../steps/plan-inset.ts";
import { DepthBuffer } from "./zbuffer.ts";

export const bvh: Algorithm = {
  title: "BVH and z-buffer",
  notes:
    "A bounding-volume hierarchy (BVH) is a tree of nested boxes. A box outside the view is rejected with all " +
    "that is in it, so far fewer polygons are tested than by the plain z-buffer. It tests as many pixels, since " +
    "boxes know nothing of walls.",
  hasDepthBuffer: true,
  prepare(stage) {
    const root = hierarchyOf(stage.polygons);
    return (frame) => {
      if (stage.polygons.length > 0) drawHierarchy(root, frame);
    };
  },
};

function drawHierarchy(root: BvhNode, frame: Frame): void {
  const buffer = new DepthBuffer(frame, root.bounds);
  const step = stepsThrough(root, frame);

  /** `planes` are those of the frustum that the parent's box crosses. */
  const visit = (volume: BvhNode, planes: readonly Plane[]): void => {
    const sides = planes.map((plane) => sideOfBox(volume.bounds, plane));
    const crossed = planes.filter((_, index) => sides[index] === ACROSS);
    if (sides.includes(BACK)) {
      step(volume, "rejected");
    } else if (crossed.length > 0 && volume.children.length > 0) {
      step(volume, "opened");
      for (const child of volume.children) visit(child, crossed);
    } else {
      for (const outline of frame.project(volume.polygons, crossed)) buffer.draw(outline);
      step(volume, crossed.length === 0 ? "accepted" : "clipped");
    }
  };
  visit(root, frame.view.frustum);
}

// The rest is for the step slider, and has no effect on the picture.

const VERDICTS = {
  rejected: { tone: "rejected", text: "is wholly outside the view, so they are all rejected" },
  accepted: { tone: "accepted", text: "is wholly inside the view, so they are all drawn with no clipping" },
  clipped: { tone: "other", text: "crosses the edge of the view and has no smaller boxes, so each is clipped" },
  opened: { tone: "current", text: "crosses the edge of the view, so the two boxes in it are tested next" },
} as const;

function stepsThrough(root: BvhNode, frame: Frame): (volume: BvhNode, verdict: keyof typeof VERDICTS) => void {
  const { view } = frame;
  const tested: MarkedBox[] = [];
  return ({ bounds, polygons }, verdict) => {
    const { tone, text } = VERDICTS[verdict];
    const count = tested.push({ bounds, tone });
    frame.step(() => ({
      text: `This box of ${counted(polygons.length, "polygon")} ${text}.`,
      marks: [{ tone, paths: boxPaths(view, bounds) }, ...markPlan(view, root.bounds, tested.slice(0, count))],
    }));
  };
}
