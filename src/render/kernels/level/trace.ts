import { exists } from "../../../geometry/kernels/references";
import { distanceTo, mix, splat } from "../../../geometry/kernels/vector";
import { Node, world } from "./records";

/** Deeper than this, a ray counts as blocked, which bounds the recursion on any tree. */
const MAX_CROSSINGS = 256;

export function leafAt(point: v128): Node {
  let node = world.nodes;
  while (exists(node.front)) node = distanceTo(node.plane, point) >= 0 ? node.front : node.back;
  return node;
}

/** Whether no solid leaf lies between two points. */
export function isLineClear(from: v128, to: v128): bool {
  return isClearBelow(world.nodes, from, to, MAX_CROSSINGS);
}

function isClearBelow(top: Node, start: v128, to: v128, crossingsLeft: i32): bool {
  let node = top;
  let from = start;
  while (exists(node.front)) {
    const fromDistance = distanceTo(node.plane, from);
    const toDistance = distanceTo(node.plane, to);
    if (fromDistance >= 0 !== toDistance >= 0) {
      const middle = mix(from, to, splat(fromDistance / (fromDistance - toDistance)));
      const near = fromDistance >= 0 ? node.front : node.back;
      if (crossingsLeft === 0 || !isClearBelow(near, from, middle, crossingsLeft - 1)) return false;
      from = middle;
    }
    node = toDistance >= 0 ? node.front : node.back;
  }
  return !node.blocksLight;
}
