// What an algorithm lays over its picture to show its state. Marks are plain data, in the picture's coordinates.
import type { Bounds } from "../../geometry/bounds.ts";
import { addScaled, subtract, type Vector } from "../../geometry/vector.ts";
import { cornersOf, type Winding } from "../../geometry/winding.ts";
import { cornersOfBox, intervalInside } from "../pipeline/culling.ts";
import { cornersOfRectangle, type Projection, type Rectangle, type ScreenPoint } from "../pipeline/projection.ts";
import type { ScreenPolygon } from "../pipeline/screen-polygon.ts";

/** What a mark means. The page chooses the colours. */
export type Tone = "current" | "other" | "accepted" | "rejected" | "trail" | "panel";
export type Path = readonly ScreenPoint[];

export type Mark =
  | { readonly tone: Tone; readonly paths: readonly Path[]; readonly filled?: boolean }
  | { readonly tone: Tone; readonly label: string; readonly at: ScreenPoint };

/** In pixels. */
const LABEL_LIFT = 7;
const LABEL_ROOM = 24;
/** How many of the latest outlines are marked, to show an order. */
const TRAIL_LENGTH = 8;

export function closed(points: Path): Path {
  return [...points, points[0]];
}

export function markOutlines(tone: Tone, outlines: readonly ScreenPolygon[], filled = false): Mark {
  return { tone, paths: outlines.map(({ points }) => closed(points)), filled };
}

function middleOf({ points }: ScreenPolygon): ScreenPoint {
  const mean = (axis: number) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

/** Just above its middle, so that the label does not hide a small one. */
export function labelOutline(tone: Tone, outline: ScreenPolygon, label: string | number): Mark {
  const [x, y] = middleOf(outline);
  return { tone, label: String(label), at: [x, y - LABEL_LIFT] };
}

/** The last of the first `count` outlines, with a few of those before it, numbered where there is room. */
export function markOrder(order: readonly ScreenPolygon[], count: number): Mark[] {
  const first = Math.max(0, count - TRAIL_LENGTH);
  const earlier = order.slice(first, count - 1);
  const labels = [labelOutline("current", order[count - 1], count)];
  const taken = [middleOf(order[count - 1])];
  for (let index = count - 2; index >= first; index--) {
    const [x, y] = middleOf(order[index]);
    if (taken.some((other) => Math.abs(other[0] - x) < LABEL_ROOM && Math.abs(other[1] - y) < LABEL_ROOM / 2)) continue;
    taken.push([x, y]);
    labels.push(labelOutline("trail", order[index], index + 1));
  }
  return [markOutlines("trail", earlier), markOutlines("current", [order[count - 1]], true), ...labels];
}

/** A frame round something of a few pixels, which would be hard to find without one. */
export function markIfSmall(tone: Tone, { left, top, right, bottom }: Rectangle): Mark {
  const isSmall = Math.max(right - left, bottom - top) <= LABEL_LIFT;
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const frame = { left: x - LABEL_LIFT, top: y - LABEL_LIFT, right: x + LABEL_LIFT, bottom: y + LABEL_LIFT };
  return { tone, paths: isSmall ? [rectanglePath(frame)] : [] };
}

/** Round the outer edges of the pixels. */
export function rectanglePath(rectangle: Rectangle): Path {
  return closed(cornersOfRectangle(rectangle));
}

/** The part of a line in space that is inside the frustum, which may be none. */
function linePath(view: Projection, from: Vector, to: Vector): Path {
  const [enter, leave] = intervalInside(from, to, view.frustum);
  return enter < leave ? [enter, leave].map((share) => view.toScreen(addScaled(from, subtract(to, from), share))) : [];
}

export function windingPaths(view: Projection, winding: Winding): Path[] {
  const corners = cornersOf(winding);
  return corners.map((corner, index) => linePath(view, corner, corners[(index + 1) % corners.length]));
}

/** A box's twelve edges. Each joins two corners whose indices differ in one bit. */
export function boxPaths(view: Projection, box: Bounds): Path[] {
  const corners = cornersOfBox(box);
  return corners.flatMap((corner, index) =>
    [1, 2, 4].filter((bit) => !(index & bit)).map((bit) => linePath(view, corner, corners[index | bit])),
  );
}
