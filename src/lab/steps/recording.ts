// Every span of a frame in the order it was painted, so that the frame can be shown as it stood at any step.
import type { Counters } from "../pipeline/frame.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Mark } from "./marks.ts";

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

/** Pixels are counted from the top left, row by row. The engine's spans have no polygon. */
interface Span {
  readonly polygon: Polygon | null;
  readonly start: number;
  end: number;
}

export class Recording {
  readonly steps: Step[] = [];
  private readonly spans: Span[] = [];
  /** The last span, which may still grow, unless a step has ended since. */
  private growing: Span | undefined;

  addSpan(polygon: Polygon | null, start: number, end: number): void {
    if (this.growing?.polygon === polygon && this.growing.end === start) {
      this.growing.end = end;
    } else {
      this.growing = { polygon, start, end };
      this.spans.push(this.growing);
    }
  }

  addStep(explain: Explain, counters: Counters): void {
    this.steps.push({ explain, counters: { ...counters }, spanCount: this.spans.length });
    this.growing = undefined;
  }

  /** Those that had been painted by the end of a step, in order. */
  spansUpTo(step: Step): readonly Readonly<Span>[] {
    return this.spans.slice(0, step.spanCount);
  }
}
