// Sends a winding down a tree, cutting it at each plane that it crosses.
import { alignment, type Plane } from "../../geometry/plane.ts";
import { ACROSS, BACK, classify, FRONT, ON, partOf, type Winding } from "../../geometry/winding.ts";
import type { SharedPlane } from "./planes.ts";
import type { TreeNode } from "./tree.ts";

export interface Piece {
  node: TreeNode;
  winding: Winding;
}

/** Cuts a winding into a piece for each leaf below `top`. Where it lies in a node's plane, it goes the way of `facing`. */
export function cutToLeaves(top: TreeNode, winding: Winding, facing: Plane, tolerance: number): Piece[] {
  const pieces = [{ node: top, winding }];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    let { node, winding } = piece;
    for (let plane = node.plane; plane; plane = node.plane) {
      let side = sideOfWinding(winding, plane, tolerance);
      if (side === ON) side = alignment(plane, facing) > 0 ? FRONT : BACK;
      if (side === ACROSS) {
        pieces.push({ node: node.back, winding: partOf(winding, plane, BACK, tolerance) });
        winding = partOf(winding, plane, FRONT, tolerance);
      }
      node = side === BACK ? node.back : node.front;
    }
    piece.node = node;
    piece.winding = winding;
  }
  return pieces;
}

/** What is left of a winding within the space that a node divides, or null. */
export function clipToNode(whole: Winding, node: TreeNode, tolerance: number): Winding | null {
  let winding = whole;
  // The nearest ancestors come first: they cut the most, after which the others seldom cut at all.
  for (let child = node, above = node.parent; above?.plane; child = above, above = above.parent) {
    const wanted = child === above.front ? FRONT : BACK;
    const side = sideOfWinding(winding, above.plane, tolerance);
    if (side === ACROSS) winding = partOf(winding, above.plane, wanted, tolerance);
    else if (side !== wanted && side !== ON) return null;
  }
  return winding;
}

/** As `classify`. Most planes are axial, and for those one coordinate decides. */
export function sideOfWinding(winding: Winding, plane: SharedPlane, tolerance: number): number {
  const { axis, position } = plane;
  if (axis < 0) return classify(winding, plane, tolerance);
  let above = 0;
  let below = 0;
  for (let at = axis; at < winding.length; at += 3) {
    const height = winding[at] - position;
    above |= +(height > tolerance);
    below |= +(height < -tolerance);
  }
  return plane.facesUp ? above * FRONT + below * BACK : above * BACK + below * FRONT;
}
