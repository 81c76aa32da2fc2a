// The solid-leaf BSP tree, and the ways of taking a winding through it. build-tree.ts makes one.
// A tree may be as deep as it has polygons, so nothing that walks it recurses.
import { exists, none } from "../../../geometry/kernels/references";
import { SKY, SOLID } from "./brush";
import { NONE } from "./constants";
import { List, newList } from "./core/list";
import { Arena, lasting, scratch } from "./core/memory";
import { alignment, distanceTo, Plane } from "./core/plane";
import { Point } from "./core/point";
import { ACROSS, BACK, classify, FRONT, ON, partOf, Winding } from "./core/winding";
import { Polygon } from "./polygon";

const NO_POLYGONS = newList<Polygon>(lasting, 0);

/** A node or, while it has no plane, a leaf. */
@unmanaged
export class TreeNode {
  plane: Plane;
  /** In a leaf, both are the leaf itself. */
  front: TreeNode;
  back: TreeNode;
  parent: TreeNode;
  /** Unique in the tree and below its `size`, so that a stage can keep its own facts in a list. */
  number: i32;
  /** Those in the node's plane. */
  polygons: List<Polygon>;
  contents: i32;
  /** Shared by all of one cell's subtree, and NONE above the cells. */
  cell: i32;

  get isLeaf(): bool {
    return !exists(this.plane);
  }

  get isOpen(): bool {
    return this.contents !== SOLID && this.contents !== SKY;
  }
}

@unmanaged
export class Tree {
  /** Where its nodes are. */
  arena: Arena;
  root: TreeNode;
  size: i32;
  /** How many times a polygon was cut in two. */
  splits: i32;
  /** The sum of the leaves' depths, as built. */
  totalDepth: f64;

  /** Turns a leaf into a node with two new leaves. */
  divide(leaf: TreeNode, plane: Plane): void {
    leaf.plane = plane;
    leaf.front = this.addLeaf(leaf, leaf.cell);
    leaf.back = this.addLeaf(leaf, leaf.cell);
  }

  /** Every node and leaf, each before its children, and a front subtree before the back one. */
  walk(): List<TreeNode> {
    const order = newList<TreeNode>(scratch, this.size);
    const pending = newList<TreeNode>(scratch, 64);
    pending.push(this.root);
    while (pending.length > 0) {
      const node = pending.pop();
      order.push(node);
      if (node.isLeaf) continue;
      pending.push(node.back);
      pending.push(node.front);
    }
    return order;
  }

  leafAt(point: Point): TreeNode {
    let node = this.root;
    while (!node.isLeaf) node = distanceTo(node.plane, point) >= 0 ? node.front : node.back;
    return node;
  }

  addLeaf(parent: TreeNode, cell: i32): TreeNode {
    const leaf = this.arena.make<TreeNode>();
    leaf.plane = none<Plane>();
    leaf.front = leaf;
    leaf.back = leaf;
    leaf.parent = parent;
    leaf.number = this.size++;
    leaf.polygons = NO_POLYGONS;
    leaf.contents = SOLID;
    leaf.cell = cell;
    return leaf;
  }
}

/** A tree that is one solid leaf. */
export function newTree(arena: Arena): Tree {
  const tree = arena.make<Tree>();
  tree.arena = arena;
  tree.size = 0;
  tree.splits = 0;
  tree.totalDepth = 0;
  tree.root = tree.addLeaf(none<TreeNode>(), NONE);
  return tree;
}

@unmanaged
export class Piece {
  node: TreeNode;
  winding: Winding;
}

function makePiece(node: TreeNode, winding: Winding): Piece {
  const piece = scratch.make<Piece>();
  piece.node = node;
  piece.winding = winding;
  return piece;
}

/** Cuts a winding into a piece for each leaf below `top`. Where it lies in a node's plane, it goes the way of `facing`. */
export function cutToLeaves(top: TreeNode, whole: Winding, facing: Plane, epsilon: f64): List<Piece> {
  const pieces = newList<Piece>(scratch);
  pieces.push(makePiece(top, whole));
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    let node = piece.node;
    let winding = piece.winding;
    while (!node.isLeaf) {
      const plane = node.plane;
      let side = classify(winding, plane, epsilon);
      if (side === ON) side = alignment(plane, facing) > 0 ? FRONT : BACK;
      if (side === ACROSS) {
        pieces.push(makePiece(node.back, partOf(winding, plane, BACK, epsilon)));
        winding = partOf(winding, plane, FRONT, epsilon);
      }
      node = side === BACK ? node.back : node.front;
    }
    piece.node = node;
    piece.winding = winding;
  }
  return pieces;
}

/** What is left of a winding within the space that a node divides, or none. */
export function clipToNode(whole: Winding, node: TreeNode, epsilon: f64): Winding {
  let winding = whole;
  // The nearest ancestors come first: they cut the most, after which the others seldom cut at all.
  for (let child = node; exists(child.parent); child = child.parent) {
    const above = child.parent;
    const wanted = child === above.front ? FRONT : BACK;
    const side = classify(winding, above.plane, epsilon);
    if (side === ACROSS) winding = partOf(winding, above.plane, wanted, epsilon);
    else if (side !== wanted && side !== ON) return none<Winding>();
  }
  return winding;
}
