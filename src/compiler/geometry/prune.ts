// Removes the nodes that turned out to part nothing. Every open leaf keeps its shape or joins its like.
import type { LeafPortal } from "./portals.ts";
import { isOpen, type Tree, type TreeNode } from "./tree.ts";

/** Expects nodes to hold only their faces. */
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
