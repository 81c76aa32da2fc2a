// The graph that the renderer walks: cells, the faces seen from inside each, and the portals between them.
import { addPoints, type Bounds, emptyBounds } from "../../geometry/bounds.ts";
import { convexHull } from "../../geometry/convex-hull.ts";
import { EXACT_EPSILON, ON_EPSILON } from "../../geometry/epsilons.ts";
import { type Winding, widthOf } from "../../geometry/winding.ts";
import { MAX_CORNERS } from "../../level/constants.ts";
import type { SharedPlane } from "./planes.ts";
import type { Polygon } from "./polygon.ts";
import { type LeafGraph, type LeafPortal, leavesBefore } from "./portals.ts";
import { isOpen, type Tree, type TreeNode } from "./tree.ts";

export interface Cell {
  readonly bounds: Bounds;
  readonly faces: Polygon[];
}

export interface Portal {
  readonly plane: SharedPlane;
  /** Values of `TreeNode.cell`. */
  readonly front: number;
  readonly back: number;
  readonly winding: Winding;
  /** Rows of `models`. */
  doors: number[];
}

export interface CellGraph {
  /** By `TreeNode.cell`. Subtrees that are solid throughout are not here. */
  readonly cells: Map<number, Cell>;
  readonly portals: Portal[];
}

/** Expects nodes to hold only their faces, and takes away those that no cell sees. */
export function findCells(tree: Tree, { portals: leafPortals, boundary, leafCenters }: LeafGraph): CellGraph {
  const cells = new Map<number, Cell>();
  const cellOf = (leaf: TreeNode) => (leaf.cell !== null && isOpen(leaf) ? cells.get(leaf.cell) : undefined);
  const nodes = tree.walk();
  for (const leaf of nodes) {
    if (leaf.plane || leaf.cell === null || !isOpen(leaf) || cells.has(leaf.cell)) continue;
    cells.set(leaf.cell, { bounds: emptyBounds(), faces: [] });
  }

  const enclose = (leaf: TreeNode, winding: Winding) => {
    const cell = cellOf(leaf);
    if (cell) addPoints(cell.bounds, winding);
  };
  for (const { front, back, winding } of leafPortals) {
    enclose(front, winding);
    enclose(back, winding);
  }
  for (const { node, winding } of boundary) enclose(node, winding);

  for (const node of nodes) {
    if (node.polygons.length === 0) continue;
    node.polygons = node.polygons.filter((face) => {
      let isSeen = false;
      const top = face.plane === node.plane ? node.front : node.back;
      for (const leaf of leavesBefore(tree, top, face, leafCenters)) {
        const faces = cellOf(leaf)?.faces;
        if (faces && faces.at(-1) !== face) faces.push(face);
        isSeen ||= faces !== undefined;
      }
      return isSeen;
    });
  }
  return { cells, portals: joinPortals(leafPortals, tree.size) };
}

/** One portal for each pair of cells: the hull of what detail leaves open between them. */
function joinPortals(leafPortals: readonly LeafPortal[], size: number): Portal[] {
  const groups = new Map<number, { plane: SharedPlane; front: number; back: number; windings: Winding[] }>();
  for (const { plane, front, back, winding } of leafPortals) {
    if (front.cell === back.cell || front.cell === null || back.cell === null) continue;
    if (!isOpen(front) || !isOpen(back) || widthOf(winding) < ON_EPSILON / 2) continue;
    const key = front.cell * size + back.cell;
    const group = groups.get(key);
    if (group) group.windings.push(winding);
    else groups.set(key, { plane, front: front.cell, back: back.cell, windings: [winding] });
  }
  return [...groups.values()].flatMap(({ plane, front, back, windings }) => {
    const whole = windings.length > 1 ? convexHull(windings, plane, EXACT_EPSILON) : windings[0];
    return fanOf(whole).map((winding) => ({ plane, front, back, winding, doors: [] }));
  });
}

/** A fan from the first corner, of windings that have no more corners than a level allows: nearly always just one. */
function fanOf(winding: Winding): Winding[] {
  const fan: Winding[] = [];
  for (let from = 3; from + 3 < winding.length; from += 3 * (MAX_CORNERS - 2)) {
    fan.push(winding.slice(0, 3).concat(winding.slice(from, from + 3 * (MAX_CORNERS - 1))));
  }
  return fan;
}
