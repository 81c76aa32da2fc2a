// A box is swept against a brush by pushing each plane out by the box's reach. That is exact only if the planes
// include every face of the two shapes' Minkowski sum: the brush's own, the box's six, and one for each pair of a
// brush edge and an axis. The extra planes, the bevels, touch the brush without cutting it.
import type { Bounds } from "../../geometry/bounds.ts";
import { ON_EPSILON, SNAP_EPSILON } from "../../geometry/epsilons.ts";
import { alignment, isAxial, makePlane, type Plane, planesOfBox } from "../../geometry/plane.ts";
import { joinPoints, type Winding } from "../../geometry/winding.ts";

/** The least cosine between the normals of two planes that a sweep could not tell apart. */
const SAME_DIRECTION = 1 - 1e-9;

export function findBevels(sides: readonly { plane: Plane; winding: Winding }[], bounds: Bounds): Plane[] {
  if (sides.every(({ plane }) => isAxial(plane))) return [];
  const planes = sides.map(({ plane }) => plane);
  const isNew = (bevel: Plane) => planes.every((plane) => alignment(plane, bevel) < SAME_DIRECTION);
  for (const bevel of planesOfBox(bounds)) if (isNew(bevel)) planes.push(bevel);

  const corners = joinPoints(sides.map(({ winding }) => winding));
  for (const { winding } of sides) {
    for (const bevel of edgeBevels(winding, corners)) if (isNew(bevel)) planes.push(bevel);
  }
  return planes.slice(sides.length);
}

/** The planes along an edge and an axis that have all the corners behind them. The side across an edge tries their reverses. */
function edgeBevels(winding: Winding, corners: readonly number[]): Plane[] {
  const bevels: Plane[] = [];
  for (let from = winding.length - 3, to = 0; to < winding.length; from = to, to += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const alongU = winding[to + u] - winding[from + u];
      const alongV = winding[to + v] - winding[from + v];
      if (Math.abs(alongU) < ON_EPSILON || Math.abs(alongV) < ON_EPSILON) continue;
      const size = Math.sqrt(alongU * alongU + alongV * alongV);
      const normalU = alongV / size;
      const normalV = -alongU / size;
      const distance = normalU * winding[to + u] + normalV * winding[to + v];
      let at = 0;
      while (at < corners.length && normalU * corners[at + u] + normalV * corners[at + v] <= distance + SNAP_EPSILON)
        at += 3;
      if (at < corners.length) continue;
      const normal: [number, number, number] = [0, 0, 0];
      normal[u] = normalU;
      normal[v] = normalV;
      bevels.push(makePlane(normal, distance));
    }
  }
  return bevels;
}
