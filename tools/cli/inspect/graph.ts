import { areaOf, centerOf, cornersOf } from "../../../src/geometry/winding.ts";
import type { Level } from "../../../src/level/level.ts";
import { listAt, windingAt } from "../../../src/level/rows.ts";

export interface CellGraph {
  readonly cells: { id: number; bounds: number[]; center: number[]; portals: number[]; faceCount: number }[];
  /** `cells` is the cell in front, then the cell behind. `doors` are the brush models that can shut it. */
  readonly portals: {
    id: number;
    cells: number[];
    center: number[];
    area: number;
    corners: number[][];
    doors: number[];
  }[];
}

const rounded = (values: ArrayLike<number>) => Array.from(values, (value) => Number(value.toFixed(3)));

export function cellGraph(level: Level): CellGraph {
  const { cells, portals } = level;
  return {
    cells: Array.from({ length: cells.count }, (_, id) => {
      const bounds = rounded(cells.bounds.subarray(6 * id, 6 * id + 6));
      const faceCount = cells.faces[2 * id + 1];
      return {
        id,
        bounds,
        center: rounded(centerOf(bounds)),
        portals: listAt(cells.portals, id, level.cellPortals.portal),
        faceCount,
      };
    }),
    portals: Array.from({ length: portals.count }, (_, id) => {
      const winding = windingAt(level, portals.corners, id);
      return {
        id,
        cells: [...portals.cells.subarray(2 * id, 2 * id + 2)],
        center: rounded(centerOf(winding)),
        area: Math.round(areaOf(winding)),
        corners: cornersOf(winding).map(rounded),
        doors: listAt(portals.doors, id, level.portalDoors.model),
      };
    }),
  };
}

/** Each cell carries its place on the plan, which `neato -n` keeps. A portal that a door can shut is bold. */
export function dotGraph({ cells, portals }: CellGraph): string {
  const lines = [
    "node [shape=circle, fontsize=10, margin=0, width=0.3];",
    ...cells.map(({ id, center: [x, y] }) => `${id} [pos="${x},${y}"];`),
    ...portals.map(({ id, cells: [front, back], doors }) => {
      return `${front} -- ${back} [tooltip="portal ${id}"${doors.length > 0 ? ", style=bold" : ""}];`;
    }),
  ];
  return `graph cells {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}
