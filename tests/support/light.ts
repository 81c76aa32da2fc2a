// Reads baked light back out of a level's tables, with none of the compiler's own code.
import { cross, dot, subtract, type Vector } from "../../src/geometry/vector.ts";
import { NO_STYLE } from "../../src/level/constants.ts";
import type { Level } from "../../src/level/level.ts";
import { compileText, type TestOptions } from "./compile.ts";
import { entity, type Keys, roomMap } from "./maps.ts";

export const UP: Vector = [0, 0, 1];

export const light = (origin: Vector, keys: Keys = {}) => entity("light", { origin, ...keys });

/** The room is 512 by 512 round the origin, from z = 0 to 192. */
export function lightRoom(entities: string[], worldKeys: Keys = {}, brushes: string[] = [], options: TestOptions = {}) {
  return compileText(roomMap(brushes, entities, worldKeys), { light: "full", ...options });
}

export function cornersOfFace({ faces, corners, vertices }: Level, face: number): Vector[] {
  return Array.from({ length: faces.corners[2 * face + 1] }, (_, i) => {
    const at = 3 * corners.vertex[faces.corners[2 * face] + i];
    return [vertices.position[at], vertices.position[at + 1], vertices.position[at + 2]];
  });
}

export function normalOfFace({ faces, planes }: Level, face: number): Vector {
  const [x, y, z] = planes.equation.subarray(4 * faces.plane[face]);
  return [x, y, z];
}

/** The surfaces of all faces that hold the point and face that way. */
export function surfacesAt(level: Level, point: Vector, facing = UP): number[] {
  const faces = Array.from({ length: level.faces.count }, (_, face) => face).filter((face) => {
    const normal = normalOfFace(level, face);
    const corners = cornersOfFace(level, face);
    if (dot(normal, facing) < 0.7 || Math.abs(dot(normal, subtract(point, corners[0]))) > 0.05) return false;
    return corners.every(
      (a, i) => dot(cross(subtract(corners[(i + 1) % corners.length], a), subtract(point, a)), normal) > -0.01,
    );
  });
  if (faces.length === 0) throw new Error(`no face at ${point}`);
  return faces.map((face) => level.faces.surface[face]);
}

function blend(level: Level, surface: number, point: Vector, values: Uint8Array, first: number): number[] {
  const { lightmaps, surfaces } = level;
  const [u, v] = [0, 1].map((axis) => {
    const [x, y, z, offset] = surfaces.mapping.subarray(8 * surface + 4 * axis);
    const along =
      (dot([x, y, z], point) + offset) / 2 ** lightmaps.shift[surface] - lightmaps.origin[2 * surface + axis];
    if (along < -0.01 || along > lightmaps.size[2 * surface + axis] - 0.99)
      throw new Error("the lightmap does not span its face");
    return Math.max(0, Math.min(along, lightmaps.size[2 * surface + axis] - 1 - 1e-9));
  });
  const at = (i: number, j: number) =>
    3 * (first + (Math.floor(v) + j) * lightmaps.size[2 * surface] + Math.floor(u) + i);
  const row = (j: number, channel: number) =>
    (1 - (u % 1)) * values[at(0, j) + channel] + (u % 1) * values[at(1, j) + channel];
  return [0, 1, 2].map((channel) => (1 - (v % 1)) * row(0, channel) + (v % 1) * row(1, channel));
}

export function stylesOf({ lightmaps }: Level, surface: number): number[] {
  return [...lightmaps.styles.subarray(4 * surface, 4 * surface + 4)].filter((style) => style !== NO_STYLE);
}

export function colorOn(level: Level, surface: number, point: Vector, style = 0): number[] {
  const { size, luxels } = level.lightmaps;
  const layer = stylesOf(level, surface).indexOf(style);
  if (layer < 0) return [0, 0, 0];
  return blend(
    level,
    surface,
    point,
    level.luxels.color,
    luxels[2 * surface] + layer * size[2 * surface] * size[2 * surface + 1],
  );
}

export function colorAt(level: Level, point: Vector, facing = UP, style = 0): number[] {
  return colorOn(level, surfacesAt(level, point, facing)[0], point, style);
}

/** The stored red, which under white light is the whole story. */
export function lightAt(level: Level, point: Vector, facing = UP, style = 0): number {
  return colorAt(level, point, facing, style)[0];
}

export function directionAt(level: Level, point: Vector, facing = UP): number[] {
  const [surface] = surfacesAt(level, point, facing);
  const bytes = blend(level, surface, point, level.luxelDirections.direction, level.lightmaps.directions[2 * surface]);
  return bytes.map((byte) => (byte - 128) / 127);
}

export function gridPointNear({ lightGrid: { origin, spacing, size }, gridPoints }: Level, point: Vector) {
  const [i, j, k] = point.map((value, axis) => Math.round((value - origin[axis]) / spacing[axis]));
  const row = i + size[0] * (j + size[1] * k);
  const position = [i, j, k].map((steps, axis) => origin[axis] + steps * spacing[axis]);
  const direction = [...gridPoints.direction.subarray(3 * row, 3 * row + 3)].map((byte) => (byte - 128) / 127);
  return {
    position,
    direction,
    open: gridPoints.open[row],
    total: gridPoints.ambient[3 * row] + gridPoints.directed[3 * row],
  };
}
