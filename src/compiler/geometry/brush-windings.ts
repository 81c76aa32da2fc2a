// A brush is the space behind all its planes. Each side's winding is its plane, cut back by all the others.
import { type Bounds, boundsOf, expand } from "../../geometry/bounds.ts";
import { EXACT_EPSILON, ON_EPSILON } from "../../geometry/epsilons.ts";
import { alignment, isAxial, majorAxis, type Plane } from "../../geometry/plane.ts";
import {
  ACROSS,
  BACK,
  classify,
  FRONT,
  joinPoints,
  ON,
  partOf,
  type Winding,
  windingOnPlane,
} from "../../geometry/winding.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";

/** No corner of a brush may be further from the origin along any axis. Single precision still holds 1/128 unit there. */
export const MAX_COORDINATE = 131072;

/** Finding a brush's corners takes time in the square of its sides. */
export const MAX_BRUSH_SIDES = 1024;

export interface BrushWindings {
  /** For each plane given. */
  readonly planes: SharedPlane[];
  /** For each plane given; null where the plane misses the brush or repeats an earlier one. */
  readonly windings: (Winding | null)[];
  readonly bounds: Bounds;
}

export type BrushFault = "open" | "empty" | "too far";

/** Well beyond the limit, so that a brush that is open can be told from one that is far away. */
const HORIZON = 8 * MAX_COORDINATE;
const SPACE = expand(boundsOf([0, 0, 0]), HORIZON);

/**
 * Only the first `snappedCount` planes may move to known ones. Moving the edges of a curve's facet, however little,
 * would move its sharp corners far enough to open a crack.
 */
export function makeBrushWindings(
  written: readonly Plane[],
  planeSet: PlaneSet,
  snappedCount: number,
): BrushWindings | BrushFault {
  const exact = cutOut(written);
  if (typeof exact === "string") return exact;

  const planes = written.map((plane, side) => {
    const winding = exact.windings[side];
    return winding && side < snappedCount ? planeSet.near(plane, winding) : planeSet.exactly(plane);
  });
  const isUnmoved = (winding: Winding | null, side: number) =>
    !winding || classify(winding, planes[side], EXACT_EPSILON / 100) === ON;
  const snapped = exact.windings.every(isUnmoved) ? exact : cutOut(planes);
  return typeof snapped === "string" ? snapped : { planes, windings: snapped.windings, bounds: snapped.bounds };
}

function cutOut(planes: readonly Plane[]): Omit<BrushWindings, "planes"> | BrushFault {
  const windings = windingsOf(planes);
  const corners = joinPoints(windings.filter((winding) => winding !== null));
  if (corners.length === 0) return "empty";
  const bounds = boundsOf(corners);
  const reach = Math.max(-bounds[0], -bounds[1], -bounds[2], bounds[3], bounds[4], bounds[5]);
  if (reach >= HORIZON - 1) return "open";
  if (!(reach <= MAX_COORDINATE + ON_EPSILON)) return "too far";
  const isFlatOn = (plane: Plane) =>
    windings.every((winding) => !winding || classify(winding, plane, ON_EPSILON) === ON);
  return planes.some(isFlatOn) ? "empty" : { windings, bounds };
}

function windingsOf(planes: readonly Plane[]): (Winding | null)[] {
  // Starting inside the box of the axial planes saves their cuts, which for most brushes is all of them.
  const box = SPACE.slice() as Bounds;
  const axes = planes.map((plane) => (isAxial(plane) ? majorAxis(plane) : -1));
  planes.forEach(({ x, y, z, distance }, side) => {
    const axis = axes[side];
    if (axis < 0) return;
    if (x + y + z > 0) box[axis + 3] = Math.min(box[axis + 3], distance);
    else box[axis] = Math.max(box[axis], -distance);
  });
  if (!(box[0] < box[3] && box[1] < box[4] && box[2] < box[5])) return [];

  return planes.map((plane, side) => {
    const axis = majorAxis(plane);
    let winding = windingOnPlane(plane, box);
    for (let other = 0; other < planes.length; other++) {
      if (other === side || (axes[other] >= 0 && axes[other] !== axis)) continue;
      const where = classify(winding, planes[other], EXACT_EPSILON);
      if (where === ACROSS) winding = partOf(winding, planes[other], BACK, EXACT_EPSILON);
      else if (where === FRONT) return null;
      else if (where === ON && (other < side || alignment(plane, planes[other]) < 0)) return null;
    }
    return winding;
  });
}
