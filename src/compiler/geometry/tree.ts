// The solid-leaf BSP tree. Each node takes the polygons in its plane and hands the rest to its children, until none
// is left. No polygon then passes through a leaf, so each leaf is filled with one thing.
//
// A tree may be as deep as it has polygons, so nothing that walks it recurses.

import { ON_EPSILON } from "../../geometry/epsilons.ts";
import { alignment, distanceTo, type Plane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import { ACROSS, BACK, classify, FRONT, ON, partOf, type Winding } from "../../geometry/winding.ts";
import { Contents } from "../../level/level.ts";
import { type Advance, PROGRESS_STRIDE } from "../progress.ts";
import type { SharedPlane } from "./planes.ts";
import { makePolygon, type Polygon, sideOf, withWinding } from "./polygon.ts";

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
    if (tree.size % PROGRESS_STRIDE === 1) advance?.(placed / (total + tree.splits));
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
      front.push(withWinding(polygon, partOf(polygon.winding, plane, FRONT, ON_EPSILON)));
      back.push(withWinding(polygon, partOf(polygon.winding, plane, BACK, ON_EPSILON)));
    } else {
      const facing = alignment(polygon.plane, plane) > 0 ? plane : plane.reverse;
      on.push(
        facing === polygon.plane ? polygon : makePolygon(facing, polygon.winding, polygon.texinfo, polygon.structural),
      );
    }
  }
  return { front, back, on };
}

export interface Piece {
  node: TreeNode;
  winding: Winding;
}

/** Cuts a winding into a piece for each leaf below `top`. Where it lies in a node's plane, it goes the way of `facing`. */
export function cutToLeaves(top: TreeNode, winding: Winding, facing: Plane, epsilon: number): Piece[] {
  const pieces = [{ node: top, winding }];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    let { node, winding } = piece;
    for (let plane = node.plane; plane; plane = node.plane) {
      let side = sideOfWinding(winding, plane, epsilon);
      if (side === ON) side = alignment(plane, facing) > 0 ? FRONT : BACK;
      if (side === ACROSS) {
        pieces.push({ node: node.back, winding: partOf(winding, plane, BACK, epsilon) });
        winding = partOf(winding, plane, FRONT, epsilon);
      }
      node = side === BACK ? node.back : node.front;
    }
    piece.node = node;
    piece.winding = winding;
  }
  return pieces;
}

/** What is left of a winding within the space that a node divides, or null. */
export function clipToNode(whole: Winding, node: TreeNode, epsilon: number): Winding | null {
  let winding = whole;
  // The nearest ancestors come first: they cut the most, after which the others seldom cut at all.
  for (let child = node, above = node.parent; above?.plane; child = above, above = above.parent) {
    const wanted = child === above.front ? FRONT : BACK;
    const side = sideOfWinding(winding, above.plane, epsilon);
    if (side === ACROSS) winding = partOf(winding, above.plane, wanted, epsilon);
    else if (side !== wanted && side !== ON) return null;
  }
  return winding;
}

/** As `classify`. Most planes are axial, and for those one coordinate decides. */
export function sideOfWinding(winding: Winding, plane: SharedPlane, epsilon: number): number {
  const { axis, position } = plane;
  if (axis < 0) return classify(winding, plane, epsilon);
  let above = 0;
  let below = 0;
  for (let at = axis; at < winding.length; at += 3) {
    const height = winding[at] - position;
    above |= +(height > epsilon);
    below |= +(height < -epsilon);
  }
  return plane.facesUp ? above * FRONT + below * BACK : above * BACK + below * FRONT;
}
