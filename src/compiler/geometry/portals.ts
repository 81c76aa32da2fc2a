// Finds where leaves meet. A node's plane, cut back by the planes above it, is the whole border between its two
// children. Cut by the front subtree and then by the back one, it falls into pieces with one leaf on each side.
import type { Bounds } from "../../geometry/bounds.ts";
import { EXACT_EPSILON, ON_EPSILON, PAST_SLIVERS } from "../../geometry/epsilons.ts";
import { distanceTo, normalOf, planesOfBox, reversePlane } from "../../geometry/plane.ts";
import { AXES, addScaled, scale, type Vector } from "../../geometry/vector.ts";
import { centerOf, moveWinding, sectionOf, type Winding, widthOf, windingOnPlane } from "../../geometry/winding.ts";
import type { SharedPlane } from "./planes.ts";
import type { Polygon } from "./polygon.ts";
import { clipToNode, cutToLeaves, type Piece, type Tree, type TreeNode } from "./tree.ts";

export interface LeafPortal {
  readonly node: TreeNode;
  /** The node's. */
  readonly plane: SharedPlane;
  readonly front: TreeNode;
  readonly back: TreeNode;
  readonly winding: Winding;
  readonly center: Vector;
}

export interface LeafGraph {
  /** Between all leaves, whatever fills them. */
  readonly portals: LeafPortal[];
  /** The pieces of the walls of space, each with the leaf that reaches it. */
  readonly boundary: Piece[];
  /** By leaf number, a point well inside the leaf. Undefined for nodes, and for leaves with no volume. */
  readonly leafCenters: (Vector | undefined)[];
}

/** `space` is a box that holds the whole map with room to spare. */
export function connectLeaves(tree: Tree, space: Bounds): LeafGraph {
  const portals: LeafPortal[] = [];
  for (const node of tree.walk()) addPortals(portals, node, space);
  const walls = planesOfBox(space).map(reversePlane);
  const boundary = walls.flatMap((wall) => cutToLeaves(tree.root, windingOnPlane(wall, space), wall, EXACT_EPSILON));
  return { portals, boundary, leafCenters: findLeafCenters(tree, portals, boundary) };
}

function addPortals(portals: LeafPortal[], node: TreeNode, space: Bounds): void {
  const { plane } = node;
  const section = plane && sectionOf(plane, space);
  const border = section && clipToNode(section, node, EXACT_EPSILON);
  if (!border) return;
  cutToLeaves(node.front, border, plane, EXACT_EPSILON).forEach(({ node: front, winding: before }) => {
    cutToLeaves(node.back, before, plane.reverse, EXACT_EPSILON).forEach(({ node: back, winding }) => {
      portals.push({ node, plane, front, back, winding, center: centerOf(winding) });
    });
  });
}

/** The mean of the centres of everything that bounds each leaf. */
function findLeafCenters(
  tree: Tree,
  portals: readonly LeafPortal[],
  boundary: readonly Piece[],
): (Vector | undefined)[] {
  const sums = new Float64Array(4 * tree.size);
  portals.forEach(({ front, back, center }) => {
    addToSum(sums, front, center);
    addToSum(sums, back, center);
  });
  for (const { node, winding } of boundary) addToSum(sums, node, centerOf(winding));
  const leafCenters: (Vector | undefined)[] = [];
  for (let at = 0; at < sums.length; at += 4) {
    const total = sums[at + 3];
    leafCenters.push(total > 0 ? [sums[at] / total, sums[at + 1] / total, sums[at + 2] / total] : undefined);
  }
  return leafCenters;
}

function addToSum(sums: Float64Array, leaf: TreeNode, center: Vector): void {
  for (let axis = 0; axis < 3; axis++) sums[4 * leaf.number + axis] += center[axis];
  sums[4 * leaf.number + 3]++;
}

/** The leaves below `top` that the front of a polygon touches and, past any that is a sliver along it, the next ones. */
export function leavesBefore(
  tree: Tree,
  top: TreeNode,
  { plane, winding }: Polygon,
  leafCenters: LeafGraph["leafCenters"],
): TreeNode[] {
  const leaves: TreeNode[] = [];
  for (const piece of cutToLeaves(top, winding, plane, ON_EPSILON)) {
    leaves.push(piece.node);
    const middle = leafCenters[piece.node.number];
    if (middle && distanceTo(plane, middle) > PAST_SLIVERS) continue;
    const lifted = moveWinding(piece.winding, scale(normalOf(plane), PAST_SLIVERS));
    for (const { node } of cutToLeaves(tree.root, lifted, plane, ON_EPSILON)) leaves.push(node);
  }
  // A polygon that is itself a sliver may cap such a leaf, and then the way out is sideways.
  if (widthOf(winding) < PAST_SLIVERS) {
    const ahead = addScaled(centerOf(winding), normalOf(plane), PAST_SLIVERS);
    for (const way of AXES)
      leaves.push(
        tree.leafAt(addScaled(ahead, way, 2 * PAST_SLIVERS)),
        tree.leafAt(addScaled(ahead, way, -2 * PAST_SLIVERS)),
      );
  }
  return leaves;
}
