// The BSP tree: how the host defines it, and point and line queries on it. Leaves, nodes, cells and portals must be
// defined in that order. A cell of -1 is none.

import { exists, none } from "../../../geometry/kernels/references";
import { distanceTo, greater, lesser, mix, splat } from "../../../geometry/kernels/vector";
import { nth } from "../core/memory";
import { boundingSphere } from "./faces";
import { Cell, cornerAt, Face, listed, Node, Rank, world } from "./records";

export function defineLeaf(index: i32, cell: i32, blocksLight: bool): void {
  const leaf = nth(world.nodes, index);
  leaf.cell = cell < 0 ? none<Cell>() : nth(world.cells, cell);
  leaf.rank = cell < 0 ? Rank.AboveCells : Rank.InsideCell;
  leaf.blocksLight = blocksLight;
  leaf.mins = splat(Infinity);
  leaf.maxs = splat(-Infinity);
}

export function defineNode(index: i32, plane: usize, front: i32, back: i32, cell: i32, first: i32, count: i32): void {
  defineLeaf(index, cell, false);
  const node = nth(world.nodes, index);
  node.plane = v128.load(plane);
  node.front = nth(world.nodes, front);
  node.back = nth(world.nodes, back);
  node.front.parent = node;
  node.back.parent = node;
  node.firstFace = nth(world.faces, first);
  node.faceCount = count;
  for (let i = 0; i < count; i++) {
    const face = nth(node.firstFace, i);
    face.node = node;
    for (let corner = 0; corner < face.cornerCount; corner++) {
      node.mins = lesser(node.mins, cornerAt(face.corners, corner));
      node.maxs = greater(node.maxs, cornerAt(face.corners, corner));
    }
  }
}

/** Turns a list of row numbers into one of addresses, in place. */
function resolveList<T>(table: T, list: usize, count: i32): void {
  for (let at = list; at < list + 4 * count; at += 4) store<T>(at, nth(table, load<i32>(at)));
}

/** `portals` and `faces` are lists of rows that become the cell's own. */
export function defineCell(
  index: i32,
  root: i32,
  bounds: usize,
  portals: usize,
  portalCount: i32,
  faces: usize,
  faceCount: i32,
): void {
  const cell = nth(world.cells, index);
  cell.root = nth(world.nodes, root);
  cell.root.rank = Rank.CellRoot;
  cell.root.mins = lesser(cell.root.mins, v128.load(bounds));
  cell.root.maxs = greater(cell.root.maxs, v128.load(bounds, 12));
  resolveList(world.portals, portals, portalCount);
  resolveList(world.faces, faces, faceCount);
  cell.portals = portals;
  cell.portalCount = portalCount;
  cell.faces = faces;
  for (let i = 0; i < faceCount; i++) {
    const face = listed<Face>(faces, i);
    if (!exists(face.node) || !exists(face.node.cell)) store<Face>(faces + 4 * cell.faceCount++, face);
  }
}

export function definePortal(
  index: i32,
  plane: usize,
  corners: usize,
  cornerCount: i32,
  front: i32,
  back: i32,
  closed: usize,
): void {
  const portal = nth(world.portals, index);
  portal.plane = v128.load(plane);
  portal.corners = corners;
  portal.cornerCount = cornerCount;
  portal.front = nth(world.cells, front);
  portal.back = nth(world.cells, back);
  portal.closed = closed;
  portal.sphere = boundingSphere(corners, cornerCount);
  // A parent comes before its children, so climbing from the later of two nodes ends at their common ancestor.
  let a = portal.front.root;
  let b = portal.back.root;
  while (a !== b) {
    if (changetype<usize>(a) > changetype<usize>(b)) a = a.parent;
    else b = b.parent;
  }
  portal.node = a;
}

/** Gathers bounds and face counts up the tree. */
export function finishTree(nodeCount: i32, worldFaces: i32): void {
  world.faceCount = worldFaces;
  for (let i = nodeCount - 1; i >= 0; i--) {
    const node = nth(world.nodes, i);
    node.facesBelow = node.faceCount + node.front.facesBelow + node.back.facesBelow;
    node.mins = lesser(node.mins, lesser(node.front.mins, node.back.mins));
    node.maxs = greater(node.maxs, greater(node.front.maxs, node.back.maxs));
  }
}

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
