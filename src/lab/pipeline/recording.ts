// Every span of a frame in the order it was painted, so that the frame can be shown as it stood at any step.
import type { Counters } from "./frame.ts";
import type { Mark } from "./marks.ts";
import type { Polygon } from "./polygon.ts";

/** An algorithm's own state at one step: a sentence, and lines to lay over the picture. */
export interface Explanation {
  readonly text: string;
  readonly marks: readonly Mark[];
}

export type Explain = () => Explanation;

export interface Step {
  readonly explain: Explain;
  /** So far. */
  readonly counters: Counters;
  readonly spanCount: number;
}

export class Recording {
  readonly steps: Step[] = [];
  private readonly spans: { readonly polygon: Polygon | null; readonly start: number; readonly end: number }[] = [];

  /** Pixels are counted from the top left, row by row. */
  addSpan(polygon: Polygon | null, start: number, end: number): void {
    this.spans.push({ polygon, start, end });
  }

  addStep(explain: Explain, counters: Counters): void {
    this.steps.push({ explain, counters: { ...counters }, spanCount: this.spans.length });
  }

  /** Visits the spans that had been painted by the end of a step, in order. */
  replay(step: Step, visit: (polygon: Polygon | null, start: number, end: number) => void): void {
    for (const { polygon, start, end } of this.spans.slice(0, step.spanCount)) visit(polygon, start, end);
  }
}
