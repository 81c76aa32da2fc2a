// Depth sorting (Newell, Newell and Sancha, 1972): the painter's algorithm, made right. A polygon P is painted only
// when it can hide no polygon Q that is still unpainted. Five tests, cheapest first, each prove that for one Q. If
// all fail, P waits and Q is tried instead. To fail against a polygon that is itself waiting is to find a cycle,
// which no order can draw, so a polygon of the cycle is cut in two.
import { counted } from "../../formats/text.ts";
import { ACROSS, BACK, FRONT } from "../../geometry/winding.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { type ScreenPolygon, sideOf } from "../pipeline/screen-polygon.ts";
import { labelOutline, type Mark, markOutlines } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

export const depthSort: Algorithm = {
  title: "Newell's depth sort",
  notes:
    "It starts from the painter's order, but checks each polygon P against every unpainted Q that it might hide. " +
    "If it cannot prove that P is safe to paint, it tries Q first. If that leads round in a circle, it cuts a " +
    "polygon in two.",
  prepare: (stage) => (frame) => new DepthSort(frame, frame.project(stage.polygons)).run(),
};

const ALL_FAIL = 0;

/** The number of the first test to prove that P hides no part of Q. The front of either's plane is the eye's side. */
function firstTestPassed(p: ScreenPolygon, q: ScreenPolygon): number {
  if (p.right <= q.left || q.right <= p.left) return 1; // Apart in x.
  if (p.bottom <= q.top || q.bottom <= p.top) return 2; // Apart in y.
  if ((sideOf(p, q.polygon.plane) & FRONT) === 0) return 3; // No part of P is in front of Q's plane.
  if ((sideOf(q, p.polygon.plane) & BACK) === 0) return 4; // No part of Q is behind P's plane.
  if (hasSeparatingEdge(p, q) || hasSeparatingEdge(q, p)) return 5; // Apart on the screen.
  return ALL_FAIL;
}

/** Pixels by which two outlines may overlap and still count as apart, as neighbours along an edge must. */
const TOUCHING = 1e-3;

class DepthSort {
  /** Unpainted, in order of their farthest corners, the farthest last. */
  private readonly sorted: ScreenPolygon[];
  /** Also unpainted. Each waits for the one after it, which it may hide. */
  private readonly waiting: ScreenPolygon[] = [];

  constructor(
    private readonly frame: Frame,
    outlines: ScreenPolygon[],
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
  private settle(p: ScreenPolygon): void {
    const { frame, sorted, waiting } = this;
    const cycleStart = waiting.findLastIndex((q) => q.farthest > p.nearest && this.test(p, q) === ALL_FAIL);
    if (cycleStart >= 0 && this.breakCycle([...waiting.slice(cycleStart), p])) return;

    const passes = [0, 0, 0, 0, 0];
    // Once Q's farthest corner is nearer than all of P, so are those of the rest.
    for (let at = sorted.length - 1; at >= 0 && sorted[at].farthest > p.nearest; at--) {
      const q = sorted[at];
      const passed = this.test(p, q);
      if (passed === ALL_FAIL) {
        sorted.splice(at, 1);
        waiting.push(p, q);
        frame.step(() => explainWait(p, q));
        return;
      }
      passes[passed - 1]++;
    }
    frame.fill(p);
    frame.step(() => explainPaint(p, passes));
  }

  private test(p: ScreenPolygon, q: ScreenPolygon): number {
    this.frame.counters.depthTests++;
    return firstTestPassed(p, q);
  }

  /**
   * Cuts one polygon of a cycle by the plane of another, and sends them all back to be sorted. Some such cut exists,
   * but for rounding: polygons that cross none of each other's planes have an order, the one a BSP tree would give.
   */
  private breakCycle(cycle: readonly ScreenPolygon[]): boolean {
    for (const cut of cycle.toReversed()) {
      const knife = cycle.find((other) => sideOf(cut, other.polygon.plane) === ACROSS);
      if (!knife) continue;
      const pieces = this.frame.split(cut, knife.polygon.plane).filter((piece) => piece !== null);
      this.waiting.length -= cycle.length - 1;
      for (const outline of [...cycle.filter((other) => other !== cut), ...pieces]) this.insert(outline);
      this.frame.step(() => explainSplit(cycle, [cut, knife], pieces));
      return true;
    }
    return false;
  }

  private insert(outline: ScreenPolygon): void {
    const { sorted } = this;
    sorted.splice(sorted.findLastIndex((other) => other.farthest <= outline.farthest) + 1, 0, outline);
  }
}

/** Two convex outlines are apart exactly if a line along an edge of one of them runs between the two. */
function hasSeparatingEdge(outline: ScreenPolygon, other: ScreenPolygon): boolean {
  const { points } = outline;
  return points.some((from, index) => {
    const to = points[(index + 1) % points.length];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [outX, outY] = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
    // The outline's own reach, and not the edge's: rounding can turn a very short edge any way.
    let reach = -Infinity;
    for (const point of points) reach = Math.max(reach, outX * point[0] + outY * point[1]);
    return other.points.every((point) => outX * point[0] + outY * point[1] >= reach - TOUCHING);
  });
}

// The rest is for the step slider, and has no effect on the picture.

function explainWait(p: ScreenPolygon, q: ScreenPolygon): Explanation {
  return {
    text: "P may hide part of Q, so it cannot be painted yet. P waits, and Q is tried first.",
    marks: markPair(p, q),
  };
}

/** What each of the five tests finds, said of one polygon Q and of several. */
const FINDINGS = [
  ["is off to one side of it", "are off to one side of it"],
  ["is above or below it", "are above or below it"],
  ["has all of P behind its plane", "have all of P behind their planes"],
  ["is in front of its plane", "are in front of its plane"],
  ["does not overlap it on the screen", "do not overlap it on the screen"],
];
const LIST = new Intl.ListFormat("en-GB");

function explainPaint(p: ScreenPolygon, passes: readonly number[]): Explanation {
  const findings = passes.flatMap((count, test) =>
    count > 0 ? counted(count, FINDINGS[test][0], FINDINGS[test][1]) : [],
  );
  const reason =
    findings.length > 0
      ? `It hides none of the unpainted polygons at its depth: ${LIST.format(findings)}.`
      : "It hides nothing, since no unpainted polygon is as far away as any part of it.";
  return {
    text: `P is painted. ${reason}`,
    marks: [markOutlines("accepted", [p], true), labelOutline("accepted", p, "P")],
  };
}

function explainSplit(
  cycle: readonly ScreenPolygon[],
  [p, q]: readonly ScreenPolygon[],
  pieces: readonly ScreenPolygon[],
): Explanation {
  return {
    text: `Each of ${cycle.length} polygons is waiting for another, so no order can work. P is cut in two along the plane of Q.`,
    marks: [markOutlines("trail", cycle), ...markPair(p, q), markOutlines("rejected", pieces)],
  };
}

function markPair(p: ScreenPolygon, q: ScreenPolygon): Mark[] {
  return [
    markOutlines("other", [q], true),
    markOutlines("current", [p], true),
    labelOutline("other", q, "Q"),
    labelOutline("current", p, "P"),
  ];
}
