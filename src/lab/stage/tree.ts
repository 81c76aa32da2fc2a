// The level's flat tables, read into objects that are easier to follow.
import type { Bounds } from "../../geometry/bounds.ts";
import type { Plane } from "../../geometry/plane.ts";
import type { Level } from "../../level/level.ts";
import { planeAt } from "../../level/rows.ts";
import type { Polygon } from "../pipeline/polygon.ts";

export interface TreeNode {
  readonly plane: Plane;
  /** Those in the plane. They do not overlap. */
  readonly polygons: readonly Polygon[];
  /** Null is a leaf. */
  readonly front: TreeNode | null;
  readonly back: TreeNode | null;
  /** Holds the polygons of this node and of all below it. */
  readonly bounds: Bounds;
}

export function readTree(level: Level, polygonsOf: (firstFace: number, count: number) => Polygon[]): TreeNode {
  const { nodes } = level;
  const made = new Array<TreeNode>(nodes.count);
  const childOf = (child: number) => (child < 0 ? null : made[child]);
  // A child's number is greater than its parent's.
  for (let node = nodes.count - 1; node >= 0; node--) {
    made[node] = {
      plane: planeAt(level, nodes.plane[node]),
      polygons: polygonsOf(nodes.faces[2 * node], nodes.faces[2 * node + 1]),
      front: childOf(nodes.children[2 * node]),
      back: childOf(nodes.children[2 * node + 1]),
      bounds: [...nodes.bounds.subarray(6 * node, 6 * node + 6)] as Bounds,
    };
  }
  return made[0];
}
