// A brush is the space behind all its planes. Each side's winding is its plane, cut back by all the others.
import { addPoints, type Bounds, boundsOf, emptyBounds, expand } from "../../geometry/bounds.ts";
import { alignment, isAxial, majorAxis, type Plane } from "../../geometry/plane.ts";
import { EXACT, ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, BACK, classify, FRONT, ON, partOf, type Winding, windingOnPlane } from "../../geometry/winding.ts";
import { MAX_COORDINATE } from "./limits.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";

export interface Shape {
  /** For each plane given. */
  readonly planes: SharedPlane[];
  /** For each plane given; null where the plane misses the brush or repeats an earlier one. */
  readonly windings: (Winding | null)[];
  readonly bounds: Bounds;
}

export type ShapeFault = "open" | "empty" | "too far";

/** Well beyond the limit, so that a brush that is open can be told from one that is far away. */
const HORIZON = 8 * MAX_COORDINATE;
const ORIGIN = boundsOf([0, 0, 0]);

export function buildShape(written: readonly Plane[], planeSet: PlaneSet): Shape | ShapeFault {
  const windings = windingsOf(written);
  const fault = findFault(written, windings);
  if (fault) return fault;

  const planes = written.map((plane, side) => {
    const winding = windings[side];
    return winding ? planeSet.near(plane, winding) : planeSet.exactly(plane);
  });
  if (windings.every((winding, side) => !winding || classify(winding, planes[side], EXACT / 100) === ON)) {
    return { planes, windings, bounds: boundsOfWindings(windings) };
  }
  const snapped = windingsOf(planes);
  return findFault(planes, snapped) ?? { planes, windings: snapped, bounds: boundsOfWindings(snapped) };
}

function windingsOf(planes: readonly Plane[]): (Winding | null)[] {
  // Starting inside the box of the axial planes saves their cuts, which for most brushes is all of them.
  const box = expand(ORIGIN, HORIZON);
  for (const plane of planes) {
    if (!isAxial(plane)) continue;
    const axis = majorAxis(plane);
    if (plane.x + plane.y + plane.z > 0) box[axis + 3] = Math.min(box[axis + 3], plane.distance);
    else box[axis] = Math.max(box[axis], -plane.distance);
  }
  return planes.map((plane, side) => {
    let winding = windingOnPlane(plane, box);
    for (let other = 0; other < planes.length; other++) {
      if (other === side) continue;
      const where = classify(winding, planes[other], EXACT);
      if (where === ACROSS) winding = partOf(winding, planes[other], BACK, EXACT);
      else if (where === FRONT) return null;
      else if (where === ON && (other < side || alignment(plane, planes[other]) < 0)) return null;
    }
    return winding;
  });
}

function boundsOfWindings(windings: readonly (Winding | null)[]): Bounds {
  const bounds = emptyBounds();
  for (const winding of windings) if (winding) addPoints(bounds, winding);
  return bounds;
}

function findFault(planes: readonly Plane[], windings: readonly (Winding | null)[]): ShapeFault | null {
  if (!windings.some(Boolean)) return "empty";
  const reach = Math.max(...boundsOfWindings(windings).map(Math.abs));
  if (reach >= HORIZON - 1) return "open";
  if (!(reach <= MAX_COORDINATE + ON_PLANE)) return "too far";
  const isFlatOn = (plane: Plane) => windings.every((winding) => !winding || classify(winding, plane, ON_PLANE) === ON);
  return planes.some(isFlatOn) ? "empty" : null;
}
