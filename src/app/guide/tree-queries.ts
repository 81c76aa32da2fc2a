// Questions to the BSP tree that only the demonstrations ask. As in `nodes.children`, a negative number is a leaf.
import type { Level } from "../../level/level.ts";

/** The child of a node on whose side a point lies. */
export function childTowards({ nodes, planes: { equation } }: Level, node: number, point: Float64Array): number {
  const at = 4 * nodes.plane[node];
  const along = equation[at] * point[0] + equation[at + 1] * point[1] + equation[at + 2] * point[2];
  return nodes.children[2 * node + Number(along < equation[at + 3])];
}

/** Returns a function that gives the number of leaves in a subtree. */
export function countLeaves({ nodes }: Level): (subtree: number) => number {
  const counts = new Int32Array(nodes.count);
  const below = (subtree: number) => (subtree < 0 ? 1 : counts[subtree]);
  for (let node = nodes.count - 1; node >= 0; node--) {
    counts[node] = below(nodes.children[2 * node]) + below(nodes.children[2 * node + 1]);
  }
  return below;
}

/** How many leaves a front-to-back walk from `eye` passes before it comes to the one that holds `place`. */
export function turnOf(
  level: Level,
  leavesBelow: (subtree: number) => number,
  eye: Float64Array,
  place: Float64Array,
): number {
  let turn = 0;
  for (let node = 0; node >= 0; ) {
    const near = childTowards(level, node, eye);
    node = childTowards(level, node, place);
    if (node !== near) turn += leavesBelow(near);
  }
  return turn;
}

export function leavesTouching(level: Level, box: Float64Array): number[] {
  const leaves: number[] = [];
  const corner = new Float64Array(3);
  const pending = [0];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node < 0) {
      leaves.push(~node);
      continue;
    }
    // The two corners that lie farthest along the plane's normal and against it decide for the whole box.
    const normal = level.planes.equation.subarray(4 * level.nodes.plane[node]);
    const sides = [1, -1].map((sign) => {
      for (let axis = 0; axis < 3; axis++) corner[axis] = box[sign * normal[axis] > 0 ? axis + 3 : axis];
      return childTowards(level, node, corner);
    });
    pending.push(...new Set(sides));
  }
  return leaves;
}
