// Numbers the finished tree, its cells and its portals, and writes them as tables. The world is model 0.
import { addBounds, type Bounds, boundsOfAll, emptyBounds } from "../../geometry/bounds.ts";
import { makeTable, NONE } from "../../level/tables.ts";
import type { Brush } from "./brushes.ts";
import type { CellGraph } from "./cells.ts";
import { findLeafBrushes } from "./leaf-brushes.ts";
import type { Polygon } from "./polygon.ts";
import { pushBounds, type TableWriter } from "./table-writer.ts";
import type { Tree, TreeNode } from "./tree.ts";

/** `brushes` are those with collision. The tree must have a node. */
export function writeWorld(writer: TableWriter, tree: Tree, graph: CellGraph, brushes: readonly Brush[]) {
  const all = tree.walk();
  const nodes = all.filter((node) => node.plane);
  const leaves = all.filter((node) => !node.plane);
  const references = new Int32Array(tree.size);
  for (let row = 0; row < nodes.length; row++) references[nodes[row].number] = row;
  for (let row = 0; row < leaves.length; row++) references[leaves[row].number] = ~row;

  const cellRoots = new Map<number, TreeNode>();
  for (const node of all) {
    if (node.cell !== null && graph.cells.has(node.cell) && !cellRoots.has(node.cell)) cellRoots.set(node.cell, node);
  }
  const cellRows = new Map(Array.from(cellRoots.keys(), (cell, row) => [cell, row]));
  const cellRow = (cell: number | null) => (cell === null ? NONE : (cellRows.get(cell) ?? NONE));

  const polygons = nodes.flatMap((node) => node.polygons);
  const { starts, range } = writer.addFaces(polygons);
  const faceRanges: number[] = [];
  let next = 0;
  for (const node of nodes) {
    const first = starts[next];
    next += node.polygons.length;
    faceRanges.push(first, starts[next] - first);
  }
  const nodeBounds = encloseNodes(writer, nodes, references, faceRanges);
  writer.addModel(range, writer.addBrushes(brushes), addBounds(boundsOfAll(brushes), nodeBounds[0]));

  const leafBrushes = findLeafBrushes(tree, brushes);
  const brushLists = flatten(leaves.map((leaf) => leafBrushes[leaf.number] ?? []));
  const places = new Map(polygons.map((polygon, index) => [polygon, index]));
  const rowsOf = (face: Polygon) => {
    const place = places.get(face) ?? 0;
    return Array.from({ length: starts[place + 1] - starts[place] }, (_, index) => starts[place] + index);
  };
  const cells = Array.from(cellRoots.keys()).flatMap((cell) => graph.cells.get(cell) ?? []);
  const faceLists = flatten(cells.map((cell) => cell.faces.flatMap(rowsOf).sort((a, b) => a - b)));
  const portalsByCell = cells.map((): number[] => []);
  graph.portals.forEach(({ front, back }, row) => {
    portalsByCell[cellRow(front)].push(row);
    portalsByCell[cellRow(back)].push(row);
  });
  const portalLists = flatten(portalsByCell);
  const doorLists = flatten(graph.portals.map(({ doors }) => doors));

  return {
    nodes: makeTable("nodes", {
      plane: nodes.flatMap(({ plane }) => (plane ? writer.addPlane(plane) : [])),
      children: nodes.flatMap(({ front, back }) => [references[front.number], references[back.number]]),
      faces: faceRanges,
      cell: nodes.map(({ cell }) => cellRow(cell)),
      bounds: boundsColumn(nodeBounds),
    }),
    leaves: makeTable("leaves", {
      contents: leaves.map(({ contents }) => contents),
      cell: leaves.map(({ cell }) => cellRow(cell)),
      brushes: brushLists.ranges,
    }),
    leafBrushes: makeTable("leafBrushes", { brush: brushLists.values }),
    cells: makeTable("cells", {
      root: Array.from(cellRoots.values(), (root) => references[root.number]),
      bounds: boundsColumn(cells.map(({ bounds }) => bounds)),
      portals: portalLists.ranges,
      faces: faceLists.ranges,
    }),
    cellPortals: makeTable("cellPortals", { portal: portalLists.values }),
    cellFaces: makeTable("cellFaces", { face: faceLists.values }),
    portals: makeTable("portals", {
      plane: graph.portals.map(({ plane }) => writer.addPlane(plane)),
      cells: graph.portals.flatMap(({ front, back }) => [cellRow(front), cellRow(back)]),
      corners: graph.portals.flatMap(({ winding }) => writer.addWinding(winding)),
      doors: doorLists.ranges,
    }),
    portalDoors: makeTable("portalDoors", { model: doorLists.values }),
  };
}

function encloseNodes(writer: TableWriter, nodes: readonly TreeNode[], rows: Int32Array, faces: number[]): Bounds[] {
  const bounds = nodes.map(emptyBounds);
  for (let row = nodes.length - 1; row >= 0; row--) {
    writer.encloseFaces(bounds[row], faces[2 * row], faces[2 * row] + faces[2 * row + 1]);
    const { parent } = nodes[row];
    if (parent) addBounds(bounds[rows[parent.number]], bounds[row]);
  }
  return bounds;
}

function boundsColumn(list: readonly Bounds[]): number[] {
  const column: number[] = [];
  for (const bounds of list) pushBounds(column, bounds);
  return column;
}

/** Lists laid end to end, with the first row and the number of rows of each. */
function flatten(lists: readonly (readonly number[])[]): { values: number[]; ranges: number[] } {
  const values: number[] = [];
  const ranges: number[] = [];
  for (const list of lists) {
    ranges.push(values.length, list.length);
    for (const value of list) values.push(value);
  }
  return { values, ranges };
}
