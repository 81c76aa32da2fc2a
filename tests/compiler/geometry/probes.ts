// Questions put to a compiled level, and the same questions put by brute force to a map's text.
import { Log } from "../../../src/compiler/log.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import {
  add,
  addScaled,
  cross,
  distance,
  length,
  normalize,
  scale,
  subtract,
  type Vector,
} from "../../../src/geometry/vector.ts";
import { Contents } from "../../../src/level/level.ts";

// Defined here because the test runner makes each call of an import slow, and this one is called millions of times.
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const rowsOf = (ranges, row): number[] =>
  Array.from({ length: ranges[2 * row + 1] }, (_, at) => ranges[2 * row] + at);
export const allRows = (table): number[] => Array.from({ length: table.count }, (_, row) => row);
export const normalOf = (level, plane): Vector => [...level.planes.equation.subarray(4 * plane, 4 * plane + 3)];
export const heightOf = (level, plane, point) =>
  dot(normalOf(level, plane), point) - level.planes.equation[4 * plane + 3];
export const middleOf = (points): Vector => scale(points.reduce(add), 1 / points.length);
export const materialOf = (level, face) => level.materials[level.surfaces.material[level.faces.surface[face]]];
export const facesOfCell = (level, cell) => rowsOf(level.cells.faces, cell).map((row) => level.cellFaces.face[row]);

/** Of a row of `level.faces` or `level.portals`. */
export function cornersOf(level, table, row): Vector[] {
  return rowsOf(table.corners, row).map((corner) => {
    const at = 3 * level.corners.vertex[corner];
    return [...level.vertices.position.subarray(at, at + 3)];
  });
}

export function areaOf(corners: Vector[]): number {
  const fan = corners.map((corner, at) =>
    cross(subtract(corner, corners[0]), subtract(corners.at(at - 1), corners[0])),
  );
  return length(fan.reduce(add)) / 2;
}

/** The area of a model's faces that have this material. */
export function paintedArea(level, name: string, model = 0): number {
  const faces = rowsOf(level.models.faces, model).filter((face) => materialOf(level, face).name === name);
  return faces.reduce((sum, face) => sum + areaOf(cornersOf(level, level.faces, face)), 0);
}

/** The edges of the world's faces that no other face runs along the other way. */
export function openEdges(level): string[] {
  const balance = new Map<string, number>();
  for (const face of rowsOf(level.models.faces, 0)) {
    const ring = rowsOf(level.faces.corners, face).map((corner) => level.corners.vertex[corner]);
    ring.forEach((to, at) => {
      const from = ring.at(at - 1);
      const key = [from, to]
        .sort()
        .map((vertex) => level.vertices.position.subarray(3 * vertex, 3 * vertex + 3))
        .join(" to ");
      balance.set(key, (balance.get(key) ?? 0) + Math.sign(to - from));
    });
  }
  return [...balance].filter(([, count]) => count !== 0).map(([edge]) => edge);
}

/** How far a ray goes to the first wall, looking only into the cells that it reaches through portals. */
export function castThroughCells(level, cell: number, from: Vector, direction: Vector): number {
  const distanceTo = (table, row, plane) => {
    const speed = dot(normalOf(level, plane), direction);
    const reach = -heightOf(level, plane, from) / speed;
    if (!(speed < 0 && reach >= 0)) return Infinity;
    const point = addScaled(from, direction, reach);
    const corners = cornersOf(level, table, row);
    const isWithin = (corner, at) => {
      const edge = subtract(corner, corners.at(at - 1));
      const inwards = dot(cross(edge, subtract(point, corner)), normalOf(level, table.plane[row]));
      return inwards >= -0.03 * length(edge) || length(edge) < 1;
    };
    const isNear = corners.some((corner) => distance(corner, corners[0]) + 0.1 >= distance(point, corners[0]));
    return isNear && corners.every(isWithin) ? reach : Infinity;
  };
  let nearest = Infinity;
  const cells = new Set([cell]);
  for (const cell of cells) {
    for (const face of facesOfCell(level, cell)) {
      if (materialOf(level, face).kind === "liquid") continue;
      nearest = Math.min(nearest, distanceTo(level.faces, face, level.faces.plane[face]));
    }
    for (const portal of rowsOf(level.cells.portals, cell).map((row) => level.cellPortals.portal[row])) {
      const side = level.portals.cells[2 * portal] === cell ? 0 : 1;
      const reach = distanceTo(level.portals, portal, level.portals.plane[portal] ^ side);
      if (reach < Infinity) cells.add(level.portals.cells[2 * portal + 1 - side]);
    }
  }
  return nearest;
}

/** Every brush of a map, as bare half-spaces. */
export class RawBrushes {
  readonly brushes;

  constructor(text: string) {
    this.brushes = parseMap(text, "raw.map", new Log())
      .entities.flatMap(({ brushes }) => brushes)
      .map(({ sides }) => ({
        contents: sides[0].texture.startsWith("*") ? Contents.Water : Contents.Solid,
        planes: sides.map(({ points: [a, b, c] }) => {
          const normal = normalize(cross(subtract(a, b), subtract(c, b)));
          return { normal, offset: dot(normal, b) };
        }),
      }));
  }

  /** Undefined within `margin` of a brush's surface. */
  contentsAt(at: Vector, margin: number) {
    let contents: Contents = Contents.Empty;
    for (const brush of this.brushes) {
      let height = -Infinity;
      for (const { normal, offset } of brush.planes) height = Math.max(height, dot(normal, at) - offset);
      if (Math.abs(height) < margin) return undefined;
      if (height < 0 && contents !== Contents.Solid) contents = brush.contents;
    }
    return contents;
  }

  /** How far a ray goes to the first solid brush, with every brush grown by `margin`. */
  cast(from: Vector, direction: Vector, margin: number): number {
    let nearest = Infinity;
    for (const { planes } of this.brushes.filter(({ contents }) => contents === Contents.Solid)) {
      let [enter, leave] = [0, Infinity];
      for (const { normal, offset } of planes) {
        const reach = (offset - dot(normal, from) + margin) / dot(normal, direction);
        if (dot(normal, direction) < 0) enter = Math.max(enter, reach);
        else leave = Math.min(leave, reach);
      }
      if (enter <= leave) nearest = Math.min(nearest, enter);
    }
    return nearest;
  }
}
