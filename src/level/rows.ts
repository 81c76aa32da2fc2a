// Rows of a level's tables as values of their own, for code that may allocate.
import type { Plane } from "../geometry/plane.ts";
import type { Level } from "./level.ts";

export function planeAt({ planes: { equation } }: Level, row: number): Plane {
  const at = 4 * row;
  return { x: equation[at], y: equation[at + 1], z: equation[at + 2], distance: equation[at + 3] };
}

/** As x, y, z, x, y, z... `ranges` is the `corners` column of the faces or of the portals. */
export function windingAt({ corners, vertices }: Level, ranges: Int32Array, row: number): number[] {
  const winding: number[] = [];
  for (let i = ranges[2 * row], end = i + ranges[2 * row + 1]; i < end; i++) {
    const at = 3 * corners.vertex[i];
    winding.push(vertices.position[at], vertices.position[at + 1], vertices.position[at + 2]);
  }
  return winding;
}

/** The values of `column` that a row's range picks out, such as the faces of a cell. */
export function listAt(ranges: Int32Array, row: number, column: Int32Array): number[] {
  return [...column.subarray(ranges[2 * row], ranges[2 * row] + ranges[2 * row + 1])];
}
