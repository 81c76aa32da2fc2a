// Decides what fills each leaf of the final tree, from a point in its middle. What the flood did not reach is solid.
import { normalOf } from "../../geometry/plane.ts";
import { ON_PLANE, PAST_SLIVERS } from "../../geometry/tolerances.ts";
import { addScaled } from "../../geometry/vector.ts";
import { Contents } from "../../level/level.ts";
import { cutToLeaves } from "./pieces.ts";
import type { LeafGraph, LeafPortal } from "./portals.ts";
import type { Survey } from "./survey.ts";
import { isOpen, type Tree, type TreeNode } from "./tree.ts";
import { Obstacle, type Volumes } from "./volumes.ts";

export function fillLeaves(tree: Tree, { portals, middles }: LeafGraph, survey: Survey, volumes: Volumes): void {
  for (const leaf of tree.walk()) {
    const middle = middles[leaf.number];
    if (!middle) continue;
    if (survey.isReached(middle) && !volumes.isSolidAt(middle)) leaf.contents = volumes.liquidAt(middle);
  }
  while (openSlivers(portals, survey, volumes));
  markSky(tree);
}

/** A solid leaf takes in the void behind it and may span many brushes. It is Sky if sky is all that it shows. */
function markSky(tree: Tree): void {
  const nodes = tree.walk();
  if (!nodes.some((node) => node.polygons.some(({ paint }) => paint?.isSky))) return;
  for (const contents of [Contents.Sky, Contents.Solid]) for (const node of nodes) fillBehind(node, contents);
}

/** Gives `contents` to the shut leaves behind a node's polygons of sky, or else behind its other painted ones. */
function fillBehind(node: TreeNode, contents: Contents): void {
  node.polygons.forEach(({ plane, winding, paint }) => {
    const top = plane === node.plane ? node.back : node.front;
    if (paint?.isSky !== (contents === Contents.Sky)) return;
    cutToLeaves(top, winding, plane.reverse, ON_PLANE).forEach(({ node: leaf }) => {
      if (!isOpen(leaf)) leaf.contents = contents;
    });
  });
}

/**
 * A leaf between two nearly equal planes can be too thin for any polygon to divide, and so run from a wall out into
 * a room. Left solid it would be an invisible wall. Returns whether any such leaf was opened.
 */
function openSlivers(portals: readonly LeafPortal[], survey: Survey, volumes: Volumes): boolean {
  let opened = false;
  for (const { plane, front, back, center } of portals) {
    if (isOpen(front) === isOpen(back)) continue;
    const open = isOpen(front) ? front : back;
    const shut = isOpen(front) ? back : front;
    const beyond = addScaled(center, normalOf(plane), shut === front ? PAST_SLIVERS : -PAST_SLIVERS);
    if (!survey.isReached(beyond) || volumes.obstacleBetween(center, beyond) !== Obstacle.None) continue;
    shut.contents = open.contents;
    opened = true;
  }
  return opened;
}
