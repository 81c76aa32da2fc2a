// The layout of the bounding volume hierarchy (BVH). A node has four children, so that one SIMD test covers all of their
// bounding boxes. Each child is another node or a single quad.

import { getX, getY, getZ, splat } from "../../../../geometry/kernels/vector";
import { List, newRecords } from "../core/arrays";
import { dotsWith, HUGE, PointGroup } from "../core/lanes";
import { Quad } from "./quads";

/** The address of a node, or of a quad plus 1. */
export type Child = usize;
/** Picks the mins or the maxs of the boxes, by its offset in a node. */
export type Side = usize;
const MINS: Side = 0;
const MAXS: Side = 48;

/** No BVH is deeper than this. */
export const MAX_DEPTH = 64;
/** A traversal leaves at most three children on its stack for each level above it. */
export const STACK_ENTRIES = 3 * MAX_DEPTH + 4;

/** For each set of four lanes, a byte shuffle that moves those lanes to the front, in their order. */
const compactions = changetype<List<v128>>(memory.data(16 * 16, 16));

export function prepareCompactions(): void {
  for (let set = 0; set < 16; set++) {
    const shuffle = changetype<List<i32>>(compactions.from(set));
    for (let lanes = set, at = 0; lanes !== 0; lanes &= lanes - 1) shuffle[at++] = 0x03020100 + 0x04040404 * ctz(lanes);
  }
}

/** A lane that has no child has an inverted box, which nothing hits. */
@unmanaged
export class BvhNode {
  minX: v128;
  minY: v128;
  minZ: v128;
  maxX: v128;
  maxY: v128;
  maxZ: v128;
  children: v128;

  x(side: Side): v128 {
    return v128.load(changetype<usize>(this) + side, offsetof<BvhNode>("minX"));
  }

  y(side: Side): v128 {
    return v128.load(changetype<usize>(this) + side, offsetof<BvhNode>("minY"));
  }

  z(side: Side): v128 {
    return v128.load(changetype<usize>(this) + side, offsetof<BvhNode>("minZ"));
  }

  child(lane: i32): Child {
    return load<Child>(changetype<usize>(this) + 4 * lane, offsetof<BvhNode>("children"));
  }

  /**
   * Pushes the children for which a comparison holds, and returns the new top of the stack. A loop over them would
   * end in a branch that cannot be predicted.
   */
  pushChildren(stack: List<Child>, top: i32, comparison: v128): i32 {
    const lanes = i32x4.bitmask(comparison);
    v128.store(changetype<usize>(stack.from(top)), i8x16.swizzle(this.children, compactions[lanes]));
    return top + popcnt(lanes);
  }

  /** For each box, the greatest dot product of a normal with any of its corners. */
  farthestAlong(normal: v128): v128 {
    const x = this.x(sideMet(-getX(normal)));
    return dotsWith(normal, x, this.y(sideMet(-getY(normal))), this.z(sideMet(-getZ(normal))));
  }

  /** The same boxes round other children, of which some may be 0. */
  copyWith(children: v128): BvhNode {
    const copy = newRecords<BvhNode>(1)[0];
    const isEmpty = i32x4.eq(children, i32x4.splat(0));
    copy.minX = v128.bitselect(splat(HUGE), this.minX, isEmpty);
    copy.minY = this.minY;
    copy.minZ = this.minZ;
    copy.maxX = v128.bitselect(splat(-HUGE), this.maxX, isEmpty);
    copy.maxY = this.maxY;
    copy.maxZ = this.maxZ;
    copy.children = children;
    return copy;
  }

  setChild(lane: i32, child: Child, mins: v128, maxs: v128): void {
    changetype<PointGroup>(changetype<usize>(this) + MINS).setPoint(lane, mins);
    changetype<PointGroup>(changetype<usize>(this) + MAXS).setPoint(lane, maxs);
    store<Child>(changetype<usize>(this) + 4 * lane, child, offsetof<BvhNode>("children"));
  }
}

/** The side of a box that is met first when moving this way along an axis. */
export function sideMet(direction: f32): Side {
  return direction < 0 ? MAXS : MINS;
}

export function opposite(side: Side): Side {
  return side ^ MAXS;
}

export function isEmptyBvh(root: Child): bool {
  return !v128.any_true(asNode(root).children);
}

export function isQuad(child: Child): bool {
  return (child & 1) !== 0;
}

export function asQuad(child: Child): Quad {
  return changetype<Quad>(child - 1);
}

export function asNode(child: Child): BvhNode {
  return changetype<BvhNode>(child);
}

export function quadAsChild(quad: Quad): Child {
  return changetype<Child>(quad) + 1;
}
