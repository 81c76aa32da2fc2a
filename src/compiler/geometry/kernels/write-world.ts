// Numbers the finished tree, its cells and its portals, and writes them as tables. The world is model 0.
import { ON_EPSILON, WELD_EPSILON } from "../../../geometry/epsilons";
import { exists } from "../../../geometry/kernels/references";
import { Brush, classifyBrush } from "./brush";
import { Cell, CellGraph } from "./cells";
import * as columns from "./columns";
import { NONE } from "./constants";
import { Bounds, boundsOfAll } from "./core/bounds";
import { filledList, Groups, groupBy, List, newList } from "./core/list";
import { scratch } from "./core/memory";
import { BACK, FRONT } from "./core/winding";
import { Polygon, sideOfBounds } from "./polygon";
import { writeBounds, writeModel, writePlane, writeRange, writeWinding } from "./table-writer";
import { Tree, TreeNode } from "./tree";

/** `brushes` are those with collision. The tree must have a node. */
export function writeWorld(tree: Tree, graph: CellGraph, brushes: List<Brush>): void {
  const nodes = newList<TreeNode>(scratch, tree.size);
  const leaves = newList<TreeNode>(scratch, tree.size);
  const cells = newList<Cell>(scratch);
  const faces = newList<Polygon>(scratch, tree.size);
  // By number, how `nodes.children` names each node and leaf.
  const references = filledList<i32>(scratch, tree.size, 0);
  const all = tree.walk();
  for (let index = 0; index < all.length; index++) {
    const node = all[index];
    references[node.number] = node.isLeaf ? ~leaves.length : nodes.length;
    (node.isLeaf ? leaves : nodes).push(node);
    faces.pushAll(node.polygons);
    const cell = graph.cellOf(node);
    if (!exists(cell) || cell.row !== NONE) continue;
    cell.row = cells.length;
    cells.push(cell);
    columns.cellRoot.push(references[node.number]);
  }

  const bounds = encloseNodes(nodes, references);
  writeModel(faces, brushes, boundsOfAll(brushes).addBounds(bounds[0]));
  writeNodes(nodes, references, bounds, graph);
  writeLeaves(leaves, findLeafBrushes(tree, brushes), graph);
  writeCells(cells, graph);
  writePortals(graph);
}

function cellRowOf(node: TreeNode, graph: CellGraph): i32 {
  const cell = graph.cellOf(node);
  return exists(cell) ? cell.row : NONE;
}

/** Of the faces as they were before welding, which may move a corner and then add one beside it. */
function encloseNodes(nodes: List<TreeNode>, rows: List<i32>): List<Bounds> {
  const bounds = newList<Bounds>(scratch, nodes.length);
  for (let row = 0; row < nodes.length; row++) bounds.push(boundsOfAll(nodes[row].polygons));
  for (let row = nodes.length - 1; row > 0; row--) bounds[rows[nodes[row].parent.number]].addBounds(bounds[row]);
  return bounds;
}

function writeNodes(nodes: List<TreeNode>, references: List<i32>, bounds: List<Bounds>, graph: CellGraph): void {
  let firstFace = 0;
  for (let row = 0; row < nodes.length; row++) {
    const node = nodes[row];
    const endFace = node.polygons.length > 0 ? node.polygons[node.polygons.length - 1].endFace : firstFace;
    columns.nodePlane.push(writePlane(node.plane));
    columns.nodeChildren.push(references[node.front.number]);
    columns.nodeChildren.push(references[node.back.number]);
    writeRange(columns.nodeFaces, firstFace, endFace);
    columns.nodeCell.push(cellRowOf(node, graph));
    writeBounds(columns.nodeBounds, bounds[row].expand(2 * WELD_EPSILON));
    firstFace = endFace;
  }
}

function writeLeaves(leaves: List<TreeNode>, brushes: Groups<i32>, graph: CellGraph): void {
  for (let row = 0; row < leaves.length; row++) {
    const leaf = leaves[row];
    columns.leafContents.push(<u8>leaf.contents);
    columns.leafCell.push(cellRowOf(leaf, graph));
    writeGroup(columns.leafBrushes, columns.leafBrushRows, brushes, leaf.number);
  }
}

/** Writes a group's values to `rows`, and their range to `ranges`. */
function writeGroup(ranges: List<i32>, rows: List<i32>, groups: Groups<i32>, group: i32): void {
  const first = rows.length;
  for (let at = groups.starts[group]; at < groups.starts[group + 1]; at++) rows.push(groups.values[at]);
  writeRange(ranges, first, rows.length);
}

function writeCells(cells: List<Cell>, graph: CellGraph): void {
  const portalRows = newList<i32>(scratch, 2 * graph.portals.length);
  const cellRows = newList<i32>(scratch, 2 * graph.portals.length);
  for (let at = 0; at < 2 * graph.portals.length; at++) {
    portalRows.push(at >> 1);
    cellRows.push((at & 1 ? graph.portals[at >> 1].back : graph.portals[at >> 1].front).row);
  }
  const portals = groupBy(scratch, portalRows, cellRows, cells.length);
  for (let row = 0; row < cells.length; row++) {
    const faces = cells[row].faces;
    const first = columns.cellFaceRows.length;
    for (let at = 0; at < faces.length; at++) {
      for (let face = faces[at].firstFace; face < faces[at].endFace; face++) columns.cellFaceRows.push(face);
    }
    writeRange(columns.cellFaces, first, columns.cellFaceRows.length);
    writeGroup(columns.cellPortals, columns.cellPortalRows, portals, row);
    writeBounds(columns.cellBounds, cells[row].bounds);
  }
}

function writePortals(graph: CellGraph): void {
  for (let row = 0; row < graph.portals.length; row++) {
    const portal = graph.portals[row];
    columns.portalPlane.push(writePlane(portal.plane));
    columns.portalCells.push(portal.front.row);
    columns.portalCells.push(portal.back.row);
    writeWinding(columns.portalCorners, portal.winding);
    writeRange(columns.portalDoors, columns.portalDoorRows.length, columns.portalDoorRows.length + portal.doors.length);
    columns.portalDoorRows.pushAll(portal.doors);
  }
}

/**
 * By leaf number, the places in `brushes` of those that reach into the leaf. A brush goes whole down both sides of
 * a plane that cuts it, so a leaf may also list a brush that only comes close.
 */
function findLeafBrushes(tree: Tree, brushes: List<Brush>): Groups<i32> {
  const places = newList<i32>(scratch, 2 * tree.size);
  const leaves = newList<i32>(scratch, 2 * tree.size);
  const pending = newList<TreeNode>(scratch);
  for (let index = 0; index < brushes.length; index++) {
    const brush = brushes[index];
    pending.push(tree.root);
    while (pending.length > 0) {
      const node = pending.pop();
      if (node.isLeaf) {
        places.push(index);
        leaves.push(node.number);
        continue;
      }
      const plane = node.plane;
      const side = plane.axis !== NONE ? sideOfBounds(brush.bounds, plane) : classifyBrush(brush, plane, ON_EPSILON);
      if (side !== BACK) pending.push(node.front);
      if (side !== FRONT) pending.push(node.back);
    }
  }
  return groupBy(scratch, places, leaves, tree.size);
}
