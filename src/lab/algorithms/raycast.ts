// Ray casting (Appel, 1968): follow the ray through each pixel and keep the nearest polygon that it hits. That is
// the definition of what is visible, so this is the reference. It shares no clipping, projection or scan conversion
// with the others. A hierarchy of boxes only spares it the polygons that a ray cannot reach.
import { counted } from "../../formats/text.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { distanceTo } from "../../geometry/plane.ts";
import { cross, type Vector } from "../../geometry/vector.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Counters } from "../pipeline/frame.ts";
import { type BvhNode, hierarchyOf } from "../pipeline/hierarchy.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import { NEAR, type Projection } from "../pipeline/projection.ts";
import { rectanglePath } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

export const raycast: Algorithm = {
  title: "Ray casting",
  notes:
    "Each pixel asks on its own which polygon its ray meets first, so this is the reference for the others. It " +
    "writes every pixel once, but learns nothing from the pixel next door: see how many polygons it tests.",
  prepare(stage) {
    const root = hierarchyOf(stage.polygons);
    return (frame) => {
      const { view, counters } = frame;
      for (let y = 0; y < view.height; y++) {
        const testedBefore = counters.polygonsTested;
        for (let x = 0; x < view.width; x++) {
          const ray = new Ray(view, x, y, counters);
          ray.search(root);
          if (ray.nearest) frame.paint(ray.nearest, y, x, x + 1);
        }
        const tests = counters.polygonsTested - testedBefore;
        frame.step(() => explain(view, y, tests));
      }
    };
  },
};

/** Its points are `origin + depth * direction`. */
class Ray {
  nearest: Polygon | null = null;
  private depth = Number.MAX_VALUE;
  private readonly origin: Vector;
  private readonly direction: Vector;
  private readonly reciprocal: Vector;
  /** Two directions at right angles to the ray. Measured along them, all of the ray is at (0, 0). */
  private readonly u: Vector;
  private readonly v: Vector;

  constructor(
    view: Projection,
    x: number,
    y: number,
    private readonly counters: Counters,
  ) {
    const direction = view.rayThrough(x, y);
    this.origin = view.eye;
    this.direction = direction;
    this.reciprocal = [1 / direction[0], 1 / direction[1], 1 / direction[2]];
    this.u = cross(direction, view.up);
    this.v = cross(direction, view.right);
  }

  search(volume: BvhNode): void {
    if (!this.reaches(volume.bounds)) return;
    if (volume.children.length === 0) {
      for (const polygon of volume.polygons) this.test(polygon);
      return;
    }
    // The nearer child first: a hit in it may put the other out of reach.
    const nearer = this.direction[volume.axis] > 0 ? 0 : 1;
    this.search(volume.children[nearer]);
    this.search(volume.children[1 - nearer]);
  }

  /** Whether the ray is ever inside all three of the box's slabs at once, short of the nearest hit so far. */
  private reaches(box: Bounds): boolean {
    let enter = 0;
    let leave = this.depth;
    for (let axis = 0; axis < 3; axis++) {
      const perUnit = this.reciprocal[axis];
      const first = (box[perUnit > 0 ? axis : axis + 3] - this.origin[axis]) * perUnit;
      const last = (box[perUnit > 0 ? axis + 3 : axis] - this.origin[axis]) * perUnit;
      if (first > enter) enter = first;
      if (last < leave) leave = last;
    }
    return enter <= leave;
  }

  private test(polygon: Polygon): void {
    const { plane } = polygon;
    const { direction } = this;
    this.counters.polygonsTested++;
    // How much nearer the plane the ray comes for each unit of depth. It is negative for a back face.
    const approach = -(plane.x * direction[0] + plane.y * direction[1] + plane.z * direction[2]);
    const depth = distanceTo(plane, this.origin) / approach;
    if (approach <= 0 || depth < NEAR) return;
    this.counters.depthTests++;
    if (depth < this.depth && this.passesThrough(polygon)) {
      this.depth = depth;
      this.nearest = polygon;
    }
  }

  /** Seen along the ray, a polygon holds (0, 0) if an odd number of its edges cross the positive u axis. */
  private passesThrough({ winding }: Polygon): boolean {
    let isInside = false;
    let fromU = this.along(this.u, winding, winding.length - 3);
    let fromV = this.along(this.v, winding, winding.length - 3);
    for (let at = 0; at < winding.length; at += 3) {
      const toU = this.along(this.u, winding, at);
      const toV = this.along(this.v, winding, at);
      const crossesAxis = fromV > 0 ? toV <= 0 : toV > 0;
      if (crossesAxis && (fromU * toV - toU * fromV) / (toV - fromV) > 0) isInside = !isInside;
      fromU = toU;
      fromV = toV;
    }
    return isInside;
  }

  /** How far a corner lies along an axis, from the ray's origin. */
  private along(axis: Vector, corners: readonly number[], at: number): number {
    const { origin } = this;
    return (
      axis[0] * (corners[at] - origin[0]) +
      axis[1] * (corners[at + 1] - origin[1]) +
      axis[2] * (corners[at + 2] - origin[2])
    );
  }
}

// The rest is for the step slider, and has no effect on the picture.

function explain(view: Projection, y: number, tests: number): Explanation {
  return {
    text: `Row ${y} casts one ray for each of its ${view.width} pixels. That takes ${counted(tests, "test")} of a ray against a polygon.`,
    marks: [{ tone: "current", paths: [rectanglePath({ ...view.screen, top: y, bottom: y + 1 })] }],
  };
}
