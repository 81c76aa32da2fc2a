// A brush is the convex hull of points with whole coordinates, so every plane is exact and every corner is on the grid.
import { vec3 } from "gl-matrix";

export type Point = readonly [number, number, number];

export interface Facet {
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

export type Brush = readonly (Facet & Finish)[];

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const cross = (a: Point, b: Point) => vec3.cross([0, 0, 0], a, b) as unknown as Point;
export const unit = (a: Point) => vec3.normalize([0, 0, 0], a) as unknown as Point;

export function boxCorners(least: Point, most: Point): Point[] {
  const ends = [least, most];
  return ends.flatMap(([x]) => ends.flatMap(([, y]) => ends.map(([, , z]): Point => [x, y, z])));
}

export function hull(points: readonly Point[]): Facet[] {
  const facets = new Map<string, Facet>();
  for (const [i, a] of points.entries()) {
    for (const [j, b] of points.slice(0, i).entries()) {
      for (const c of points.slice(0, j)) {
        const normal = cross(minus(a, b), minus(c, b));
        const heights = points.map((point) => vec3.dot(normal, minus(point, b)));
        const above = heights.some((height) => height > 0);
        if (above === heights.some((height) => height < 0)) continue;
        const corners = points.filter((_, index) => heights[index] === 0);
        const outwards = unit(above ? minus([0, 0, 0], normal) : normal);
        facets.set(corners.join(" "), { normal: outwards, plane: above ? [c, b, a] : [a, b, c], corners });
      }
    }
  }
  if (facets.size < 4) throw new Error(`These points enclose nothing: ${points.join("  ")}`);
  return [...facets.values()];
}
