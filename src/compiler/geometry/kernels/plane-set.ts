// Each plane exists once, so "coplanar" is a comparison of identity. Only the size of the result depends on that:
// two planes that ought to be one and are not cost a node, never a hole.
import { EXACT_EPSILON, SNAP_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { NONE } from "./constants";
import { bucketOf, mixKey, newBuckets } from "./core/buckets";
import { newList } from "./core/list";
import { lasting } from "./core/memory";
import { axialPlane, majorAxis, makePlane, Plane, reversePlane } from "./core/plane";
import { classify, ON, Winding } from "./core/winding";

/** The most that a component of two normals may differ, for one plane to stand in for the other. */
const NORMAL_TOLERANCE = 1e-3;

/** By number. */
export const sharedPlanes = newList<Plane>(lasting, 4096);
const buckets = newBuckets(lasting, 4096);

/** The shared plane that is this one but for rounding. Where several are, it is the oldest. */
export function shareExactly(plane: Plane): Plane {
  let found = none<Plane>();
  for (let entry = buckets.first(keyOf(plane)); entry !== NONE; entry = buckets.next(entry)) {
    const known = sharedPlanes[entry];
    if (abs(known.distance - plane.distance) >= EXACT_EPSILON) continue;
    if (normalGap(known, plane) < EXACT_EPSILON * EXACT_EPSILON) found = known;
  }
  return exists(found) ? found : add(plane);
}

/** A shared plane, by choice an axial one on the grid, that is within SNAP_EPSILON of a winding on this plane. */
export function shareNear(plane: Plane, winding: Winding): Plane {
  let found = none<Plane>();
  for (let entry = buckets.first(keyOf(plane)); entry !== NONE; entry = buckets.next(entry)) {
    if (fits(sharedPlanes[entry], plane, winding)) found = sharedPlanes[entry];
  }
  if (exists(found)) return found;
  const axis = majorAxis(plane);
  const sign = Math.sign(plane.normal[axis]);
  const onGrid = axialPlane(axis, sign, Math.round(winding[0][axis]));
  if (fits(onGrid, plane, winding)) return shareExactly(onGrid);
  const offGrid = axialPlane(axis, sign, winding[0][axis]);
  return fits(offGrid, plane, winding) ? shareExactly(offGrid) : add(plane);
}

function fits(other: Plane, plane: Plane, winding: Winding): bool {
  return normalGap(other, plane) < NORMAL_TOLERANCE && classify(winding, other, SNAP_EPSILON) === ON;
}

function add(plane: Plane): Plane {
  const shared = makePlane(plane.x, plane.y, plane.z, plane.distance, lasting);
  const reverse = reversePlane(plane, lasting);
  file(shared, reverse);
  file(reverse, shared);
  return shared;
}

function file(plane: Plane, reverse: Plane): void {
  plane.number = sharedPlanes.length;
  plane.reverse = reverse;
  sharedPlanes.push(plane);
  buckets.add(keyOf(plane));
}

/** A bucket is about a degree of direction, of which a radian has some 61, and four units of distance. */
function keyOf(plane: Plane): i32 {
  const direction = mixKey(mixKey(bucketOf(61 * plane.x), bucketOf(61 * plane.y)), bucketOf(61 * plane.z));
  return mixKey(direction, bucketOf(plane.distance / 4));
}

function normalGap(a: Plane, b: Plane): f64 {
  return max(max(abs(a.x - b.x), abs(a.y - b.y)), abs(a.z - b.z));
}
