// A brush is the convex hull of points with whole coordinates, so every plane is exact and every corner is on the grid.
import { cross, dot, normalize, scale, subtract, type Vector } from "../../../../src/geometry/vector.ts";

export type Point = Vector;

export interface Side {
  /** A unit vector, outwards. */
  readonly normal: Point;
  /** Three corners in the order that a map wants. */
  readonly plane: readonly [Point, Point, Point];
  readonly corners: readonly Point[];
}

export interface Finish {
  readonly texture: string;
  /** Points that the texture is fitted to, in place of the side's corners, so that several sides share a picture. */
  readonly frame?: readonly Point[];
  /** The texture's row at the side's highest corner, which carries it round a curve. */
  readonly slide?: number;
}

export type Brush = readonly (Side & Finish)[];

export function boxCorners(least: Point, most: Point): Point[] {
  const ends = [least, most];
  return ends.flatMap(([x]) => ends.flatMap(([, y]) => ends.map(([, , z]): Point => [x, y, z])));
}

/** Each point, and its image across the x axis. */
export function mirrored(...points: Point[]): Point[] {
  return points.flatMap(([x, y, z]): Point[] => [
    [x, y, z],
    [x, -y, z],
  ]);
}

/** By brute force: three points make a side if no two of the others are on opposite sides of them. */
export function hull(points: readonly Point[]): Side[] {
  const sides = new Map<string, Side>();
  for (const [i, a] of points.entries()) {
    for (const [j, b] of points.slice(0, i).entries()) {
      for (const c of points.slice(0, j)) {
        const normal = cross(subtract(a, b), subtract(c, b));
        const heights = points.map((point) => dot(normal, subtract(point, b)));
        const above = heights.some((height) => height > 0);
        if (above === heights.some((height) => height < 0)) continue;
        const corners = points.filter((_, index) => heights[index] === 0);
        const outwards = normalize(above ? scale(normal, -1) : normal);
        sides.set(corners.join(" "), { normal: outwards, plane: above ? [c, b, a] : [a, b, c], corners });
      }
    }
  }
  if (sides.size < 4) throw new Error(`These points enclose nothing: ${points.join("  ")}`);
  return [...sides.values()];
}
