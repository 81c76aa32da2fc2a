// A box is swept against a brush by pushing each plane out by the box's reach. That is exact only if the planes
// include every face of the two shapes' Minkowski sum: the brush's own, the box's six, and one for each pair of a
// brush edge and an axis. The extra planes, the bevels, touch the brush without cutting it.
import { ON_EPSILON, PAST_SLIVERS, SNAP_EPSILON } from "../../../geometry/epsilons";
import { Brush } from "./brush";
import { NONE } from "./constants";
import { Bounds, expanded } from "./core/bounds";
import { List, newList } from "./core/list";
import { scratch } from "./core/memory";
import { alignment, distanceTo, makePlane, Plane, planeOfBox } from "./core/plane";
import { Point, pointAt } from "./core/point";

/** The least cosine between the normals of two planes that a sweep could not tell apart. */
const SAME_DIRECTION = 1 - 1e-9;

/** The planes of its sides, and then its bevels. */
export function withBevels(brush: Brush): List<Plane> {
  const sides = brush.sides;
  const planes = newList<Plane>(scratch, 2 * sides.length);
  let isBox = true;
  for (let index = 0; index < sides.length; index++) {
    planes.push(sides[index].plane);
    if (sides[index].plane.axis === NONE) isBox = false;
  }
  if (isBox) return planes;
  for (let side = 0; side < 6; side++) addIfNew(planes, planeOfBox(brush.bounds, side));
  for (let index = 0; index < sides.length; index++) {
    const winding = sides[index].winding;
    for (let from = winding.count - 1, to = 0; to < winding.count; from = to++) {
      for (let axis = 0; axis < 3; axis++) addEdgeBevel(planes, brush, winding[from], winding[to], axis);
    }
  }
  return planes;
}

function addIfNew(planes: List<Plane>, bevel: Plane): void {
  for (let index = 0; index < planes.length; index++) if (alignment(planes[index], bevel) >= SAME_DIRECTION) return;
  planes.push(bevel);
}

/** Adds the plane along an edge and an axis, if all the corners are behind it. The side across the edge tries its reverse. */
function addEdgeBevel(planes: List<Plane>, brush: Brush, from: Point, to: Point, axis: i32): void {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const alongU = to[u] - from[u];
  const alongV = to[v] - from[v];
  if (abs(alongU) < ON_EPSILON || abs(alongV) < ON_EPSILON) return;
  const size = sqrt(alongU * alongU + alongV * alongV);
  const normalU = alongV / size;
  const normalV = -alongU / size;
  const distance = normalU * to[u] + normalV * to[v];
  for (let index = 0; index < brush.sides.length; index++) {
    const winding = brush.sides[index].winding;
    for (let corner = 0; corner < winding.count; corner++) {
      if (normalU * winding[corner][u] + normalV * winding[corner][v] > distance + SNAP_EPSILON) return;
    }
  }
  const normal = pointAt(0, 0, 0);
  normal[u] = normalU;
  normal[v] = normalV;
  addIfNew(planes, makePlane(normal.x, normal.y, normal.z, distance));
}

/** Two convex shapes overlap unless a side of one, or a bevel, parts them. A sliver of overlap does not count. */
export function overlapsBox(brush: Brush, box: Bounds): bool {
  if (!brush.bounds.touches(expanded(box, -PAST_SLIVERS))) return false;
  const planes = withBevels(brush);
  for (let index = 0; index < planes.length; index++) {
    const plane = planes[index];
    const hindmost = pointAt(box[plane.x < 0 ? 3 : 0], box[plane.y < 0 ? 4 : 1], box[plane.z < 0 ? 5 : 2]);
    if (distanceTo(plane, hindmost) >= -PAST_SLIVERS) return false;
  }
  return true;
}
