import { Contents, type Level } from "../level/level.ts";
import { type Vector, vector } from "./vector.ts";

/** A point on a node's plane belongs to its front. */
export function leafAt(level: Level, point: ArrayLike<number>): number {
  const { nodes } = level;
  const { equation } = level.planes;
  let node = 0;
  while (node >= 0) {
    const at = 4 * nodes.plane[node];
    const along = equation[at] * point[0] + equation[at + 1] * point[1] + equation[at + 2] * point[2];
    node = nodes.children[along - equation[at + 3] >= 0 ? 2 * node : 2 * node + 1];
  }
  return ~node;
}

/** NONE in structural solid, in sky and outside the map. */
export function cellAt(level: Level, point: ArrayLike<number>): number {
  return level.leaves.cell[leafAt(level, point)];
}

export function contentsAt(level: Level, point: ArrayLike<number>): Contents {
  return level.leaves.contents[leafAt(level, point)] as Contents;
}

export function isLiquid(contents: Contents): boolean {
  return contents === Contents.Water || contents === Contents.Slime || contents === Contents.Lava;
}

/** The middle of each cell's bounds. */
export function cellCenters({ cells: { count, bounds } }: Level): Vector[] {
  return Array.from({ length: count }, (_, cell) => {
    return vector().map((_, axis) => (bounds[6 * cell + axis] + bounds[6 * cell + axis + 3]) / 2);
  });
}
