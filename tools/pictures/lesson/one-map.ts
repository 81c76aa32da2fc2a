// The pictures of docs/one-map.md.
import { LineRasterizer } from "../../../src/app/hud/line-rasterizer.ts";
import type { Image } from "../../../src/formats/image/image.ts";
import { distanceTo } from "../../../src/geometry/plane.ts";
import { addScaled } from "../../../src/geometry/vector.ts";
import { centerOf } from "../../../src/geometry/winding.ts";
import type { Level } from "../../../src/level/level.ts";
import { planeAt, windingAt } from "../../../src/level/rows.ts";
import { cellAt } from "../../../src/world/point.ts";
import { Scene } from "../../../src/world/scene.ts";
import { type Lesson, namedCells } from "./lesson.ts";
import { eyeOf } from "./owners.ts";
import { areaBehind, type Plan, planPanel, wallsOf } from "./plan.ts";
import { ABOVE, shot } from "./shots.ts";
import { dot, INK, imagePanel, picture } from "./svg.ts";
import { splittersPanel, treePanel } from "./tree.ts";

function drawBrushes(plan: Plan): void {
  const { level } = plan;
  for (let brush = 0; brush < level.brushes.count; brush++) {
    const [first, count] = level.brushes.sides.subarray(2 * brush);
    const area = areaBehind([...level.sides.plane.subarray(first, first + count)].map((row) => planeAt(level, row)));
    if (!area) continue;
    const isDoor = brush >= level.models.brushes[2] && brush < level.models.brushes[2] + level.models.brushes[3];
    const color = isDoor ? INK.red : cellAt(level, centerOf(area)) >= 0 ? INK.violet : INK.blue;
    plan.area(area, { fill: color, "fill-opacity": 0.3, stroke: color, "stroke-width": 1.2 });
  }
}

function drawPointEntities(plan: Plan): void {
  for (const { keys } of plan.level.entities)
    if (keys.origin) plan.shapes.push(dot(plan.at(keys.origin.split(" ").map(Number)), 4, INK.seen));
}

/** Each with a tick on its front. Those that face no cell of the sealed level get the colour `outside`. */
function drawPolygons(plan: Plan, leaked: Level, outside: string): void {
  for (const { ends, normal } of wallsOf(leaked)) {
    const middle = centerOf(ends.flat());
    const color = cellAt(plan.level, addScaled(middle, normal, 1)) >= 0 ? INK.white : outside;
    plan.line(ends, color, 1.8, { "stroke-linecap": "round" });
    plan.line([middle, addScaled(middle, normal, 14)], color, 1);
  }
}

const HUES = ["#3f6c9e", "#2f8078", "#a0783c", "#6a5c9e", "#4f7f4a", "#9a5560", "#456078", "#7d8446", "#8a5a8c"];
const hueOf = (cell: number) => HUES[cell % HUES.length];

function cellsPanel(caption: string, level: Level) {
  return planPanel(caption, level, (plan) => {
    plan.cells(hueOf);
    plan.walls();
    plan.portals(1.5);
  });
}

function drawGraph(plan: Plan): void {
  const { portals } = plan.level;
  const cells = namedCells(plan.level);
  plan.cells(hueOf);
  plan.walls();
  plan.portals(3);
  for (let portal = 0; portal < portals.count; portal++) {
    const pair = portals.cells.subarray(2 * portal, 2 * portal + 2);
    const ends = cells.filter(({ cell }) => pair.includes(cell)).map(({ x, y }) => [x, y]);
    plan.line(ends, INK.seen, 2, { "stroke-dasharray": "5 4" });
  }
  plan.letters();
}

function withEdges(lesson: Lesson): Image {
  const { level, renderer } = lesson;
  const image = shot(lesson, ABOVE, new Scene(level), { paint: "unlit", gamma: 0.6 });
  const lines = new LineRasterizer({ ...image, pixels: image.rgba, inverseDepth: renderer.inverseDepth });
  lines.stroke = { color: 0xffffff, opacity: 1, hiddenOpacity: 0, weight: 2 };
  lines.begin(ABOVE);
  for (let face = 0; face < level.models.faces[1]; face++) {
    if (distanceTo(planeAt(level, level.faces.plane[face]), eyeOf(ABOVE)) <= 0) continue;
    const winding = windingAt(level, level.faces.corners, face);
    for (let at = 0; at < winding.length; at += 3) lines.line(winding, at, (at + 3) % winding.length);
  }
  return image;
}

export function mapPictures(lesson: Lesson): Record<string, string> {
  const { level, stats, leaked, random, structural, doorShut } = lesson;
  const brushes = planPanel("", level, (plan) => {
    drawBrushes(plan);
    drawPointEntities(plan);
  });
  const csg = planPanel("After CSG", level, (plan) => drawPolygons(plan, leaked.level, INK.white));
  const fill = planPanel("After the outside fill", level, (plan) => {
    plan.cells(() => INK.reached);
    plan.walls();
    drawPolygons(plan, leaked.level, INK.red);
    drawPointEntities(plan);
  });
  const lightOnly = shot(lesson, ABOVE, new Scene(level), { paint: "light", gamma: 1 });
  return {
    level: picture([imagePanel("", shot(lesson, ABOVE, doorShut, { filter: "trilinear" }))]),
    brushes: picture([brushes], 1, {
      "structural brush": INK.blue,
      "detail brush": INK.violet,
      door: INK.red,
      "point entity": INK.seen,
    }),
    csg: picture([csg, fill], 2, {
      "polygon, with a tick on its front": INK.white,
      "point entity": INK.seen,
      flooded: INK.reached,
      dropped: INK.red,
    }),
    splitters: picture(
      [
        splittersPanel("One plane cuts all of space in two", level, 0, 0),
        splittersPanel("Each half gets a plane of its own", level, 1, 1),
        splittersPanel("A splitter ends where it meets an earlier one", level, 2, 2),
        splittersPanel("The last ones finish the rooms and halve the door", level, 3, Infinity),
      ],
      2,
    ),
    tree: picture([treePanel(level, stats.maxDepth)], 1, {
      "splitter on the plan": INK.seen,
      "wall, floor or ceiling": INK.blue,
      "side of the pillar": INK.violet,
      "open leaf": INK.teal,
      "solid leaf": INK.grey,
    }),
    cells: picture([planPanel("", level, drawGraph)], 1, {
      portal: INK.white,
      "portal that the door closes": INK.red,
      "the cell graph": INK.seen,
    }),
    "worse-cells": picture([
      cellsPanel(`Random splitters: ${random.stats.cells} cells`, random.level),
      cellsPanel(`A structural pillar: ${structural.stats.cells} cells`, structural.level),
    ]),
    faces: picture([imagePanel("", withEdges(lesson))]),
    light: picture([imagePanel("", lightOnly)]),
  };
}
