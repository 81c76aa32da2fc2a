import { type Bounds, boundsOf } from "../../geometry/bounds.ts";
import { ON_PLANE } from "../../geometry/tolerances.ts";
import { BACK, classify, FRONT, ON, type Winding } from "../../geometry/winding.ts";
import type { Paint } from "./paint.ts";
import type { SharedPlane } from "./planes.ts";

/** A piece of a side on its way into the tree. Those with paint end as faces. */
export interface Polygon {
  readonly plane: SharedPlane;
  readonly winding: Winding;
  readonly bounds: Bounds;
  readonly paint: Paint | null;
  /** Whether its plane must part cells. */
  readonly structural: boolean;
}

export function makePolygon(plane: SharedPlane, winding: Winding, paint: Paint | null, structural: boolean): Polygon {
  return { plane, winding, bounds: boundsOf(winding), paint, structural };
}

export function withWinding(polygon: Polygon, winding: Winding): Polygon {
  return makePolygon(polygon.plane, winding, polygon.paint, polygon.structural);
}

export function withTraits({ plane, winding, bounds }: Polygon, paint: Paint | null, structural: boolean): Polygon {
  return { plane, winding, bounds, paint, structural };
}

/** ON, FRONT, BACK or ACROSS. */
export function sideOf(polygon: Polygon, plane: SharedPlane): number {
  if (plane.axis >= 0) return sideOfBounds(polygon.bounds, plane);
  return polygon.plane === plane || polygon.plane === plane.reverse ? ON : classify(polygon.winding, plane, ON_PLANE);
}

/** The same for a box and an axial plane. Most planes are axial, and this has no branch that could be mispredicted. */
export function sideOfBounds(bounds: Bounds, { axis, position, facesUp }: SharedPlane): number {
  const above = +(bounds[axis + 3] > position + ON_PLANE);
  const below = +(bounds[axis] < position - ON_PLANE);
  return facesUp ? above * FRONT + below * BACK : above * BACK + below * FRONT;
}
