// Gives each leaf of the final tree its contents, judged at the leaf's centre, and then prunes the nodes that separate
// nothing. A leaf that the outside fill did not reach is solid.

import { ON_EPSILON, PAST_SLIVERS } from "../../geometry/epsilons.ts";
import { normalOf } from "../../geometry/plane.ts";
import { addScaled } from "../../geometry/vector.ts";
import { Contents } from "../../level/level.ts";
import { type BrushQueries, Obstacle } from "./brush-queries.ts";
import type { OutsideFill } from "./outside.ts";
import type { LeafGraph, LeafPortal } from "./portals.ts";
import { cutToLeaves, isOpen, type Tree, type TreeNode } from "./tree.ts";

export function fillLeaves(
  tree: Tree,
  { portals, leafCenters }: LeafGraph,
  fill: OutsideFill,
  queries: BrushQueries,
): void {
  for (const leaf of tree.walk()) {
    const middle = leafCenters[leaf.number];
    if (!middle) continue;
    if (fill.isReached(middle) && !queries.isSolidAt(middle)) leaf.contents = queries.liquidAt(middle);
  }
  while (openSlivers(portals, fill, queries));
  markSky(tree);
}

/** A solid leaf takes in the void behind it and may span many brushes. It is Sky if sky is all that it shows. */
function markSky(tree: Tree): void {
  const nodes = tree.walk();
  if (!nodes.some((node) => node.polygons.some(({ texinfo }) => texinfo?.isSky))) return;
  for (const contents of [Contents.Sky, Contents.Solid]) for (const node of nodes) fillBehind(node, contents);
}

/** Gives `contents` to the shut leaves behind a node's polygons of sky, or else behind its other textured ones. */
function fillBehind(node: TreeNode, contents: Contents): void {
  node.polygons.forEach(({ plane, winding, texinfo }) => {
    const top = plane === node.plane ? node.back : node.front;
    if (texinfo?.isSky !== (contents === Contents.Sky)) return;
    cutToLeaves(top, winding, plane.reverse, ON_EPSILON).forEach(({ node: leaf }) => {
      if (!isOpen(leaf)) leaf.contents = contents;
    });
  });
}

/**
 * A leaf between two nearly equal planes can be too thin for any polygon to divide, and so run from a wall out into
 * a room. Left solid it would be an invisible wall. Returns whether any such leaf was opened.
 */
function openSlivers(portals: readonly LeafPortal[], fill: OutsideFill, queries: BrushQueries): boolean {
  let opened = false;
  for (const { plane, front, back, center } of portals) {
    if (isOpen(front) === isOpen(back)) continue;
    const open = isOpen(front) ? front : back;
    const shut = isOpen(front) ? back : front;
    const beyond = addScaled(center, normalOf(plane), shut === front ? PAST_SLIVERS : -PAST_SLIVERS);
    if (!fill.isReached(beyond) || queries.obstacleBetween(center, beyond) !== Obstacle.None) continue;
    shut.contents = open.contents;
    opened = true;
  }
  return opened;
}

/** Every open leaf keeps its shape, or joins one with the same contents and cell. Nodes must hold only their faces. */
export function pruneTree(tree: Tree, portals: readonly LeafPortal[]): void {
  const bordersOpen = new Uint8Array(tree.size);
  for (const { node, front, back } of portals) if (isOpen(front) || isOpen(back)) bordersOpen[node.number] = 1;

  for (const node of tree.walk().reverse()) {
    const { front, back } = node;
    if (!node.plane || node.polygons.length > 0) continue;
    if (!bordersOpen[node.number]) {
      if (isSolidLeaf(back)) replace(tree, node, front);
      else if (isSolidLeaf(front)) replace(tree, node, back);
    } else if (!front.plane && !back.plane && front.contents === back.contents && front.cell === back.cell) {
      replace(tree, node, front);
    }
  }
}

function isSolidLeaf(node: TreeNode): boolean {
  return !node.plane && !isOpen(node);
}

function replace(tree: Tree, node: TreeNode, heir: TreeNode): void {
  const { parent } = node;
  heir.parent = parent;
  if (!parent) tree.root = heir;
  else if (parent.front === node) parent.front = heir;
  else parent.back = heir;
}
