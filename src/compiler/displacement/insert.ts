// Adds triangles to a level as faces of the world that lie on no node, and are found through the cells they touch.
import { type Plane, planeThrough, reversePlane } from "../../geometry/plane.ts";
import { BACK, classify, FRONT } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { makeTable, NONE } from "../../level/tables.ts";
import { planeAt, rootOf } from "../light/tree.ts";
import type { ReliefVertex, Triangle } from "./tessellate.ts";

/** Units that a triangle must reach past a plane to be on that side. Its pinned edges lie on the walls round it. */
const ON_PLANE = 0.02;

function cellsTouched(level: Level, points: readonly number[]): number[] {
  const cells: number[] = [];
  const stack = [rootOf(level)];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    const cell = node < 0 ? level.leaves.cell[~node] : level.nodes.cell[node];
    if (cell !== NONE) cells.push(cell);
    if (cell !== NONE || node < 0) continue;
    const sides = classify(points, planeAt(level, level.nodes.plane[node]), ON_PLANE);
    if (sides !== BACK) stack.push(level.nodes.children[2 * node]);
    if (sides !== FRONT) stack.push(level.nodes.children[2 * node + 1]);
  }
  return cells;
}

function spliced(column: ArrayLike<number>, at: number, values: readonly number[]): number[] {
  const old = Array.from(column);
  return old.slice(0, at).concat(values, old.slice(at));
}

function appended(column: ArrayLike<number>, values: readonly number[]): number[] {
  return spliced(column, column.length, values);
}

export function insertTriangles(level: Level, all: readonly Triangle[]): Level {
  const triangles = all.flatMap((triangle): (Triangle & { plane: Plane })[] => {
    const [a, b, c] = triangle.vertices.map(({ position }) => position);
    const plane = planeThrough(c, b, a);
    return plane ? [{ ...triangle, plane }] : [];
  });
  const numbers = new Map<ReliefVertex, number>();
  const corners = triangles.flatMap(({ vertices }) => {
    return vertices.map((vertex) => {
      if (!numbers.has(vertex)) numbers.set(vertex, level.vertices.count + numbers.size);
      return numbers.get(vertex) ?? 0;
    });
  });
  const equations = triangles
    .flatMap(({ plane }) => [plane, reversePlane(plane)])
    .flatMap(({ x, y, z, distance }) => [x, y, z, distance]);

  // The world's faces come first, so only the brush entities' faces move up.
  const { faces, cells } = level;
  const end = level.models.faces[1];
  const modelFaces = level.models.faces.map((value, i) =>
    i === 1 || (i > 1 && i % 2 === 0) ? value + triangles.length : value,
  );
  const lists = Array.from({ length: cells.count }, (_, cell) => {
    return Array.from(
      level.cellFaces.face.subarray(cells.faces[2 * cell], cells.faces[2 * cell] + cells.faces[2 * cell + 1]),
    );
  });
  triangles.forEach(({ vertices }, i) => {
    for (const cell of cellsTouched(
      level,
      vertices.flatMap(({ position }) => position),
    ))
      lists[cell].push(end + i);
  });
  const cellRanges = new Int32Array(2 * cells.count);
  lists.reduce((first, { length }, cell) => {
    cellRanges.set([first, length], 2 * cell);
    return first + length;
  }, 0);

  return {
    ...level,
    planes: makeTable("planes", { equation: appended(level.planes.equation, equations) }),
    vertices: makeTable("vertices", {
      position: appended(
        level.vertices.position,
        [...numbers.keys()].flatMap(({ position }) => position),
      ),
    }),
    corners: makeTable("corners", { vertex: appended(level.corners.vertex, corners) }),
    faces: makeTable("faces", {
      plane: spliced(
        faces.plane,
        end,
        triangles.map((_, i) => level.planes.count + 2 * i),
      ),
      corners: spliced(
        faces.corners,
        2 * end,
        triangles.flatMap((_, i) => [level.corners.count + 3 * i, 3]),
      ),
      surface: spliced(
        faces.surface,
        end,
        triangles.map(({ surface }) => surface),
      ),
    }),
    models: { ...level.models, faces: modelFaces },
    cells: { ...cells, faces: cellRanges },
    cellFaces: makeTable("cellFaces", { face: lists.flat() }),
  };
}
