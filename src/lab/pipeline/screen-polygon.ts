// From a polygon in space to its outline on the screen, and from there to pixels.
//
// A pixel belongs to an outline if its centre is inside. Rounding both ends of every range up, and leaving the
// second end out, gives each pixel along an edge to exactly one of the two polygons that share the edge.
import { distanceTo, type Plane } from "../../geometry/plane.ts";
import { classify, clip, cornerOf, FRONT, ON, type Winding } from "../../geometry/winding.ts";
import { IN_PLANE, type Polygon } from "./polygon.ts";
import type { Gradient, Projection, Rectangle, ScreenPoint } from "./projection.ts";

/** A polygon, or a piece of one, on the screen. As a rectangle, it holds every pixel that it may cover. */
export interface ScreenPolygon extends Rectangle {
  readonly polygon: Polygon;
  /** The part of the polygon that is in view, in space and on the screen. */
  readonly winding: Winding;
  readonly points: readonly ScreenPoint[];
  readonly inverseDepth: Gradient;
  /** The depths of its nearest and farthest corners. */
  readonly nearest: number;
  readonly farthest: number;
}

export function facesEye(polygon: Polygon, view: Projection): boolean {
  return distanceTo(polygon.plane, view.eye) > 0;
}

/** ON, FRONT, BACK or ACROSS. A polygon is on its own plane, however its corners were rounded. */
export function sideOf({ polygon, winding }: ScreenPolygon, plane: Plane): number {
  return polygon.plane === plane ? ON : classify(winding, plane, IN_PLANE);
}

/** Null for a polygon that is out of view. `planes` are those of the frustum that it may cross. */
export function project(
  polygon: Polygon,
  view: Projection,
  planes: readonly Plane[] = view.frustum,
): ScreenPolygon | null {
  let winding: Winding | null = polygon.winding;
  for (const plane of planes) winding &&= clip(winding, plane, FRONT, 0);
  return winding && outlineOf(polygon, winding, view);
}

/** For a part of a polygon that is wholly in view. Null if it falls between the rows or the columns of pixels. */
export function outlineOf(polygon: Polygon, winding: Winding, view: Projection): ScreenPolygon | null {
  const points: ScreenPoint[] = [];
  let nearest = Infinity;
  let farthest = 0;
  for (let index = 0; index < winding.length / 3; index++) {
    const corner = cornerOf(winding, index);
    const depth = view.depthOf(corner);
    points.push(view.toScreen(corner));
    nearest = Math.min(nearest, depth);
    farthest = Math.max(farthest, depth);
  }
  const { left, top, right, bottom } = pixelsAmong(points, view);
  if (left >= right || top >= bottom) return null;
  const inverseDepth = view.inverseDepthOver(polygon.plane);
  return { polygon, winding, points, inverseDepth, nearest, farthest, left, top, right, bottom };
}

/** The pixels of the picture that are inside the points' bounding rectangle. */
export function pixelsAmong(points: readonly ScreenPoint[], { width, height }: Projection): Rectangle {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (const point of points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    top = Math.min(top, point[1]);
    bottom = Math.max(bottom, point[1]);
  }
  return {
    left: pixelFrom(left, width),
    top: pixelFrom(top, height),
    right: pixelFrom(right, width),
    bottom: pixelFrom(bottom, height),
  };
}

/** The first pixel whose centre is at or after a coordinate, kept from 0 to `size`. */
export function pixelFrom(coordinate: number, size: number): number {
  return Math.min(size, Math.max(0, Math.ceil(coordinate))) | 0;
}

/** Scan conversion: visits the span of pixels that the outline covers in each row of `within`. */
export function forEachSpan(
  outline: ScreenPolygon,
  within: Rectangle,
  visit: (y: number, left: number, right: number) => void,
): void {
  const { points } = outline;
  for (let y = Math.max(outline.top, within.top); y < Math.min(outline.bottom, within.bottom); y++) {
    let min = Infinity;
    let max = -Infinity;
    let from = points[points.length - 1];
    for (const to of points) {
      if (crossesRow(from, to, y)) {
        const x = crossingOf(from, to, y);
        min = Math.min(min, x);
        max = Math.max(max, x);
      }
      from = to;
    }
    const left = Math.max(within.left, pixelFrom(min, within.right));
    const right = pixelFrom(max, within.right);
    if (left < right) visit(y, left, right);
  }
}

/** An edge has its upper end and not its lower, so a row through a corner does not count the corner twice. */
export function crossesRow(from: ScreenPoint, to: ScreenPoint, y: number): boolean {
  return from[1] <= y ? to[1] > y : to[1] <= y;
}

/** The x at which the line through two points crosses a row. */
export function crossingOf(from: ScreenPoint, to: ScreenPoint, y: number): number {
  return from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
}
