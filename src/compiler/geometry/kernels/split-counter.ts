// Counts what a plane would do to a node's polygons, which is the inner loop of choosing a splitter. Their boxes are
// copied into six rows, one for each side of a box, and a polygon itself is looked at only where a sloping plane crosses
// its box.
import { ON_EPSILON } from "../../../geometry/epsilons";
import { NONE } from "./constants";
import { List } from "./core/list";
import { scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { ACROSS, BACK, FRONT } from "./core/winding";
import { Polygon, sideOf } from "./polygon";

@unmanaged
export class Candidate {
  /** The lowest wins. */
  cost: f64;
  plane: Plane;
  /** Polygons wholly in front, wholly behind, and cut in two. The rest lie in the plane. */
  front: i32;
  back: i32;
  splits: i32;
}

@unmanaged
export class SplitCounter {
  polygons: List<Polygon>;
  boxes: usize;
  /** A row has an even length, so that it can be read two at a time. */
  rowBytes: usize;

  /** The cost is still to be set. */
  count(plane: Plane): Candidate {
    const candidate = scratch.make<Candidate>();
    candidate.plane = plane;
    if (plane.axis !== NONE) this.countAxial(candidate, plane);
    else this.countSloping(candidate, plane);
    return candidate;
  }

  row(side: i32): usize {
    return this.boxes + <usize>side * this.rowBytes;
  }

  private countAxial(dst: Candidate, plane: Plane): void {
    const mins = this.row(plane.axis);
    const maxs = this.row(plane.axis + 3);
    const high = f64x2.splat(plane.position + ON_EPSILON);
    const low = f64x2.splat(plane.position - ON_EPSILON);
    let above = i64x2.splat(0);
    let below = above;
    let across = above;
    for (let at: usize = 0, end = this.rowBytes; at < end; at += 16) {
      // A comparison that holds gives -1, so subtracting it counts.
      const isAbove = f64x2.gt(v128.load(maxs + at), high);
      const isBelow = f64x2.lt(v128.load(mins + at), low);
      above = i64x2.sub(above, isAbove);
      below = i64x2.sub(below, isBelow);
      across = i64x2.sub(across, v128.and(isAbove, isBelow));
    }
    dst.splits = sumOf(across);
    dst.front = sumOf(plane.facesUp ? above : below) - dst.splits;
    dst.back = sumOf(plane.facesUp ? below : above) - dst.splits;
  }

  private countSloping(dst: Candidate, plane: Plane): void {
    // The sides of a box that meet at the corner furthest behind the plane, and at the opposite corner.
    const hindX = this.row(plane.x < 0 ? 3 : 0);
    const hindY = this.row(plane.y < 0 ? 4 : 1);
    const hindZ = this.row(plane.z < 0 ? 5 : 2);
    const foreX = this.row(plane.x < 0 ? 0 : 3);
    const foreY = this.row(plane.y < 0 ? 1 : 4);
    const foreZ = this.row(plane.z < 0 ? 2 : 5);
    const polygons = this.polygons;
    let front = 0;
    let back = 0;
    let splits = 0;
    for (let index = 0; index < polygons.length; index += 2) {
      const at = <usize>index * 8;
      const inFront = i64x2.bitmask(
        f64x2.gt(heights(plane, hindX + at, hindY + at, hindZ + at), f64x2.splat(ON_EPSILON)),
      );
      const behind = i64x2.bitmask(
        f64x2.lt(heights(plane, foreX + at, foreY + at, foreZ + at), f64x2.splat(-ON_EPSILON)),
      );
      front += popcnt(inFront);
      back += popcnt(behind);
      for (let unsure = 3 & ~(inFront | behind); unsure !== 0; unsure &= unsure - 1) {
        if (index + ctz(unsure) === polygons.length) break;
        const side = sideOf(polygons[index + ctz(unsure)], plane);
        front += i32(side === FRONT);
        back += i32(side === BACK);
        splits += i32(side === ACROSS);
      }
    }
    dst.front = front;
    dst.back = back;
    dst.splits = splits;
  }
}

/** Of two points above the plane, given the addresses of their coordinates. */
function heights(plane: Plane, x: usize, y: usize, z: usize): v128 {
  const alongX = f64x2.mul(f64x2.splat(plane.x), v128.load(x));
  const alongY = f64x2.mul(f64x2.splat(plane.y), v128.load(y));
  const alongZ = f64x2.mul(f64x2.splat(plane.z), v128.load(z));
  return f64x2.sub(f64x2.add(f64x2.add(alongX, alongY), alongZ), f64x2.splat(plane.distance));
}

function sumOf(counts: v128): i32 {
  return i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
}

export function newSplitCounter(polygons: List<Polygon>): SplitCounter {
  const counter = scratch.make<SplitCounter>();
  counter.polygons = polygons;
  counter.rowBytes = 16 * <usize>((polygons.length + 1) >> 1);
  counter.boxes = scratch.allocate(6 * counter.rowBytes);
  // Every comparison with NaN fails, so the spare place at the end of a row counts for nothing.
  for (let side = 1; side <= 6 && polygons.length > 0; side++) store<f64>(counter.row(side) - 8, NaN);
  for (let index = 0; index < polygons.length; index++) {
    const bounds = polygons[index].bounds;
    for (let side = 0; side < 6; side++) store<f64>(counter.row(side) + 8 * <usize>index, bounds[side]);
  }
  return counter;
}
