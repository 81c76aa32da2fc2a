// Area subdivision (Warnock, 1969). If what a square of the picture shows is simple, paint it; if not, ask the same
// of its four quarters. It is simple in four cases:
//   1. every polygon is disjoint from it;
//   2. just one is not, and that one intersects it or is contained in it;
//   3. just one is not, and that one surrounds it;
//   4. one that surrounds it is in front of all the others.
// A square stands for the centres of its pixels. One pixel is then a point, for which one of the cases always holds.
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { counted, markIfSmall, markOutlines, type Path, rectanglePath, type Tone } from "../pipeline/marks.ts";
import { crossingOf, type Outline, type Rectangle } from "../pipeline/outline.ts";
import { type Gradient, type ScreenPoint, valueAt } from "../pipeline/view.ts";

/** More outlines than this would hide the square that they are there to explain. */
const MOST_MARKED = 200;
/** In pixels. The cuts of smaller squares would hide the picture. */
const LEAST_MARKED = 4;
/** In 1/z. Of two coplanar polygons either may win, and rounding must not make them subdivide down to pixels. */
const TIE = 1e-14;

export const warnock: Algorithm = {
  title: "Warnock's subdivision",
  notes:
    "A square is painted at once if it is empty, holds one polygon, or is filled by a polygon in front of all the " +
    "others. Otherwise it is cut in four. Step through it: large squares settle the flat areas, and small ones " +
    "crowd along the visible edges.",
  prepare: (stage) => (frame) => {
    const size = 2 ** Math.ceil(Math.log2(Math.max(frame.view.width, frame.view.height)));
    new Subdivision(frame).solve(0, 0, size, frame.project(stage.polygons));
  },
};

class Subdivision {
  /** The squares that have been cut in four so far, for the slider. */
  private readonly divided: { left: number; top: number; size: number }[] = [];

  constructor(private readonly frame: Frame) {}

  /** `candidates` are the outlines that mattered to the square that this one is a quarter of. */
  solve(left: number, top: number, size: number, candidates: readonly Outline[]): void {
    const { frame } = this;
    const { width, height } = frame.view;
    if (left >= width || top >= height) return;
    const square = { left, top, right: Math.min(left + size, width), bottom: Math.min(top + size, height) };

    const present: Outline[] = [];
    let front: Outline | undefined;
    for (const outline of candidates) {
      const relation = relate(outline, square);
      if (relation !== "disjoint") present.push(outline);
      if (relation === "surrounds" && (!front || this.hides(outline, front, square))) front = outline;
    }
    // What a surrounding polygon hides here, it hides in every quarter.
    const rivals = present.filter((outline) => outline === front || !front || !this.hides(front, outline, square));

    if (rivals.length <= 1 || size === 1) {
      const winner = front ?? rivals[0];
      if (winner) frame.fill(winner, square);
      if (size > 1) this.step(square, "accepted", rivals, () => describeCase(present.length, front !== undefined));
      return;
    }
    if (size >= LEAST_MARKED) this.divided.push({ left, top, size });
    this.step(square, "current", rivals, () => `${counted(rivals.length, "polygon")} may show, so it is cut in four`);
    const half = size / 2;
    for (const y of [top, top + half]) {
      for (const x of [left, left + half]) this.solve(x, y, half, rivals);
    }
  }

  /** Whether a polygon that surrounds the square is nearer than another, all over the square. */
  private hides(surrounder: Outline, other: Outline, square: Rectangle): boolean {
    const [a, b] = [surrounder.inverseDepth, other.inverseDepth];
    this.frame.counters.depthTests++;
    if (leastOver(square, a) >= 1 / other.nearest) return true;
    return (
      leastOver(square, { perX: a.perX - b.perX, perY: a.perY - b.perY, atOrigin: a.atOrigin - b.atOrigin }) >= -TIE
    );
  }

  private step(square: Rectangle, tone: Tone, rivals: readonly Outline[], describe: () => string): void {
    const count = this.divided.length;
    this.frame.step(() => ({
      text: `${square.right - square.left} by ${square.bottom - square.top} pixels: ${describe()}.`,
      marks: [
        {
          tone: "trail",
          paths: this.divided.slice(0, count).flatMap(({ left, top, size }) => cutsOf(left, top, size)),
        },
        markOutlines("other", rivals.length <= MOST_MARKED ? rivals : []),
        { tone, paths: [rectanglePath(square)], filled: true },
        markIfSmall(tone, square),
      ],
    }));
  }
}

function describeCase(present: number, isSurrounded: boolean): string {
  if (present === 0) return "case 1, no polygon reaches it";
  if (!isSurrounded) return "case 2, one polygon covers part of it";
  return present === 1 ? "case 3, one polygon surrounds it" : `case 4, a surrounding polygon hides ${present - 1} more`;
}

function cutsOf(left: number, top: number, size: number): Path[] {
  const [x, y] = [left - 0.5, top - 0.5];
  return [[0, size].map((by) => [x + by, y + size / 2]), [0, size].map((by) => [x + size / 2, y + by])];
}

/** A linear function is least at one of a square's corners. */
function leastOver({ left, top, right, bottom }: Rectangle, gradient: Gradient): number {
  return valueAt(gradient, gradient.perX > 0 ? left : right - 1, gradient.perY > 0 ? top : bottom - 1);
}

/** If no edge enters the square, the square is wholly inside or wholly outside, and any one pixel tells which. */
function relate(outline: Outline, square: Rectangle): "disjoint" | "intersects" | "surrounds" {
  const { left, top, right, bottom } = square;
  if (outline.right <= left || right <= outline.left || outline.bottom <= top || bottom <= outline.top)
    return "disjoint";
  let isInside = false;
  let from = outline.points[outline.points.length - 1];
  for (const to of outline.points) {
    if (enters(from, to, square)) return "intersects";
    if (from[1] <= top !== to[1] <= top && crossingOf(from, to, top) <= left) isInside = !isInside;
    from = to;
  }
  return isInside ? "surrounds" : "disjoint";
}

/** Whether an edge's bounds meet the square's, and its line has corners of the square on both sides. */
function enters(from: ScreenPoint, to: ScreenPoint, square: Rectangle): boolean {
  if (Math.max(from[0], to[0]) < square.left || Math.min(from[0], to[0]) > square.right - 1) return false;
  if (Math.max(from[1], to[1]) < square.top || Math.min(from[1], to[1]) > square.bottom - 1) return false;
  const perX = from[1] - to[1];
  const perY = to[0] - from[0];
  const least = leastOver(square, { perX, perY, atOrigin: -perX * from[0] - perY * from[1] });
  const range = Math.abs(perX) * (square.right - 1 - square.left) + Math.abs(perY) * (square.bottom - 1 - square.top);
  return least < 0 && least + range > 0;
}
