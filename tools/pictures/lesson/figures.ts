// The figures of the two pages, in the pages' own words. tests/docs/lesson.test.ts holds the pages to them.
import type { TreeStats } from "../../../src/compiler/geometry/build.ts";
import { EYE, EYE_AT_WALL, facesIn, type Lesson, nameOf, sampledPvs, urnsOf, type Walk, walk } from "./lesson.ts";

const count = (value: number) => value.toLocaleString("en");
const row = (...cells: (string | number)[]) => `| ${cells.join(" | ")} |`;

export function mapFigures({ stats, leaked, random, structural, level }: Lesson): string[] {
  const tree = (name: string, { worldNodes, splits, worldFaces, cells, portals }: TreeStats) =>
    row(name, worldNodes, splits, worldFaces, cells, portals);
  return [
    `${stats.brushes} brushes`,
    `${stats.worldNodes} nodes and ${stats.worldLeaves} leaves`,
    `${stats.cells} cells and ${stats.portals} portals`,
    `${leaked.stats.worldFaces} faces in place of ${stats.worldFaces}`,
    tree("As it is", stats),
    tree("With `--splitter random`", random.stats),
    tree("With a structural pillar", structural.stats),
    `${level.nodes.cell.filter((cell) => cell >= 0).length} of the nodes`,
  ];
}

export function frameFigures(lesson: Lesson): string[] {
  const { level, renderer, doorShut, doorOpen } = lesson;
  const shut = walk(renderer, EYE, doorShut);
  const open = walk(renderer, EYE, doorOpen);
  const { stats } = shut;
  const urns = urnsOf(doorShut);
  const pvs = sampledPvs(lesson);
  const reach = (name: string, cells: number[]) => row(name, cells.length, facesIn(level, cells));
  const cellsOf = ({ visits }: Walk) => visits.map(({ cell }) => cell);
  const without = (name: string, ...stages: (keyof typeof renderer.settings.culling)[]) => {
    for (const stage of stages) renderer.settings.culling[stage] = false;
    const { nodesVisited, facesScanned, overdraw } = walk(renderer, EYE, doorShut).stats;
    for (const stage of stages) renderer.settings.culling[stage] = true;
    return row(name, nodesVisited, facesScanned, overdraw.toFixed(2));
  };
  return [
    `in the order ${shut.visits.map(({ cell }) => nameOf(level, cell)).join(", ")}`,
    `${stats.nodesVisited} of the ${stats.nodes} nodes`,
    `${stats.portalsTested} portals are tested and ${stats.portalsPassed} pass`,
    `from ${stats.cellsVisited} cells to ${open.stats.cellsVisited}, and from ${stats.facesDrawn} faces to ${open.stats.facesDrawn}`,
    row("In the level", stats.faces),
    row("Removed by portals", stats.facesRemovedByPortals),
    row("Outside the frustum", stats.facesRemovedByFrustum),
    row("Facing away", stats.facesRemovedAsBackFaces),
    row("Already covered", stats.facesRemovedAsCovered),
    row("Drawn", stats.facesDrawn),
    `${urns.filter(({ id }) => shut.instances.includes(id)).length} of the ${urns.length} urns`,
    `${count(stats.spans)} spans`,
    without("Nothing"),
    without("Portals", "portal"),
    without("Coverage", "coverage"),
    without("Both", "portal", "coverage"),
    reach("The PVS of A", pvs),
    reach("Our frame, with the door open", cellsOf(open)),
    reach("Our frame", cellsOf(shut)),
    reach("From nearer the wall", cellsOf(walk(renderer, EYE_AT_WALL, doorShut))),
  ];
}
