import { ON_EPSILON } from "../../../geometry/epsilons";
import { NONE } from "./constants";
import { Bounds } from "./core/bounds";
import { Arena, lasting } from "./core/memory";
import { Plane } from "./core/plane";
import { BACK, boundsOf, classify, FRONT, keep, ON, Winding } from "./core/winding";
import { Texinfo } from "./texinfo";

/** A piece of a side on its way into the tree. Those with a texinfo end as faces. */
@unmanaged
export class Polygon {
  plane: Plane;
  winding: Winding;
  bounds: Bounds;
  texinfo: Texinfo;
  /** Whether its plane must part cells. */
  structural: bool;
  /** Once it is written, the rows of `faces` that it became: nearly always one. */
  firstFace: i32;
  endFace: i32;
}

export function makePolygon(arena: Arena, plane: Plane, winding: Winding, texinfo: Texinfo, structural: bool): Polygon {
  const polygon = arena.make<Polygon>();
  polygon.plane = plane;
  polygon.bounds = boundsOf(winding, arena);
  polygon.winding = arena === lasting ? keep(winding) : winding;
  polygon.texinfo = texinfo;
  polygon.structural = structural;
  return polygon;
}

export function withWinding(arena: Arena, polygon: Polygon, winding: Winding): Polygon {
  return makePolygon(arena, polygon.plane, winding, polygon.texinfo, polygon.structural);
}

/** It shares the winding and the bounds, so those must last as long as it does. */
export function withTraits(arena: Arena, polygon: Polygon, texinfo: Texinfo, structural: bool): Polygon {
  const copy = arena.make<Polygon>();
  copy.plane = polygon.plane;
  copy.bounds = polygon.bounds;
  copy.winding = polygon.winding;
  copy.texinfo = texinfo;
  copy.structural = structural;
  return copy;
}

/** ON, FRONT, BACK or ACROSS. */
export function sideOf(polygon: Polygon, plane: Plane): i32 {
  if (plane.axis !== NONE) return sideOfBounds(polygon.bounds, plane);
  return polygon.plane === plane || polygon.plane === plane.reverse ? ON : classify(polygon.winding, plane, ON_EPSILON);
}

/** The same for a box and an axial plane. Most planes are axial, and this has no branch that could be mispredicted. */
export function sideOfBounds(bounds: Bounds, plane: Plane): i32 {
  const above = i32(bounds[plane.axis + 3] > plane.position + ON_EPSILON);
  const below = i32(bounds[plane.axis] < plane.position - ON_EPSILON);
  return plane.facesUp ? above * FRONT + below * BACK : above * BACK + below * FRONT;
}
