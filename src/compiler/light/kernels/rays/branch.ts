// The shape of the bounding volume hierarchy. A branch has four children, so that one SIMD test decides on all of their
// boxes. Each child is another branch or a single quad.
import { getX, getY, getZ, splat } from "../../../../geometry/kernels/vector";
import { newRecords } from "../core/arrays";
import { dotsWith, Group, HUGE } from "../core/lanes";
import { Quad } from "./quads";

/** The address of a branch, or of a quad plus 1. */
export type Child = usize;
/** Picks the low or the high side of boxes, by its offset in a branch. */
export type Side = usize;
export const LOW: Side = 0;
export const HIGH: Side = 48;

/** No hierarchy is deeper. */
export const MAX_DEPTH = 64;
/** A walk leaves at most three children of each branch above it for later. */
export const STACK_ENTRIES = 3 * MAX_DEPTH + 4;

/** The box of a lane that has no child is inside out. */
@unmanaged
export class Branch {
  lowX: v128;
  lowY: v128;
  lowZ: v128;
  highX: v128;
  highY: v128;
  highZ: v128;
  children: v128;

  x(side: Side): v128 {
    return v128.load(changetype<usize>(this) + side, offsetof<Branch>("lowX"));
  }

  y(side: Side): v128 {
    return v128.load(changetype<usize>(this) + side, offsetof<Branch>("lowY"));
  }

  z(side: Side): v128 {
    return v128.load(changetype<usize>(this) + side, offsetof<Branch>("lowZ"));
  }

  child(lane: i32): Child {
    return load<Child>(changetype<usize>(this) + 4 * lane, offsetof<Branch>("children"));
  }

  /** For each box, the greatest dot product of a normal with any of its corners. */
  farthestAlong(normal: v128): v128 {
    const x = this.x(sideMet(-getX(normal)));
    return dotsWith(normal, x, this.y(sideMet(-getY(normal))), this.z(sideMet(-getZ(normal))));
  }

  /** The same boxes round other children, of which some may be 0. */
  copyWith(children: v128): Branch {
    const copy = newRecords<Branch>(1)[0];
    const isEmpty = i32x4.eq(children, i32x4.splat(0));
    copy.lowX = v128.bitselect(splat(HUGE), this.lowX, isEmpty);
    copy.lowY = this.lowY;
    copy.lowZ = this.lowZ;
    copy.highX = v128.bitselect(splat(-HUGE), this.highX, isEmpty);
    copy.highY = this.highY;
    copy.highZ = this.highZ;
    copy.children = children;
    return copy;
  }

  setChild(lane: i32, child: Child, low: v128, high: v128): void {
    changetype<Group>(changetype<usize>(this) + LOW).setPoint(lane, low);
    changetype<Group>(changetype<usize>(this) + HIGH).setPoint(lane, high);
    store<Child>(changetype<usize>(this) + 4 * lane, child, offsetof<Branch>("children"));
  }
}

/** The side of a box that is met first when moving this way along an axis. */
export function sideMet(direction: f32): Side {
  return direction < 0 ? HIGH : LOW;
}

export function opposite(side: Side): Side {
  return side ^ HIGH;
}

export function isQuad(child: Child): bool {
  return (child & 1) !== 0;
}

export function asQuad(child: Child): Quad {
  return changetype<Quad>(child - 1);
}

export function asBranch(child: Child): Branch {
  return changetype<Branch>(child);
}

export function quadAsChild(quad: Quad): Child {
  return changetype<Child>(quad) + 1;
}
