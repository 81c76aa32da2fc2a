// The level from above: floors in the colour of their cell, painted from the lowest up, and over them the portals
// and the graph that they make.

import { printable } from "../../../src/formats/diagnostics.ts";
import { PAST_SLIVERS } from "../../../src/geometry/epsilons.ts";
import { BACK, centerOf, clip, FRONT, type Winding } from "../../../src/geometry/winding.ts";
import type { Level } from "../../../src/level/level.ts";
import { listAt, planeAt, windingAt } from "../../../src/level/rows.ts";
import type { CellGraph } from "./graph.ts";

/** The longer side of the plan, in pixels. */
const SIZE = 1400;
const MARGIN = 40;
/** A face is a floor if its normal rises at least this much. */
const LEAST_RISE = 0.2;
const GOLDEN_ANGLE = 137.508;
const STYLE = `
  polygon, polyline { stroke-linejoin: round }
  text { font: 16px sans-serif; fill: #222 }
  #floors polygon { stroke: #0002; stroke-width: 0.4 }
  #walls { stroke: #222; stroke-width: 0.8; fill: none }
  #portals { stroke: #d0202a; stroke-width: 1.3; stroke-opacity: 0.75; fill: none }
  #portals .level { stroke-width: 0.6; stroke-opacity: 0.35; stroke-dasharray: 2 3 }
  #portals .door { stroke: #f08000; stroke-width: 5; stroke-opacity: 1 }
  #edges { stroke: #1848b0; stroke-width: 0.7; stroke-opacity: 0.45; fill: none }
  #cells { fill: #1848b0 }
  #leak { stroke: #00a020; stroke-width: 3; fill: none }
`;

export function floorPlan(level: Level, graph: CellGraph, title: string): string {
  const [left, bottom, , right, top] = level.models.bounds;
  const scale = SIZE / Math.max(right - left, top - bottom, 1);
  const [width, height] = [Math.max(scale * (right - left), SIZE / 2), scale * (top - bottom) + MARGIN].map((side) =>
    Math.ceil(side + 2 * MARGIN),
  );
  const place = (x: number, y: number) =>
    [MARGIN + scale * (x - left), 2 * MARGIN + scale * (top - y)].map((value) => value.toFixed(1));
  const points = (list: Winding) =>
    Array.from({ length: list.length / 3 }, (_, at) => place(list[3 * at], list[3 * at + 1])).join(" ");
  const group = (id: string, shapes: string[]) => `<g id="${id}">\n${shapes.join("\n")}\n</g>`;

  const floors = findFloors(level, graph).map(({ cell, winding }) => {
    const fill = `hsl(${Math.round(cell * GOLDEN_ANGLE) % 360},55%,82%)`;
    return `<polygon points="${points(winding)}" fill="${fill}"><title>cell ${cell}</title></polygon>`;
  });
  const walls = Array.from({ length: level.models.faces[1] }, (_, face) => level.models.faces[0] + face)
    .filter((face) => Math.abs(planeAt(level, level.faces.plane[face]).z) < LEAST_RISE)
    .map((face) => `<polygon points="${points(windingAt(level, level.faces.corners, face))}"/>`);
  const portals = graph.portals.map(({ id, cells, corners, doors }) => {
    const isLevel = Math.abs(planeAt(level, level.portals.plane[id]).z) >= LEAST_RISE;
    const kind = doors.length > 0 ? "door" : isLevel ? "level" : "upright";
    return `<polygon class="${kind}" points="${points(corners.flat())}"><title>portal ${id}: cells ${cells.join(" and ")}</title></polygon>`;
  });
  const edges = graph.portals.map(({ cells: [front, back], center }) => {
    return `<polyline points="${points([...graph.cells[front].center, ...center, ...graph.cells[back].center])}"/>`;
  });
  const cells = graph.cells.map(({ id, center }) => {
    const [x, y] = place(center[0], center[1]);
    return `<circle cx="${x}" cy="${y}" r="2"><title>cell ${id}</title></circle>`;
  });
  const name = printable(title).replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  const key = `${cells.length} cells (blue), ${portals.length} portals (red; dashed if level, orange at a door). +Y is up.`;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">`,
    `<style>${STYLE}</style>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${MARGIN}" y="${MARGIN - 8}" font-weight="bold">${name}</text>`,
    `<text x="${MARGIN}" y="${MARGIN + 14}">${key}</text>`,
    group("floors", floors),
    group("walls", walls),
    group("portals", portals),
    group("edges", edges),
    group("cells", cells),
    `<polyline id="leak" points="${points([...level.leakTrail.position])}"/>`,
    "</svg>\n",
  ].join("\n");
}

/** A face may run through several cells. A cell is convex, so its portals' planes cut out its own share. */
function findFloors(level: Level, { cells, portals }: CellGraph): { cell: number; winding: Winding }[] {
  const floors = cells.flatMap(({ id: cell, portals: openings }) =>
    listAt(level.cells.faces, cell, level.cellFaces.face).flatMap((face) => {
      if (planeAt(level, level.faces.plane[face]).z < LEAST_RISE) return [];
      let winding: Winding | null = windingAt(level, level.faces.corners, face);
      for (const portal of openings) {
        const side = portals[portal].cells[0] === cell ? FRONT : BACK;
        winding &&= clip(winding, planeAt(level, level.portals.plane[portal]), side, PAST_SLIVERS);
      }
      return winding ? [{ cell, winding, height: centerOf(winding)[2] }] : [];
    }),
  );
  return floors.sort((a, b) => a.height - b.height);
}
