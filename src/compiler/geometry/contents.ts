// Decides what fills each leaf of the final tree, from a point in its middle. What the flood did not reach is solid.
import { normalOf } from "../../geometry/plane.ts";
import { PAST_SLIVERS } from "../../geometry/tolerances.ts";
import { addScaled } from "../../geometry/vector.ts";
import type { LeafGraph, LeafPortal } from "./portals.ts";
import type { Survey } from "./survey.ts";
import { isOpen, type Tree } from "./tree.ts";
import { Obstacle } from "./volumes.ts";

export function fillLeaves(tree: Tree, { portals, middles }: LeafGraph, survey: Survey): void {
  const { volumes } = survey;
  for (const leaf of tree.walk()) {
    const middle = middles[leaf.number];
    if (!middle) continue;
    const solid = volumes.solidAt(middle);
    if (solid) leaf.contents = solid.contents;
    else if (survey.isReached(middle)) leaf.contents = volumes.liquidAt(middle);
  }
  while (openSlivers(portals, survey));
}

/**
 * A leaf between two nearly equal planes can be too thin for any polygon to divide, and so run from a wall out into
 * a room. Left solid it would be an invisible wall. Returns whether any such leaf was opened.
 */
function openSlivers(portals: readonly LeafPortal[], survey: Survey): boolean {
  let opened = false;
  for (const { plane, front, back, center } of portals) {
    if (isOpen(front) === isOpen(back)) continue;
    const [open, shut] = isOpen(front) ? [front, back] : [back, front];
    const beyond = addScaled(center, normalOf(plane), shut === front ? PAST_SLIVERS : -PAST_SLIVERS);
    if (!survey.isReached(beyond) || survey.volumes.obstacleBetween(center, beyond) !== Obstacle.None) continue;
    shut.contents = open.contents;
    opened = true;
  }
  return opened;
}
