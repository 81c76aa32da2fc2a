// Frustum culling with a bounding-volume hierarchy (Clark, 1976), then a z-buffer. A box that is wholly outside one
// plane of the frustum is rejected with all that is in it. A box that is wholly inside a plane need never be tested
// against that plane again, nor need anything in it; once no plane is left, it is accepted without any clipping.
import type { Bounds } from "../../geometry/bounds.ts";
import type { Plane } from "../../geometry/plane.ts";
import { ACROSS, BACK } from "../../geometry/winding.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { hierarchyOf, type Volume } from "../pipeline/hierarchy.ts";
import { boxPaths, counted } from "../pipeline/marks.ts";
import { type MarkedBox, markPlan } from "../pipeline/plan-marks.ts";
import { sideOfBox } from "../pipeline/view.ts";
import { DepthBuffer } from "./zbuffer.ts";

export const bvh: Algorithm = {
  title: "Box hierarchy and z-buffer",
  notes:
    "Nested boxes are tested against the frustum: red ones are rejected whole, green ones are accepted whole, and " +
    "only those on the border are opened. It tests far fewer polygons than the plain z-buffer, but as many pixels, " +
    "since a frustum knows nothing of walls.",
  hasDepthBuffer: true,
  prepare(stage) {
    const root = hierarchyOf(stage.polygons);
    return (frame) => {
      if (root.polygons.length === 0) return;
      new Culling(frame, new DepthBuffer(frame, stage), root.bounds).visit(root, frame.view.frustum);
    };
  },
};

class Culling {
  /** Every box tested so far, for the slider. */
  private readonly tested: MarkedBox[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly buffer: DepthBuffer,
    private readonly extent: Bounds,
  ) {}

  /** `planes` are those of the frustum that the parent's box crosses. */
  visit(volume: Volume, planes: readonly Plane[]): void {
    const sides = planes.map((plane) => sideOfBox(volume.bounds, plane));
    const crossed = planes.filter((_, index) => sides[index] === ACROSS);
    if (sides.includes(BACK)) {
      this.step(volume, "rejected", "is outside the frustum: trivial reject");
    } else if (crossed.length === 0) {
      this.draw(volume, []);
      this.step(volume, "accepted", "is inside the frustum: trivial accept, with no clipping");
    } else if (volume.children.length === 0) {
      this.draw(volume, crossed);
      this.step(volume, "other", "is a leaf on the frustum's border, so they are clipped");
    } else {
      this.step(volume, "trail", "crosses the frustum's border, so it is opened");
      for (const child of volume.children) this.visit(child, crossed);
    }
  }

  private draw(volume: Volume, planes: readonly Plane[]): void {
    for (const outline of this.frame.project(volume.polygons, planes)) this.buffer.draw(outline);
  }

  private step({ bounds, polygons }: Volume, tone: MarkedBox["tone"], verdict: string): void {
    const { view } = this.frame;
    const count = this.tested.push({ bounds, tone });
    this.frame.step(() => ({
      text: `This box of ${counted(polygons.length, "polygon")} ${verdict}.`,
      marks: [
        { tone: tone === "trail" ? "current" : tone, paths: boxPaths(view, bounds) },
        ...markPlan(view, this.extent, this.tested.slice(0, count)),
      ],
    }));
  }
}
