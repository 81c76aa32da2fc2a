// Finds where leaves meet. A node's plane, cut back by the planes above it, is the whole border between its two
// children. Cut by the front subtree and then by the back one, it falls into pieces with one leaf on each side.
import type { Bounds } from "../../geometry/bounds.ts";
import { axialPlane, type Plane } from "../../geometry/plane.ts";
import { EXACT } from "../../geometry/tolerances.ts";
import { BACK, clip, FRONT, type Winding, windingOnPlane } from "../../geometry/winding.ts";
import { cutToLeaves, type Piece, type Tree, type TreeNode } from "./tree.ts";

export interface LeafPortal {
  /** It lies in this node's plane, and faces the same way. */
  readonly node: TreeNode;
  readonly front: TreeNode;
  readonly back: TreeNode;
  readonly winding: Winding;
}

/** All portals inside `space`, whatever fills the leaves. */
export function findLeafPortals(tree: Tree, space: Bounds): LeafPortal[] {
  const walls = wallsOf(space);
  const portals: LeafPortal[] = [];
  for (const node of tree.walk()) {
    const { plane } = node;
    const border = plane && crossSection(node, windingOnPlane(plane, space), walls);
    if (!border) continue;
    for (const front of cutToLeaves(node.front, border, plane, EXACT)) {
      for (const back of cutToLeaves(node.back, front.winding, plane.reverse, EXACT)) {
        portals.push({ node, front: front.node, back: back.node, winding: back.winding });
      }
    }
  }
  return portals;
}

/** The pieces of the walls of `space`, each with the leaf that reaches it. */
export function findRim(tree: Tree, space: Bounds): Piece[] {
  return wallsOf(space).flatMap((wall) => cutToLeaves(tree.root, windingOnPlane(wall, space), wall, EXACT));
}

/** Facing inwards. */
function wallsOf(space: Bounds): Plane[] {
  return space.map((position, index) => axialPlane(index % 3, index < 3 ? 1 : -1, position));
}

function crossSection(node: TreeNode, whole: Winding, walls: readonly Plane[]): Winding | null {
  let winding: Winding | null = whole;
  // The nearest ancestors come first: they cut the most, after which the others seldom cut at all.
  for (let child = node, above = node.parent; winding && above?.plane; child = above, above = above.parent) {
    winding = clip(winding, above.plane, child === above.front ? FRONT : BACK, EXACT);
  }
  for (const wall of walls) winding &&= clip(winding, wall, FRONT, EXACT);
  return winding;
}
