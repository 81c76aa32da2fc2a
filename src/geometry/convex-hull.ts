import { majorAxis, normalOf, type Plane } from "./plane.ts";
import type { Vector } from "./vector.ts";
import { cornersOf, joinPoints, type Winding } from "./winding.ts";

/** How far b lies outside the straight way from a to c, in a winding on `plane`. Negative where b is a dent. */
export function bulge(a: Vector, b: Vector, c: Vector, plane: Plane): number {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const uz = b[2] - a[2];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const vz = c[2] - a[2];
  const area = plane.x * (uy * vz - uz * vy) + plane.y * (uz * vx - ux * vz) + plane.z * (ux * vy - uy * vx);
  return area / (Math.sqrt(vx * vx + vy * vy + vz * vz) || 1);
}

/** The convex hull of windings that share a plane (Andrew's monotone chain), less corners that bulge by under `epsilon`. */
export function convexHull(windings: readonly Winding[], plane: Plane, epsilon: number): Winding {
  const w = majorAxis(plane);
  const u = (w + (normalOf(plane)[w] > 0 ? 1 : 2)) % 3;
  const v = 3 - w - u;
  // A sweep along an axis would meet upright edges, whose corners rounding may put in any order.
  const sweep = (point: Vector) => point[u] + point[v] / Math.PI;
  const points = windings.flatMap(cornersOf).sort((a, b) => sweep(a) - sweep(b));
  const chain = (sorted: Vector[]) => {
    const kept: Vector[] = [];
    for (const point of sorted) {
      while (kept.length > 1 && bulge(kept[kept.length - 2], kept[kept.length - 1], point, plane) <= epsilon)
        kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return joinPoints([...chain(points), ...chain(points.reverse())]);
}
