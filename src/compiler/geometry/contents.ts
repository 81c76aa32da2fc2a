// Decides what fills each leaf of the final tree, from a point in its middle. What the flood did not reach is solid.
import { normalOf } from "../../geometry/plane.ts";
import { PAST_SLIVERS } from "../../geometry/tolerances.ts";
import { addScaled, type Vector } from "../../geometry/vector.ts";
import { centerOf, type Winding } from "../../geometry/winding.ts";
import type { LeafPortal } from "./portals.ts";
import type { Survey } from "./survey.ts";
import { isOpen, type Piece, type Tree, type TreeNode } from "./tree.ts";
import { Obstacle } from "./volumes.ts";

export function fillLeaves(tree: Tree, portals: readonly LeafPortal[], rim: readonly Piece[], survey: Survey): void {
  const { volumes } = survey;
  const middleOf = findMiddles(tree, portals, rim);
  for (const leaf of tree.walk()) {
    const middle = leaf.plane ? null : middleOf(leaf);
    if (!middle) continue;
    const solid = volumes.solidAt(middle);
    if (solid) leaf.contents = solid.contents;
    else if (survey.isReached(middle)) leaf.contents = volumes.liquidAt(middle);
  }
  while (openSlivers(portals, survey));
}

/** The mean of the middles of a leaf's portals is inside it. Null for a leaf with no volume. */
function findMiddles(
  tree: Tree,
  portals: readonly LeafPortal[],
  rim: readonly Piece[],
): (leaf: TreeNode) => Vector | null {
  const sums = new Float64Array(4 * tree.size);
  const count = (leaf: TreeNode, winding: Winding) => {
    const center = centerOf(winding);
    for (let axis = 0; axis < 3; axis++) sums[4 * leaf.number + axis] += center[axis];
    sums[4 * leaf.number + 3]++;
  };
  for (const { front, back, winding } of portals) {
    count(front, winding);
    count(back, winding);
  }
  for (const { node, winding } of rim) count(node, winding);
  return (leaf) => {
    const at = 4 * leaf.number;
    const total = sums[at + 3];
    return total > 0 ? [sums[at] / total, sums[at + 1] / total, sums[at + 2] / total] : null;
  };
}

/**
 * A leaf between two nearly equal planes can be too thin for any polygon to divide, and so run from a wall out into
 * a room. Left solid it would be an invisible wall. Returns whether any such leaf was opened.
 */
function openSlivers(portals: readonly LeafPortal[], survey: Survey): boolean {
  let opened = false;
  for (const { node, front, back, winding } of portals) {
    if (!node.plane || isOpen(front) === isOpen(back)) continue;
    const [open, shut] = isOpen(front) ? [front, back] : [back, front];
    const center = centerOf(winding);
    const beyond = addScaled(center, normalOf(node.plane), shut === front ? PAST_SLIVERS : -PAST_SLIVERS);
    if (!survey.isReached(beyond) || survey.volumes.obstacleBetween(center, beyond) !== Obstacle.None) continue;
    shut.contents = open.contents;
    opened = true;
  }
  return opened;
}
