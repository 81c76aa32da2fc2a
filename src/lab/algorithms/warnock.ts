// Area subdivision (Warnock, 1969). If what a square of the picture shows is simple, paint it; if not, ask the same
// of its four quarters. It is simple in four cases:
//   1. every polygon is disjoint from it;
//   2. just one is not, and that one intersects it or is contained in it;
//   3. just one is not, and that one surrounds it;
//   4. one that surrounds it is in front of all the others.
// A square stands for the centres of its pixels. One pixel is then a point, for which one of the cases always holds.
import { counted } from "../../formats/text.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { type Gradient, type Rectangle, type ScreenPoint, valueAt } from "../pipeline/projection.ts";
import { crossesRow, crossingOf, type ScreenPolygon } from "../pipeline/screen-polygon.ts";
import { markIfSmall, markOutlines, type Path, rectanglePath, type Tone } from "../steps/marks.ts";

/** In 1/z. Of two coplanar polygons either may win, and rounding must not make them subdivide down to pixels. */
const TIE = 1e-14;

export const warnock: Algorithm = {
  title: "Warnock's subdivision",
  notes:
    "A square is painted at once if it is empty, holds one polygon, or is filled by a polygon in front of all the " +
    "others. Otherwise it is cut in four. Step through it: large squares settle the flat areas, and small ones " +
    "crowd along the visible edges.",
  prepare: (stage) => (frame) => {
    const { width, height } = frame.view;
    const size = 2 ** Math.ceil(Math.log2(Math.max(width, height)));
    new Subdivision(frame).solve(
      { left: 0, top: 0, right: width, bottom: height, size },
      frame.project(stage.polygons),
    );
  },
};

/** Its `size` is a power of two. As a rectangle, it is cut off at the picture's edges. */
interface Square extends Rectangle {
  readonly size: number;
}

class Subdivision {
  private readonly steps: Steps;

  constructor(private readonly frame: Frame) {
    this.steps = new Steps(frame);
  }

  /** `candidates` are the outlines that mattered to the square that this one is a quarter of. */
  solve(square: Square, candidates: readonly ScreenPolygon[]): void {
    const present: ScreenPolygon[] = [];
    let surrounder: ScreenPolygon | undefined;
    for (const outline of candidates) {
      const relation = relate(outline, square);
      if (relation !== "disjoint") present.push(outline);
      if (relation === "surrounds" && (!surrounder || this.hides(outline, surrounder, square))) surrounder = outline;
    }
    // What a surrounding polygon hides here, it hides in every quarter.
    const isHidden = (outline: ScreenPolygon) =>
      surrounder && outline !== surrounder && this.hides(surrounder, outline, square);
    const rivals = present.filter((outline) => !isHidden(outline));

    // No rival is case 1, and a single one is case 2, 3 or 4.
    if (rivals.length <= 1 || square.size === 1) {
      const winner = surrounder ?? rivals[0];
      if (winner) this.frame.fill(winner, square);
      this.steps.settled(square, rivals, present.length, surrounder !== undefined);
    } else {
      this.steps.divided(square, rivals);
      for (const quarter of quartersOf(square)) this.solve(quarter, rivals);
    }
  }

  /** Whether a polygon that surrounds the square is nearer than another, all over the square. */
  private hides(surrounder: ScreenPolygon, other: ScreenPolygon, square: Square): boolean {
    const [own, others] = [surrounder.inverseDepth, other.inverseDepth];
    this.frame.counters.depthTests++;
    // It is enough to be nearer than the other's nearest corner, or else than its whole plane.
    if (minOver(square, own) >= 1 / other.nearest) return true;
    const lead = {
      perX: own.perX - others.perX,
      perY: own.perY - others.perY,
      atOrigin: own.atOrigin - others.atOrigin,
    };
    return minOver(square, lead) >= -TIE;
  }
}

/** Those that are in the picture. */
function quartersOf(square: Square): Square[] {
  const size = square.size / 2;
  const quarters: Square[] = [];
  for (let top = square.top; top < square.bottom; top += size) {
    for (let left = square.left; left < square.right; left += size) {
      const right = Math.min(left + size, square.right);
      const bottom = Math.min(top + size, square.bottom);
      quarters.push({ left, top, right, bottom, size });
    }
  }
  return quarters;
}

/** A linear function is least at one of a square's corners. */
function minOver({ left, top, right, bottom }: Rectangle, gradient: Gradient): number {
  return valueAt(gradient, gradient.perX > 0 ? left : right - 1, gradient.perY > 0 ? top : bottom - 1);
}

/** If no edge enters the square, the square is wholly inside or wholly outside, and any one pixel tells which. */
function relate(outline: ScreenPolygon, square: Rectangle): "disjoint" | "intersects" | "surrounds" {
  const { left, top, right, bottom } = square;
  if (outline.right <= left || right <= outline.left || outline.bottom <= top || bottom <= outline.top)
    return "disjoint";
  let isInside = false;
  let from = outline.points[outline.points.length - 1];
  for (const to of outline.points) {
    if (enters(from, to, square)) return "intersects";
    if (crossesRow(from, to, top) && crossingOf(from, to, top) <= left) isInside = !isInside;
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
  const min = minOver(square, { perX, perY, atOrigin: -perX * from[0] - perY * from[1] });
  const range = Math.abs(perX) * (square.right - 1 - square.left) + Math.abs(perY) * (square.bottom - 1 - square.top);
  return min < 0 && min + range > 0;
}

// The rest is for the step slider, and has no effect on the picture.

/** More outlines than this would hide the square that they are there to explain. */
const MAX_MARKED = 200;
/** In pixels. The cuts of smaller squares would hide the picture. */
const MIN_MARKED = 4;

class Steps {
  /** The squares that have been cut in four so far. */
  private readonly cut: Square[] = [];

  constructor(private readonly frame: Frame) {}

  settled(square: Square, rivals: readonly ScreenPolygon[], present: number, isSurrounded: boolean): void {
    if (square.size > 1) this.add(square, "accepted", rivals, () => describeCase(present, isSurrounded));
  }

  divided(square: Square, rivals: readonly ScreenPolygon[]): void {
    if (square.size >= MIN_MARKED) this.cut.push(square);
    this.add(square, "current", rivals, () => `Any of ${rivals.length} polygons may show in it, so it is cut in four.`);
  }

  private add(square: Square, tone: Tone, rivals: readonly ScreenPolygon[], describe: () => string): void {
    const count = this.cut.length;
    this.frame.step(() => ({
      text: `This area is ${square.right - square.left} by ${square.bottom - square.top} pixels. ${describe()}`,
      marks: [
        { tone: "trail", paths: this.cut.slice(0, count).flatMap(cutsOf) },
        markOutlines("other", rivals.length <= MAX_MARKED ? rivals : []),
        { tone, paths: [rectanglePath(square)], filled: true },
        markIfSmall(tone, square),
      ],
    }));
  }
}

function describeCase(present: number, isSurrounded: boolean): string {
  if (present === 0) return "No polygon reaches it, so it stays empty.";
  if (!isSurrounded) return "Only one polygon reaches into it, so that is painted.";
  if (present === 1) return "One polygon fills it, and is painted.";
  return `One polygon fills it and is in front of ${counted(present - 1, "other")}, so only that one is painted.`;
}

function cutsOf({ left, top, size }: Square): Path[] {
  const [x, y] = [left - 0.5, top - 0.5];
  return [[0, size].map((by) => [x + by, y + size / 2]), [0, size].map((by) => [x + size / 2, y + by])];
}
