import { ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, BACK, classify, FRONT, joinPoints, ON } from "../../geometry/winding.ts";
import type { Brush } from "./brushes.ts";
import { sideOfBounds } from "./polygon.ts";
import type { Tree } from "./tree.ts";

/**
 * By leaf number, the places in `brushes` of those that reach into the leaf. A brush goes whole down both sides of
 * a plane that cuts it, so a leaf may also list a brush that only comes close.
 */
export function findLeafBrushes(tree: Tree, brushes: readonly Brush[]): (number[] | undefined)[] {
  const lists = new Array<number[] | undefined>(tree.size);
  brushes.forEach((brush, index) => {
    const corners = joinPoints(brush.sides.map(({ winding }) => winding));
    const pending = [tree.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (!node.plane) {
        lists[node.number] ??= [];
        lists[node.number]?.push(index);
        continue;
      }
      const { plane } = node;
      let side = plane.axis >= 0 ? sideOfBounds(brush.bounds, plane) : classify(corners, plane, ON_PLANE);
      if (side === ON) side = ACROSS;
      if (side & FRONT) pending.push(node.front);
      if (side & BACK) pending.push(node.back);
    }
  });
  return lists;
}
