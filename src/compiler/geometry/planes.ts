// Each plane exists once, so "coplanar" is a comparison of identity. Only the size of the result depends on that:
// two planes that ought to be one and are not cost a node, never a hole.

import { EXACT_EPSILON, SNAP_EPSILON } from "../../geometry/epsilons.ts";
import { axialPlane, isAxial, majorAxis, normalOf, type Plane, reversePlane } from "../../geometry/plane.ts";
import { bucketOf, mixKey } from "../../geometry/spatial-hash.ts";
import { classify, ON, type Winding } from "../../geometry/winding.ts";

export class SharedPlane implements Plane {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly distance: number;
  readonly reverse: SharedPlane;
  /** The axis that an axial plane crosses, or -1. */
  readonly axis: number;
  /** Where an axial plane crosses its axis, and whether it faces up that axis. */
  readonly position: number;
  readonly facesUp: boolean;

  /** `number ^ 1` is the number of the reverse. */
  constructor(
    plane: Plane,
    readonly number: number,
    reverse?: SharedPlane,
  ) {
    this.x = plane.x;
    this.y = plane.y;
    this.z = plane.z;
    this.distance = plane.distance;
    this.axis = isAxial(plane) ? majorAxis(plane) : -1;
    this.facesUp = plane.x + plane.y + plane.z > 0;
    this.position = this.facesUp ? plane.distance : -plane.distance;
    this.reverse = reverse ?? new SharedPlane(reversePlane(plane), number ^ 1, this);
  }
}

/** The most that a component of two normals may differ, for one plane to stand in for the other. */
const NORMAL_TOLERANCE = 1e-3;

export class PlaneSet {
  private readonly buckets = new Map<number, SharedPlane[]>();
  private count = 0;

  /** The shared plane that is this one but for rounding. */
  exactly(plane: Plane): SharedPlane {
    const isSame = (known: Plane) =>
      Math.abs(known.distance - plane.distance) < EXACT_EPSILON && normalGap(known, plane) < EXACT_EPSILON ** 2;
    return this.buckets.get(keyOf(plane))?.find(isSame) ?? this.add(plane);
  }

  /** A shared plane, by choice an axial one on the grid, that is within SNAP_EPSILON of a winding on this plane. */
  near(plane: Plane, winding: Winding): SharedPlane {
    const fits = (other: Plane) =>
      normalGap(other, plane) < NORMAL_TOLERANCE && classify(winding, other, SNAP_EPSILON) === ON;
    const known = this.buckets.get(keyOf(plane))?.find(fits);
    if (known) return known;
    const axis = majorAxis(plane);
    const sign = Math.sign(normalOf(plane)[axis]);
    const axial = [Math.round(winding[axis]), winding[axis]].map((at) => axialPlane(axis, sign, at)).find(fits);
    return axial ? this.exactly(axial) : this.add(plane);
  }

  /** Every plane so far. */
  list(): SharedPlane[] {
    return [...this.buckets.values()].flat();
  }

  private add(plane: Plane): SharedPlane {
    const shared = new SharedPlane(plane, 2 * this.count++);
    this.file(shared);
    this.file(shared.reverse);
    return shared;
  }

  private file(plane: SharedPlane): void {
    const key = keyOf(plane);
    const bucket = this.buckets.get(key);
    if (bucket) bucket.push(plane);
    else this.buckets.set(key, [plane]);
  }
}

/**
 * A bucket is about a degree of direction and four units of distance.
 * The factor 61 is about the degrees in a radian.
 */
function keyOf({ x, y, z, distance }: Plane): number {
  return mixKey(mixKey(mixKey(bucketOf(61 * x), bucketOf(61 * y)), bucketOf(61 * z)), bucketOf(distance / 4));
}

function normalGap(a: Plane, b: Plane): number {
  return Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y), Math.abs(a.z - b.z));
}
