// The graph that the renderer walks: cells, the faces seen from inside each, and the portals between them.
import { EXACT_EPSILON, ON_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { MAX_CORNERS } from "../../../level/constants";
import { NONE } from "./constants";
import { Bounds, emptyBounds } from "./core/bounds";
import { mixKey, newBuckets } from "./core/buckets";
import { convexHull } from "./core/convex-hull";
import { filledList, List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { newWinding, Winding, widthOf } from "./core/winding";
import { Polygon } from "./polygon";
import { LeafGraph, LeafPortal, leavesBefore } from "./portals";
import { Tree, TreeNode } from "./tree";

@unmanaged
export class Cell {
  bounds: Bounds;
  faces: List<Polygon>;
  /** In the level's `cells`, or NONE until it is written. */
  row: i32;
}

@unmanaged
export class Portal {
  plane: Plane;
  front: Cell;
  back: Cell;
  winding: Winding;
  /** Rows of `models`. */
  doors: List<i32>;
}

@unmanaged
export class CellGraph {
  /** By `TreeNode.cell`. None for a subtree that is solid throughout. */
  cells: List<Cell>;
  portals: List<Portal>;

  cellOf(node: TreeNode): Cell {
    return node.cell === NONE ? none<Cell>() : this.cells[node.cell];
  }

  /** None unless the leaf is open. */
  cellSeenFrom(leaf: TreeNode): Cell {
    return leaf.isOpen ? this.cellOf(leaf) : none<Cell>();
  }
}

const NO_DOORS = newList<i32>(lasting, 0);

/** Expects nodes to hold only their faces, and takes away those that no cell sees. */
export function findCells(tree: Tree, leafGraph: LeafGraph): CellGraph {
  const graph = lasting.make<CellGraph>();
  graph.cells = filledList<Cell>(lasting, tree.size, none<Cell>());
  const nodes = tree.walk();
  for (let index = 0; index < nodes.length; index++) {
    const leaf = nodes[index];
    if (!leaf.isLeaf || !leaf.isOpen || leaf.cell === NONE) continue;
    if (!exists(graph.cellOf(leaf))) graph.cells[leaf.cell] = newCell();
    const bounds = leafGraph.leafBounds[leaf.number];
    if (exists(bounds)) graph.cellOf(leaf).bounds.addBounds(bounds);
  }
  for (let index = 0; index < nodes.length; index++) listFaces(graph, tree, nodes[index], leafGraph);
  graph.portals = joinPortals(graph, leafGraph.portals);
  return graph;
}

function newCell(): Cell {
  const cell = lasting.make<Cell>();
  cell.bounds = emptyBounds(lasting);
  cell.faces = newList<Polygon>(lasting);
  cell.row = NONE;
  return cell;
}

/** Lists each of a node's faces in the cells before it, and leaves the node only those that have one. */
function listFaces(graph: CellGraph, tree: Tree, node: TreeNode, leafGraph: LeafGraph): void {
  const faces = node.polygons;
  const mark = scratch.mark();
  let seenCount = 0;
  for (let index = 0; index < faces.length; index++) {
    const face = faces[index];
    const leaves = leavesBefore(tree, face.plane === node.plane ? node.front : node.back, face, leafGraph.leafCenters);
    let isSeen = false;
    for (let at = 0; at < leaves.length; at++) {
      const cell = graph.cellSeenFrom(leaves[at]);
      if (!exists(cell)) continue;
      isSeen = true;
      if (cell.faces.length === 0 || cell.faces[cell.faces.length - 1] !== face) cell.faces.push(face);
    }
    if (isSeen) faces[seenCount++] = face;
    scratch.release(mark);
  }
  faces.length = seenCount;
}

/** One portal for each pair of cells: the hull of what detail leaves open between them. */
function joinPortals(graph: CellGraph, leafPortals: List<LeafPortal>): List<Portal> {
  // For each pair, its first leaf portal and the windings of all.
  const pairs = newBuckets(scratch, 1024);
  const firsts = newList<LeafPortal>(scratch);
  const windings = newList<List<Winding>>(scratch);
  for (let index = 0; index < leafPortals.length; index++) {
    const portal = leafPortals[index];
    const front = portal.front.cell;
    const back = portal.back.cell;
    if (front === back || front === NONE || back === NONE) continue;
    if (!portal.front.isOpen || !portal.back.isOpen || widthOf(portal.winding) < ON_EPSILON / 2) continue;
    let pair = pairs.first(mixKey(front, back));
    while (pair !== NONE && (firsts[pair].front.cell !== front || firsts[pair].back.cell !== back))
      pair = pairs.next(pair);
    if (pair === NONE) {
      pair = firsts.length;
      pairs.add(mixKey(front, back));
      firsts.push(portal);
      windings.push(newList<Winding>(scratch));
    }
    windings[pair].push(portal.winding);
  }

  const portals = newList<Portal>(lasting, firsts.length);
  for (let pair = 0; pair < firsts.length; pair++) {
    const first = firsts[pair];
    const whole =
      windings[pair].length > 1 ? convexHull(windings[pair], first.node.plane, EXACT_EPSILON) : first.winding;
    // A fan from the first corner, of windings that have no more corners than a level allows: nearly always just one.
    for (let from = 1; from + 1 < whole.count; from += MAX_CORNERS - 2) {
      const end = min(whole.count, from + MAX_CORNERS - 1);
      const portal = lasting.make<Portal>();
      portal.plane = first.node.plane;
      portal.front = graph.cellOf(first.front);
      portal.back = graph.cellOf(first.back);
      portal.doors = NO_DOORS;
      portal.winding = newWinding(1 + end - from, lasting);
      portal.winding.add(whole[0]);
      for (let corner = from; corner < end; corner++) portal.winding.add(whole[corner]);
      portals.push(portal);
    }
  }
  return portals;
}
