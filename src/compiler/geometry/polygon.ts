import { type Bounds, boundsOf } from "../../geometry/bounds.ts";
import type { Winding } from "../../geometry/winding.ts";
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
