// The solid-leaf tree. Each node takes the polygons in its plane and hands the rest to its children, until none
// is left. No polygon then passes through a leaf, so each leaf is filled with one thing.
//
// A tree may be as deep as it has polygons, so nothing that walks it recurses.
import { alignment, distanceTo } from "../../geometry/plane.ts";
import { ON_PLANE } from "../../geometry/tolerances.ts";
import type { Vector } from "../../geometry/vector.ts";
import { ACROSS, BACK, FRONT, partOf } from "../../geometry/winding.ts";
import { Contents } from "../../level/level.ts";
import type { SharedPlane } from "./planes.ts";
import { makePolygon, type Polygon, sideOf, withWinding } from "./polygon.ts";
import { type Advance, STRIDE } from "./progress.ts";

export type ChooseSplitter = (polygons: readonly Polygon[]) => SharedPlane;

export const NO_POLYGONS: readonly Polygon[] = [];

/** A node or, while it has no plane, a leaf. */
export class TreeNode {
  plane: SharedPlane | null = null;
  /** In a leaf, both are the leaf itself. */
  front: TreeNode = this;
  back: TreeNode = this;
  /** Those in the node's plane. */
  polygons = NO_POLYGONS;
  contents: Contents = Contents.Solid;
  /** Shared by all of one cell's subtree, and null above the cells. */
  cell: number | null = null;

  /** `number` is unique in the tree and below its `size`, so that a stage can keep its own facts in an array. */
  constructor(
    readonly number: number,
    public parent: TreeNode | null,
  ) {}
}

export class Tree {
  root = new TreeNode(0, null);
  size = 1;
  /** How many times a polygon was cut in two. */
  splits = 0;
  /** The sum of the leaves' depths, as built. */
  totalDepth = 0;

  /** Turns a leaf into a node with two new leaves. */
  divide(leaf: TreeNode, plane: SharedPlane): void {
    leaf.plane = plane;
    leaf.front = new TreeNode(this.size++, leaf);
    leaf.back = new TreeNode(this.size++, leaf);
    leaf.front.cell = leaf.back.cell = leaf.cell;
  }

  /** Every node and leaf, each before its children, and a front subtree before the back one. */
  walk(): TreeNode[] {
    const order: TreeNode[] = [];
    const pending = [this.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      order.push(node);
      if (node.plane) pending.push(node.back, node.front);
    }
    return order;
  }

  leafAt(point: Vector): TreeNode {
    let node = this.root;
    while (node.plane) node = distanceTo(node.plane, point) >= 0 ? node.front : node.back;
    return node;
  }
}

export function isOpen(leaf: TreeNode): boolean {
  return leaf.contents !== Contents.Solid && leaf.contents !== Contents.Sky;
}

/** A subtree becomes a cell where the structural polygons run out. Leaves are left Solid. */
export function buildTree(polygons: readonly Polygon[], choose: ChooseSplitter, advance?: Advance): Tree {
  const tree = new Tree();
  const total = polygons.length;
  let placed = 0;
  const pending = [{ node: tree.root, polygons, depth: 0 }];
  for (let work = pending.pop(); work; work = pending.pop()) {
    const { node, polygons, depth } = work;
    if (node.cell === null && !polygons.some((polygon) => polygon.structural)) node.cell = node.number;
    if (polygons.length === 0) {
      tree.totalDepth += depth;
      continue;
    }
    const plane = choose(polygons);
    const { front, back, on } = partition(polygons, plane);
    tree.divide(node, plane);
    tree.splits += front.length + back.length + on.length - polygons.length;
    node.polygons = on;
    placed += on.length;
    if (tree.size % STRIDE === 1) advance?.(placed / (total + tree.splits));
    pending.push(
      { node: node.back, polygons: back, depth: depth + 1 },
      { node: node.front, polygons: front, depth: depth + 1 },
    );
  }
  return tree;
}

function partition(polygons: readonly Polygon[], plane: SharedPlane): Record<"front" | "back" | "on", Polygon[]> {
  const front: Polygon[] = [];
  const back: Polygon[] = [];
  const on: Polygon[] = [];
  for (let index = 0; index < polygons.length; index++) {
    const polygon = polygons[index];
    const side = sideOf(polygon, plane);
    if (side === FRONT) front.push(polygon);
    else if (side === BACK) back.push(polygon);
    else if (side === ACROSS) {
      front.push(withWinding(polygon, partOf(polygon.winding, plane, FRONT, ON_PLANE)));
      back.push(withWinding(polygon, partOf(polygon.winding, plane, BACK, ON_PLANE)));
    } else {
      const facing = alignment(polygon.plane, plane) > 0 ? plane : plane.reverse;
      on.push(
        facing === polygon.plane ? polygon : makePolygon(facing, polygon.winding, polygon.paint, polygon.structural),
      );
    }
  }
  return { front, back, on };
}
