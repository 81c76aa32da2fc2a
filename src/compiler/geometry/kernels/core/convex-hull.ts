import { List, newList, sortedBy } from "./list";
import { scratch } from "./memory";
import { majorAxis, Plane } from "./plane";
import { Point } from "./point";
import { bulge, newWinding, Winding } from "./winding";

/** The convex hull of windings that share a plane (Andrew's monotone chain), less corners that bulge by under `epsilon`. */
export function convexHull(windings: List<Winding>, plane: Plane, epsilon: f64): Winding {
  const w = majorAxis(plane);
  const u = (w + (plane.normal[w] > 0 ? 1 : 2)) % 3;
  const v = 3 - w - u;
  const corners = newList<Point>(scratch);
  const sweeps = newList<f64>(scratch);
  for (let index = 0; index < windings.length; index++) {
    for (let corner = 0; corner < windings[index].count; corner++) {
      const point = windings[index][corner];
      corners.push(point);
      // A sweep along an axis would meet upright edges, whose corners rounding may put in any order.
      sweeps.push(point[u] + point[v] / Math.PI);
    }
  }
  const sorted = sortedBy(corners, sweeps);
  const hull = newWinding(2 * sorted.length);
  addChain(hull, sorted, plane, epsilon);
  sorted.reverse();
  addChain(hull, sorted, plane, epsilon);
  return hull;
}

/** Adds one half of the hull, without its last corner, which starts the other half. */
function addChain(hull: Winding, sorted: List<Point>, plane: Plane, epsilon: f64): void {
  const start = hull.count;
  for (let index = 0; index < sorted.length; index++) {
    const point = sorted[index];
    while (hull.count > start + 1 && bulge(hull[hull.count - 2], hull[hull.count - 1], point, plane) <= epsilon) {
      hull.count--;
    }
    hull.add(point);
  }
  hull.count--;
}
