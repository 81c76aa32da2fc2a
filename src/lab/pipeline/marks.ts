// What an algorithm lays over its picture to show its state. Marks are plain data, in the picture's coordinates.
import type { Bounds } from "../../geometry/bounds.ts";
import { addScaled, subtract, type Vector } from "../../geometry/vector.ts";
import type { Outline, Rectangle } from "./outline.ts";
import { cornersOfBox, intervalInside, type ScreenPoint, type View } from "./view.ts";

/** What a mark means. The page chooses the colours. */
export type Tone = "current" | "other" | "accepted" | "rejected" | "trail" | "panel";
export type Path = readonly ScreenPoint[];

export type Mark =
  | { readonly tone: Tone; readonly paths: readonly Path[]; readonly filled?: boolean }
  | { readonly tone: Tone; readonly label: string; readonly at: ScreenPoint };

export function closed(points: Path): Path {
  return [...points, points[0]];
}

export function markOutlines(tone: Tone, outlines: readonly Outline[], filled = false): Mark {
  return { tone, paths: outlines.map(({ points }) => closed(points)), filled };
}

export function labelOutline(tone: Tone, { points }: Outline, label: string | number): Mark {
  const mean = (axis: number) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { tone, label: String(label), at: [mean(0), mean(1)] };
}

/** The last of the first `count` outlines, with a few of those before it, each with its place in the order. */
export function markOrder(order: readonly Outline[], count: number): Mark[] {
  const first = Math.max(0, count - 6);
  const earlier = order.slice(first, count - 1);
  return [
    markOutlines("trail", earlier),
    markOutlines("current", [order[count - 1]], true),
    ...earlier.map((outline, index) => labelOutline("trail", outline, first + index + 1)),
    labelOutline("current", order[count - 1], count),
  ];
}

/** Round the outer edges of the pixels. */
export function rectanglePath({ left, top, right, bottom }: Rectangle): Path {
  return closed([0, 1, 2, 3].map((i) => [(i % 3 ? right : left) - 0.5, (i < 2 ? top : bottom) - 0.5]));
}

/** The part of a line in space that is inside the frustum, which may be none. */
export function linePath(view: View, from: Vector, to: Vector): Path {
  const [enter, leave] = intervalInside(from, to, view.frustum);
  return enter < leave ? [enter, leave].map((share) => view.toScreen(addScaled(from, subtract(to, from), share))) : [];
}

export function boxPaths(view: View, box: Bounds): Path[] {
  const corners = cornersOfBox(box);
  return corners.flatMap((corner, index) =>
    [1, 2, 4].filter((bit) => !(index & bit)).map((bit) => linePath(view, corner, corners[index | bit])),
  );
}

/** "1 polygon", "2 polygons". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
