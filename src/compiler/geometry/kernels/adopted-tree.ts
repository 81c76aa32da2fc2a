// The stages for a level that comes with a tree and faces, as one compiled for Quake does. ../../quake/geometry.ts
// copies those in, and then has the cells, the portals and the doors found as for a map.
import { EXACT_EPSILON, ON_EPSILON } from "../../../geometry/epsilons";
import { exists } from "../../../geometry/kernels/references";
import { Brush } from "./brush";
import { newBrushQueries } from "./brush-queries";
import { findCells } from "./cells";
import { NONE } from "./constants";
import { Bounds } from "./core/bounds";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { areaOf, boundsOf, classify, ON } from "./core/winding";
import { subtractBrushes } from "./csg";
import { closePortals, findPlugs } from "./doors";
import { divideLeaf } from "./leaves";
import { Polygon } from "./polygon";
import { connectLeaves, Purpose } from "./portals";
import { cutToLeaves, newTree, TreeNode } from "./tree";
import { writeWorld } from "./write-world";

const tree = newTree(lasting);
/** The nodes that no cell may hold. */
const aboveCells = newList<TreeNode>(lasting);

export function adoptedRoot(): TreeNode {
  return tree.root;
}

export function adoptNode(leaf: TreeNode, plane: Plane, faces: List<Polygon>): void {
  tree.divide(leaf, plane);
  leaf.polygons = faces;
}

export function childOf(node: TreeNode, isBack: bool): TreeNode {
  return isBack ? node.back : node.front;
}

export function adoptLeaf(leaf: TreeNode, contents: i32): void {
  leaf.contents = contents;
}

export function keepAboveCells(node: TreeNode): void {
  aboveCells.push(node);
}

/** `solids` are those of the world's `brushes` that may fill part of a doorway. `space` is as for `connectLeaves`. */
export function writeAdoptedWorld(brushes: List<Brush>, solids: List<Brush>, space: Bounds): void {
  scratch.clear();
  const queries = newBrushQueries(solids);
  const plugs = findPlugs(queries);
  for (let index = 0; index < plugs.length; index++) partAt(plugs[index]);
  markCells();
  const graph = findCells(tree, connectLeaves(tree, space, Purpose.Cells));
  closePortals(graph.portals, queries);
  writeWorld(tree, graph, brushes);
}

/** The tree was made without the doors, so each open leaf that a plug crosses is parted there, and so are the cells. */
function partAt(plug: Polygon): void {
  const pieces = cutToLeaves(tree.root, plug.winding, plug.plane, ON_EPSILON);
  for (let index = 0; index < pieces.length; index++) {
    const leaf = pieces[index].node;
    if (!leaf.isOpen) continue;
    let parting = leaf.parent;
    while (exists(parting) && classify(plug.winding, parting.plane, ON_EPSILON) !== ON) parting = parting.parent;
    if (!exists(parting)) divideLeaf(tree, leaf, plug.plane);
    for (let node = exists(parting) ? parting : leaf; exists(node); node = node.parent) aboveCells.push(node);
  }
}

function markCells(): void {
  const nodes = tree.walk();
  for (let index = 0; index < nodes.length; index++) nodes[index].cell = nodes[index].number;
  for (let index = 0; index < aboveCells.length; index++) aboveCells[index].cell = NONE;
  for (let index = 1; index < nodes.length; index++) {
    if (nodes[index].parent.cell !== NONE) nodes[index].cell = nodes[index].parent.cell;
  }
}

/** The area of a side of `brush` that the others of `brushes` leave open. */
export function openAreaOf(brush: Brush, side: i32, brushes: List<Brush>): f64 {
  scratch.clear();
  const winding = brush.sides[side].winding;
  const box = boundsOf(winding).expand(EXACT_EPSILON);
  const others = newList<Brush>(scratch);
  for (let index = 0; index < brushes.length; index++) {
    if (brushes[index] !== brush && brushes[index].bounds.touches(box)) others.push(brushes[index]);
  }
  const pieces = subtractBrushes(winding, others);
  let area: f64 = 0;
  for (let index = 0; index < pieces.length; index++) area += areaOf(pieces[index]);
  return area;
}
