import { type Bounds, boundsOf } from "../../geometry/bounds.ts";
import { ON_EPSILON } from "../../geometry/epsilons.ts";
import { BACK, classify, FRONT, ON, type Winding } from "../../geometry/winding.ts";
import type { SharedPlane } from "./planes.ts";
import type { Texinfo } from "./texinfo.ts";

/** A piece of a side on its way into the tree. Those with a texinfo end as faces. */
export interface Polygon {
  readonly plane: SharedPlane;
  readonly winding: Winding;
  readonly bounds: Bounds;
  readonly texinfo: Texinfo | null;
  /** Whether its plane must part cells. */
  readonly structural: boolean;
}

export function makePolygon(
  plane: SharedPlane,
  winding: Winding,
  texinfo: Texinfo | null,
  structural: boolean,
): Polygon {
  return { plane, winding, bounds: boundsOf(winding), texinfo, structural };
}

export function withWinding(polygon: Polygon, winding: Winding): Polygon {
  return makePolygon(polygon.plane, winding, polygon.texinfo, polygon.structural);
}

export function withTraits({ plane, winding, bounds }: Polygon, texinfo: Texinfo | null, structural: boolean): Polygon {
  return { plane, winding, bounds, texinfo, structural };
}

/** ON, FRONT, BACK or ACROSS. */
export function sideOf(polygon: Polygon, plane: SharedPlane): number {
  if (plane.axis >= 0) return sideOfBounds(polygon.bounds, plane);
  return polygon.plane === plane || polygon.plane === plane.reverse ? ON : classify(polygon.winding, plane, ON_EPSILON);
}

/** The same for a box and an axial plane. Most planes are axial, and this has no branch that could be mispredicted. */
export function sideOfBounds(bounds: Bounds, { axis, position, facesUp }: SharedPlane): number {
  const above = +(bounds[axis + 3] > position + ON_EPSILON);
  const below = +(bounds[axis] < position - ON_EPSILON);
  return facesUp ? above * FRONT + below * BACK : above * BACK + below * FRONT;
}
