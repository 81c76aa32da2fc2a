// The spanning scanline algorithm (Bouknight, 1970; Watkins, 1970). The picture is made a row at a time. Along a
// row the set of polygons overhead changes only at their edges, so depths are compared once for each span between
// two edges and not at each pixel. From one row to the next, the edges barely change either.
import { counted } from "../../formats/text.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { valueAt } from "../pipeline/projection.ts";
import { crossingOf, pixelFrom, type ScreenPolygon } from "../pipeline/screen-polygon.ts";
import type { Path } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

/** One polygon is nearer than another if its 1/z is greater by this factor. Coplanar ones then do not take turns. */
const NEARER = 1 + 1e-9;

export const scanline: Algorithm = {
  title: "Spanning scanline",
  notes:
    "It draws one row at a time. The edges that cross the row cut it into spans, and the nearest polygon takes " +
    "each span. If the nearest is not the same at both ends of a span, two polygons pierce there, and the span is " +
    "divided.",
  prepare: (stage) => (frame) => {
    const edgeTable = buildEdgeTable(frame.project(stage.polygons), frame.view.height);
    let active: Edge[] = [];
    for (const [y, starting] of edgeTable.entries()) {
      active = active.filter((edge) => edge.bottom > y).concat(starting);
      active.sort((a, b) => a.x - b.x);
      const row = new Row(frame, y, active);
      row.sweep();
      frame.step(() => explain(row, frame.view.width));
      for (const edge of active) edge.x += edge.slope;
    }
  },
};

interface Edge {
  readonly outline: ScreenPolygon;
  readonly ends: Path;
  /** Where it crosses the present row, and how far that moves with each row. */
  x: number;
  readonly slope: number;
  /** The first row that it does not cross. */
  readonly bottom: number;
}

/** For each row, the edges that begin there. An edge that crosses no row is left out. */
function buildEdgeTable(outlines: readonly ScreenPolygon[], height: number): Edge[][] {
  const table = Array.from({ length: height }, (): Edge[] => []);
  for (const outline of outlines) {
    let from = outline.points[outline.points.length - 1];
    for (const to of outline.points) {
      const top = pixelFrom(Math.min(from[1], to[1]), height);
      const bottom = pixelFrom(Math.max(from[1], to[1]), height);
      const slope = (to[0] - from[0]) / (to[1] - from[1]);
      if (top < bottom) table[top].push({ outline, ends: [from, to], x: crossingOf(from, to, top), slope, bottom });
      from = to;
    }
  }
  return table;
}

class Row {
  /** The in-polygon list: those that the sweep has entered and not yet left. */
  private readonly inside: ScreenPolygon[] = [];
  maxInside = 0;
  /** The columns at which two polygons were found to pierce. */
  readonly piercings: number[] = [];

  constructor(
    private readonly frame: Frame,
    readonly y: number,
    readonly active: readonly Edge[],
  ) {}

  /** From left to right. A convex polygon has two edges on a row: the sweep enters by one and leaves by the other. */
  sweep(): void {
    const { inside } = this;
    let left = 0;
    for (const edge of this.active) {
      const right = pixelFrom(edge.x, this.frame.view.width);
      if (left < right && inside.length > 0) this.paintSpan(left, right);
      left = right;
      const at = inside.indexOf(edge.outline);
      if (at < 0) inside.push(edge.outline);
      else inside.splice(at, 1);
    }
  }

  /** Along a row 1/z is linear, so a polygon that is nearest at both ends of a span is nearest all the way. */
  private paintSpan(left: number, right: number): void {
    const { y } = this;
    this.maxInside = Math.max(this.maxInside, this.inside.length);
    const first = this.nearestAt(left);
    const last = right - left === 1 ? first : this.nearestAt(right - 1);
    if (first === last) {
      this.frame.paint(first.polygon, y, left, right);
      return;
    }
    // The first leads at the left end and the last gains on it, so they pierce where that lead is used up.
    const lead = valueAt(first.inverseDepth, left, y) - valueAt(last.inverseDepth, left, y);
    const gain = last.inverseDepth.perX - first.inverseDepth.perX;
    const crossing = gain === 0 ? left : left + lead / gain;
    const cut = Math.max(left + 1, pixelFrom(crossing, right - 1));
    this.piercings.push(cut);
    this.paintSpan(left, cut);
    this.paintSpan(cut, right);
  }

  private nearestAt(x: number): ScreenPolygon {
    let nearest = this.inside[0];
    let toBeat = -Infinity;
    for (const outline of this.inside) {
      const inverseDepth = valueAt(outline.inverseDepth, x, this.y);
      if (inverseDepth > toBeat) {
        nearest = outline;
        toBeat = inverseDepth * NEARER;
      }
    }
    this.frame.counters.depthTests += this.inside.length - 1;
    return nearest;
  }
}

// The rest is for the step slider, and has no effect on the picture.

/** The lengths of the ticks on the row, as shares of the picture's width. */
const TICKS = { edge: 0.005, piercing: 0.02 };

function explain({ y, active, maxInside, piercings }: Row, width: number): Explanation {
  const tick = (x: number, reach: number): Path => [-reach, reach].map((side) => [x, y + side * width]);
  const pierced = piercings.length > 0 ? ` Polygons pierce at ${counted(piercings.length, "point")}, in red.` : "";
  const spans = `They cut it into spans, with up to ${counted(maxInside, "polygon")} to choose from in each.`;
  const crossed = `Row ${y} is crossed by ${counted(active.length, "edge")}, in blue. ${spans}${pierced}`;
  return {
    text: active.length > 0 ? crossed : `No edge crosses row ${y}, so there is nothing to draw.`,
    marks: [
      { tone: "other", paths: active.map(({ ends }) => ends) },
      { tone: "current", paths: [[-1, width].map((x) => [x, y])] },
      { tone: "current", paths: active.map(({ ends }) => tick(crossingOf(ends[0], ends[1], y), TICKS.edge)) },
      { tone: "rejected", paths: piercings.map((x) => tick(x - 0.5, TICKS.piercing)) },
    ],
  };
}
