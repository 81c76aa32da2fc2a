// Groups the world's faces for culling. A node for each cell would cull best and take the most draw calls, so cells are
// merged into clusters. The widest portals are crossed first, since they hide the least, and a door's portal never is.
// A cluster must be drawn when any cell that one of its faces touches is visible.
import { areaOf } from "../geometry/winding.ts";
import type { Level } from "../level/level.ts";
import { listAt, windingAt } from "../level/rows.ts";
import { NONE } from "../level/tables.ts";

export interface Cluster {
  readonly faces: number[];
  /** Empty for faces that no cell lists, which must always be drawn. */
  readonly cells: number[];
}

/** Cells are merged while a cluster has no more triangles than this. A single cell may have more. */
const MAX_TRIANGLES = 1024;

export function clusterFaces(level: Level): Cluster[] {
  const cellsOfFace = cellsByFace(level);
  const clusterOf = mergeCells(level, cellsOfFace);
  const clusters = new Map<number, { faces: number[]; cells: Set<number> }>();
  for (const [face, cells] of cellsOfFace) {
    const home = cells.length > 0 ? clusterOf(cells[0]) : NONE;
    const cluster = clusters.get(home) ?? { faces: [], cells: new Set() };
    clusters.set(home, cluster);
    cluster.faces.push(face);
    for (const cell of cells) cluster.cells.add(cell);
  }
  return Array.from(clusters.values(), ({ faces, cells }) => ({ faces, cells: [...cells].sort((a, b) => a - b) }));
}

export function facesOfModel({ models }: Level, model: number): number[] {
  return Array.from({ length: models.faces[2 * model + 1] }, (_, i) => models.faces[2 * model] + i);
}

function cellsByFace(level: Level): Map<number, number[]> {
  const { cells, cellFaces } = level;
  const lists = new Map(facesOfModel(level, 0).map((face): [number, number[]] => [face, []]));
  for (let cell = 0; cell < cells.count; cell++) {
    for (const face of listAt(cells.faces, cell, cellFaces.face)) lists.get(face)?.push(cell);
  }
  return lists;
}

/** Kruskal's algorithm with a limit on size. Returns a function from a cell to the one that stands for its cluster. */
function mergeCells(level: Level, cellsOfFace: ReadonlyMap<number, readonly number[]>): (cell: number) => number {
  const { cells, portals, faces } = level;
  const parents = Int32Array.from({ length: cells.count }, (_, cell) => cell);
  const triangles = new Float64Array(cells.count);
  for (const [face, [home]] of cellsOfFace) if (home !== undefined) triangles[home] += faces.corners[2 * face + 1] - 2;
  const rootOf = (cell: number) => {
    let root = cell;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  };

  const areas = Array.from({ length: portals.count }, (_, portal) => areaOf(windingAt(level, portals.corners, portal)));
  for (const portal of [...areas.keys()].sort((a, b) => areas[b] - areas[a])) {
    const [front, back] = [rootOf(portals.cells[2 * portal]), rootOf(portals.cells[2 * portal + 1])];
    const isDoorway = portals.doors[2 * portal + 1] > 0;
    if (front === back || isDoorway || triangles[front] + triangles[back] > MAX_TRIANGLES) continue;
    parents[back] = front;
    triangles[front] += triangles[back];
  }
  return rootOf;
}
