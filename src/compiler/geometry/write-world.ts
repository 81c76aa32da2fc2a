// Numbers the finished tree, its cells and its portals, and writes them as tables. The world is model 0.
import { addBounds, type Bounds, boundsOfAll, expand } from "../../geometry/bounds.ts";
import { ON_EPSILON, WELD_EPSILON } from "../../geometry/epsilons.ts";
import { ACROSS, BACK, classify, FRONT, joinPoints, ON } from "../../geometry/winding.ts";
import { makeTable, NONE } from "../../level/tables.ts";
import type { Brush } from "./brushes.ts";
import type { Cell, CellGraph } from "./cells.ts";
import { type Polygon, sideOfBounds } from "./polygon.ts";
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

  const polygons = flatten(nodes.map((node) => node.polygons));
  const { starts, range } = writer.addFaces(polygons.values);
  const nodeBounds = encloseNodes(nodes, references);
  writer.addModel(range, writer.addBrushes(brushes), addBounds(boundsOfAll(brushes), nodeBounds[0]));
  const nodeColumns = { plane: [] as number[], children: [] as number[], faces: [] as number[] };
  nodes.forEach(({ plane, front, back }, row) => {
    const first = polygons.ranges[2 * row];
    nodeColumns.plane.push(plane ? writer.addPlane(plane) : NONE);
    nodeColumns.children.push(references[front.number], references[back.number]);
    nodeColumns.faces.push(starts[first], starts[first + polygons.ranges[2 * row + 1]] - starts[first]);
  });

  const leafBrushes = findLeafBrushes(tree, brushes);
  const brushLists = flatten(leaves.map((leaf) => leafBrushes[leaf.number] ?? []));
  const places = new Map<Polygon, number>();
  for (let place = 0; place < polygons.values.length; place++) places.set(polygons.values[place], place);
  const faceRows = ({ faces }: Cell) => {
    const rows: number[] = [];
    for (const face of faces) {
      const place = places.get(face) ?? 0;
      for (let row = starts[place]; row < starts[place + 1]; row++) rows.push(row);
    }
    return rows;
  };
  const cells = Array.from(cellRoots.keys()).flatMap((cell) => graph.cells.get(cell) ?? []);
  const faceLists = flatten(cells.map(faceRows));
  const portalsByCell = cells.map((): number[] => []);
  graph.portals.forEach(({ front, back }, row) => {
    portalsByCell[cellRow(front)].push(row);
    portalsByCell[cellRow(back)].push(row);
  });
  const portalLists = flatten(portalsByCell);
  const doorLists = flatten(graph.portals.map(({ doors }) => doors));

  return {
    nodes: makeTable("nodes", {
      ...nodeColumns,
      cell: nodes.map(({ cell }) => cellRow(cell)),
      bounds: boundsColumn(nodeBounds.map((bounds) => expand(bounds, 2 * WELD_EPSILON))),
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

/** Of the faces as they were before welding, which may move a corner and then add one beside it. */
function encloseNodes(nodes: readonly TreeNode[], rows: Int32Array): Bounds[] {
  const bounds = nodes.map((node) => boundsOfAll(node.polygons));
  for (let row = nodes.length - 1; row >= 0; row--) {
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
function flatten<Item>(lists: readonly (readonly Item[])[]): { values: Item[]; ranges: number[] } {
  const values: Item[] = [];
  const ranges: number[] = [];
  lists.forEach((list) => {
    ranges.push(values.length, list.length);
    for (let at = 0; at < list.length; at++) values.push(list[at]);
  });
  return { values, ranges };
}

/**
 * By leaf number, the places in `brushes` of those that reach into the leaf. A brush goes whole down both sides of
 * a plane that cuts it, so a leaf may also list a brush that only comes close.
 */
export function findLeafBrushes(tree: Tree, brushes: readonly Brush[]): (number[] | undefined)[] {
  const lists = new Array<number[] | undefined>(tree.size);
  brushes.forEach((brush, index) => {
    const corners = joinPoints(brush.sides.map(({ winding }) => winding));
    const pending = [tree.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (!node.plane) {
        lists[node.number] ??= [];
        lists[node.number]?.push(index);
        continue;
      }
      const { plane } = node;
      let side = plane.axis >= 0 ? sideOfBounds(brush.bounds, plane) : classify(corners, plane, ON_EPSILON);
      if (side === ON) side = ACROSS;
      if (side & FRONT) pending.push(node.front);
      if (side & BACK) pending.push(node.back);
    }
  });
  return lists;
}
