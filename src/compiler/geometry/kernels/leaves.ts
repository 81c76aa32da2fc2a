// Gives each leaf of the final tree its contents, judged at the leaf's centre, and then prunes the nodes that separate
// nothing. A leaf that the outside fill did not reach is solid.
import { CLEARANCE, ON_EPSILON, PAST_SLIVERS } from "../../../geometry/epsilons";
import { exists } from "../../../geometry/kernels/references";
import { SKY, SOLID } from "./brush";
import { Obstacle } from "./constants";
import { filledList, List } from "./core/list";
import { scratch } from "./core/memory";
import { axialPlane, Plane } from "./core/plane";
import { addScaled } from "./core/point";
import { Flood } from "./flood";
import { shareExactly } from "./plane-set";
import { LeafGraph, LeafPortal } from "./portals";
import { cutToLeaves, Tree, TreeNode } from "./tree";

export function fillLeaves(tree: Tree, graph: LeafGraph, flood: Flood): void {
  const nodes = tree.walk();
  for (let index = 0; index < nodes.length; index++) {
    const middle = graph.leafCenters[nodes[index].number];
    if (!exists(middle) || !flood.isReached(middle) || flood.queries.isSolidAt(middle)) continue;
    nodes[index].contents = flood.queries.liquidAt(middle);
  }
  while (openSlivers(graph.portals, flood));
  // A solid leaf takes in the void behind it and may span many brushes. It is sky if sky is all that it shows.
  if (fillBehind(nodes, SKY)) fillBehind(nodes, SOLID);
}

/** Gives `contents` to the shut leaves behind polygons of sky, or else behind the other textured ones. Returns whether there are any. */
function fillBehind(nodes: List<TreeNode>, contents: i32): bool {
  let hasAny = false;
  const mark = scratch.mark();
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    for (let at = 0; at < node.polygons.length; at++) {
      const polygon = node.polygons[at];
      if (!exists(polygon.texinfo) || polygon.texinfo.isSky !== (contents === SKY)) continue;
      hasAny = true;
      const top = polygon.plane === node.plane ? node.back : node.front;
      const pieces = cutToLeaves(top, polygon.winding, polygon.plane.reverse, ON_EPSILON);
      for (let piece = 0; piece < pieces.length; piece++) {
        if (!pieces[piece].node.isOpen) pieces[piece].node.contents = contents;
      }
      scratch.release(mark);
    }
  }
  return hasAny;
}

/**
 * A leaf between two nearly equal planes can be too thin for any polygon to divide, and so run from a wall out into
 * a room. Left solid it would be an invisible wall. Returns whether any such leaf was opened.
 */
function openSlivers(portals: List<LeafPortal>, flood: Flood): bool {
  let opened = false;
  const mark = scratch.mark();
  for (let index = 0; index < portals.length; index++) {
    const portal = portals[index];
    const isFrontOpen = portal.front.isOpen;
    if (isFrontOpen === portal.back.isOpen) continue;
    scratch.release(mark);
    const beyond = addScaled(portal.center, portal.node.plane.normal, isFrontOpen ? -PAST_SLIVERS : PAST_SLIVERS);
    if (!flood.isReached(beyond)) continue;
    if (flood.queries.obstacleBetween(portal.center, beyond, CLEARANCE) !== Obstacle.None) continue;
    if (isFrontOpen) portal.back.contents = portal.front.contents;
    else portal.front.contents = portal.back.contents;
    opened = true;
  }
  return opened;
}

/** Every open leaf keeps its shape, or joins one with the same contents and cell. Nodes must hold only their faces. */
export function pruneTree(tree: Tree, portals: List<LeafPortal>): void {
  const bordersOpen = filledList<bool>(scratch, tree.size, false);
  for (let index = 0; index < portals.length; index++) {
    const portal = portals[index];
    if (portal.front.isOpen || portal.back.isOpen) bordersOpen[portal.node.number] = true;
  }

  const nodes = tree.walk();
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    const front = node.front;
    const back = node.back;
    if (node.isLeaf || node.polygons.length > 0) continue;
    if (!bordersOpen[node.number]) {
      if (back.isLeaf && !back.isOpen) replace(tree, node, front);
      else if (front.isLeaf && !front.isOpen) replace(tree, node, back);
    } else if (front.isLeaf && back.isLeaf && front.contents === back.contents && front.cell === back.cell) {
      replace(tree, node, front);
    }
  }
  // A level has at least one node, even if its map has no brush.
  if (tree.root.isLeaf) divideLeaf(tree, tree.root, shareExactly(axialPlane(2, 1, 0)));
}

/** Both halves keep its contents. */
export function divideLeaf(tree: Tree, leaf: TreeNode, plane: Plane): void {
  tree.divide(leaf, plane);
  leaf.front.contents = leaf.back.contents = leaf.contents;
}

function replace(tree: Tree, node: TreeNode, heir: TreeNode): void {
  const parent = node.parent;
  heir.parent = parent;
  if (!exists(parent)) tree.root = heir;
  else if (parent.front === node) parent.front = heir;
  else parent.back = heir;
}
