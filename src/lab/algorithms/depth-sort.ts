// Depth sorting (Newell, Newell and Sancha, 1972): the painter's algorithm, made right. A polygon P is painted only
// when it can hide no polygon Q that is still unpainted. Five tests, cheapest first, each prove that for one Q. If
// all fail, P waits and Q is tried instead. To fail against a polygon that is itself waiting is to find a cycle,
// which no order can draw, so a polygon of the cycle is cut in two.
import { ACROSS, BACK, classify, FRONT, ON } from "../../geometry/winding.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { labelOutline, type Mark, markOutlines } from "../pipeline/marks.ts";
import type { Outline } from "../pipeline/outline.ts";
import { IN_PLANE } from "../pipeline/polygon.ts";

/** Pixels by which two outlines may overlap and still count as apart, as neighbours along an edge must. */
const TOUCHING = 1e-3;

export const depthSort: Algorithm = {
  title: "Newell's depth sort",
  notes:
    "The painter's order, checked. Before P is painted, one of five tests must show that it hides no unpainted Q: " +
    "apart in x, apart in y, P behind Q's plane, Q in front of P's, or apart on the screen. Otherwise Q goes " +
    "first, and where that leads round in a cycle, a polygon is split.",
  prepare: (stage) => (frame) => new DepthSort(frame, frame.project(stage.polygons)).run(),
};

class DepthSort {
  /** Unpainted, in order of their farthest corners, the farthest last. */
  private readonly sorted: Outline[];
  /** Also unpainted. Each waits for the one after it, which it may hide. */
  private readonly waiting: Outline[] = [];

  constructor(
    private readonly frame: Frame,
    outlines: Outline[],
  ) {
    this.sorted = outlines.sort((a, b) => {
      frame.counters.depthTests++;
      return a.farthest - b.farthest;
    });
  }

  run(): void {
    const { sorted, waiting } = this;
    for (let p = sorted.pop(); p; p = waiting.pop() ?? sorted.pop()) this.settle(p);
  }

  /** Paints P, or puts another polygon before it, or splits one. */
  private settle(p: Outline): void {
    const { frame, sorted, waiting } = this;
    const cycleStart = waiting.findLastIndex((q) => q.farthest > p.nearest && !this.clear(p, q));
    if (cycleStart >= 0 && this.breakCycle([...waiting.slice(cycleStart), p])) return;

    const cleared = [0, 0, 0, 0, 0, 0];
    // Once Q's farthest corner is nearer than all of P, so are those of the rest.
    for (let at = sorted.length - 1; at >= 0 && sorted[at].farthest > p.nearest; at--) {
      const q = sorted[at];
      const test = this.clear(p, q);
      cleared[test]++;
      if (test > 0) continue;
      sorted.splice(at, 1);
      waiting.push(p, q);
      frame.step(() => ({
        text: "All five tests fail: P may hide Q. So P waits, and Q is tried.",
        marks: markPair(p, q),
      }));
      return;
    }
    frame.fill(p);
    frame.step(() => ({
      text: `P is painted. Of the polygons that overlap it in depth, tests 1 to 5 cleared ${cleared.slice(1).join(", ")}.`,
      marks: [markOutlines("accepted", [p], true), labelOutline("accepted", p, "P")],
    }));
  }

  /** The number of the first test to show that P does not hide Q, or 0 if all five fail. */
  private clear(p: Outline, q: Outline): number {
    this.frame.counters.depthTests++;
    if (p.right <= q.left || q.right <= p.left) return 1;
    if (p.bottom <= q.top || q.bottom <= p.top) return 2;
    // Every outline faces the eye, so the front of a plane is the eye's side of it.
    if (!(sidesOf(p, q) & FRONT)) return 3;
    if (!(sidesOf(q, p) & BACK)) return 4;
    return hasEdgeApart(p, q) || hasEdgeApart(q, p) ? 5 : 0;
  }

  /**
   * Cuts one polygon of a cycle by the plane of another, and sends them all back to be sorted. Some such cut exists,
   * but for rounding: polygons that cross none of each other's planes have an order, the one a BSP tree would give.
   */
  private breakCycle(cycle: readonly Outline[]): boolean {
    for (const cut of cycle.toReversed()) {
      const knife = cycle.find((other) => sidesOf(cut, other) === ACROSS);
      if (!knife) continue;
      const pieces = this.frame.split(cut, knife.polygon.plane).filter((piece) => piece !== null);
      this.waiting.length -= cycle.length - 1;
      for (const outline of [...cycle.filter((other) => other !== cut), ...pieces]) this.insert(outline);
      this.frame.step(() => ({
        text: `By the tests, each of ${cycle.length} polygons must wait for another. So P is split by the plane of Q.`,
        marks: [markOutlines("trail", cycle), ...markPair(cut, knife), markOutlines("rejected", pieces)],
      }));
      return true;
    }
    return false;
  }

  private insert(outline: Outline): void {
    const { sorted } = this;
    sorted.splice(sorted.findLastIndex((other) => other.farthest <= outline.farthest) + 1, 0, outline);
  }
}

/** The sides of the other's plane on which an outline has corners. */
function sidesOf(outline: Outline, other: Outline): number {
  return outline.polygon.plane === other.polygon.plane ? ON : classify(outline.winding, other.polygon.plane, IN_PLANE);
}

/** Two convex outlines are apart exactly if a line along an edge of one of them runs between the two. */
function hasEdgeApart(outline: Outline, other: Outline): boolean {
  return outline.points.some((to, index) => {
    const from = outline.points.at(index - 1) ?? to;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [outX, outY] = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
    let reach = -Infinity;
    for (const point of outline.points) reach = Math.max(reach, outX * point[0] + outY * point[1]);
    return other.points.every((point) => outX * point[0] + outY * point[1] >= reach - TOUCHING);
  });
}

function markPair(p: Outline, q: Outline): Mark[] {
  return [
    markOutlines("other", [q], true),
    markOutlines("current", [p], true),
    labelOutline("other", q, "Q"),
    labelOutline("current", p, "P"),
  ];
}
