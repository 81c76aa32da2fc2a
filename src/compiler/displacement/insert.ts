// Adds triangles to a level as faces of the world that lie on no node, and are found through the cells they touch.

import { type Plane, planeThrough, reversePlane } from "../../geometry/plane.ts";
import { BACK, classify, FRONT } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { planeAt } from "../../level/rows.ts";
import { type ColumnValues, makeTable, NONE } from "../../level/tables.ts";
import { rootOf } from "../light/tree.ts";
import type { Triangle } from "./tessellate.ts";

/** Units that a triangle must reach past a plane to be on that side. Its pinned edges lie on the walls round it. */
const PAST_PLANE = 0.02;

type Facet = Triangle & { readonly plane: Plane };

function cellsTouched(level: Level, points: readonly number[]): number[] {
  const cells: number[] = [];
  const stack = [rootOf(level)];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    const cell = node < 0 ? level.leaves.cell[~node] : level.nodes.cell[node];
    if (cell !== NONE) cells.push(cell);
    if (cell !== NONE || node < 0) continue;
    const sides = classify(points, planeAt(level, level.nodes.plane[node]), PAST_PLANE);
    if (sides !== BACK) stack.push(level.nodes.children[2 * node]);
    if (sides !== FRONT) stack.push(level.nodes.children[2 * node + 1]);
  }
  return cells;
}

function spliced<Column extends ColumnValues>(column: Column, at: number, values: readonly number[]): Column {
  const longer = new (column.constructor as new (length: number) => Column)(column.length + values.length);
  longer.set(column.subarray(0, at));
  longer.set(values, at);
  longer.set(column.subarray(at), at + values.length);
  return longer;
}

function appended<Column extends ColumnValues>(column: Column, values: readonly number[]): Column {
  return spliced(column, column.length, values);
}

function addCorners({ vertices, corners }: Level, triangles: readonly Triangle[]): Pick<Level, "vertices" | "corners"> {
  const added = [...new Set(triangles.flatMap((triangle) => triangle.vertices))];
  const rows = new Map(added.map((vertex, i) => [vertex, vertices.count + i]));
  const positions = added.flatMap(({ position }) => position);
  const cornerVertices = triangles.flatMap((triangle) => triangle.vertices.map((vertex) => rows.get(vertex) ?? NONE));
  return {
    vertices: makeTable("vertices", { position: appended(vertices.position, positions) }),
    corners: makeTable("corners", { vertex: appended(corners.vertex, cornerVertices) }),
  };
}

/** The world's faces come first. The triangles go after them, so only the brush entities' faces move up. */
function addFaces(level: Level, triangles: readonly Facet[]): Pick<Level, "planes" | "faces" | "models"> {
  const { planes, faces, corners, models } = level;
  const end = models.faces[1];
  const equations = triangles
    .flatMap(({ plane }) => [plane, reversePlane(plane)])
    .flatMap(({ x, y, z, distance }) => [x, y, z, distance]);
  const planeRows = triangles.map((_, i) => planes.count + 2 * i);
  const cornerRanges = triangles.flatMap((_, i) => [corners.count + 3 * i, 3]);
  const surfaces = triangles.map(({ surface }) => surface);
  const modelFaces = models.faces.slice();
  modelFaces[1] += triangles.length;
  for (let model = 1; model < models.count; model++) modelFaces[2 * model] += triangles.length;
  return {
    planes: makeTable("planes", { equation: appended(planes.equation, equations) }),
    faces: makeTable("faces", {
      plane: spliced(faces.plane, end, planeRows),
      corners: spliced(faces.corners, 2 * end, cornerRanges),
      surface: spliced(faces.surface, end, surfaces),
    }),
    models: { ...models, faces: modelFaces },
  };
}

function addToCells(level: Level, triangles: readonly Triangle[]): Pick<Level, "cells" | "cellFaces"> {
  const { cells, cellFaces, models } = level;
  const added = Array.from({ length: cells.count }, (): number[] => []);
  triangles.forEach(({ vertices }, i) => {
    const points = vertices.flatMap(({ position }) => position);
    for (const cell of cellsTouched(level, points)) added[cell].push(models.faces[1] + i);
  });
  const ranges = new Int32Array(2 * cells.count);
  const face = new Int32Array(added.reduce((sum, { length }, cell) => sum + length + cells.faces[2 * cell + 1], 0));
  let to = 0;
  for (const [cell, more] of added.entries()) {
    const [first, count] = cells.faces.subarray(2 * cell);
    face.set(cellFaces.face.subarray(first, first + count), to);
    face.set(more, to + count);
    ranges.set([to, count + more.length], 2 * cell);
    to += count + more.length;
  }
  return { cells: { ...cells, faces: ranges }, cellFaces: makeTable("cellFaces", { face }) };
}

/** Those that have no area are left out. */
export function insertTriangles(level: Level, all: readonly Triangle[]): Level {
  const triangles = all.flatMap((triangle): Facet[] => {
    const [a, b, c] = triangle.vertices.map(({ position }) => position);
    const plane = planeThrough(c, b, a);
    return plane ? [{ ...triangle, plane }] : [];
  });
  return { ...level, ...addCorners(level, triangles), ...addFaces(level, triangles), ...addToCells(level, triangles) };
}
