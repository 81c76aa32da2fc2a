import { context2d, fitCanvas, make } from "../dom.ts";
import { COLORS } from "./colors.ts";
import { type FrameTimes, HISTORY } from "./frame-times.ts";

const SIXTIETH_MS = 1000 / 60;
const TOP_MS = 2.2 * SIXTIETH_MS;

/** The frames' intervals as a line, over the time spent working as an area. Rules mark 60 and 30 frames a second. */
export class Graph {
  readonly element = make("canvas", "graph");
  private readonly context = context2d(this.element);

  constructor(signal: AbortSignal) {
    fitCanvas(this.element, signal);
  }

  draw(times: FrameTimes): void {
    const { context } = this;
    const { width, height } = this.element;
    const pixel = Math.max(1, Math.round(height / 40));
    context.clearRect(0, 0, width, height);
    context.fillStyle = "#ffffff28";
    for (let i = 1; i <= 2; i++) context.fillRect(0, this.rowOf(i * SIXTIETH_MS), width, pixel);

    // Rectangles on whole pixels cost a software rasteriser a tenth of what a path does.
    const columns = Math.floor(width / pixel);
    const first = Math.max(0, times.count - Math.min(columns, HISTORY));
    const sixtieth = this.rowOf(SIXTIETH_MS);
    context.fillStyle = COLORS.amber;
    for (let frame = first; frame < times.count; frame++) {
      const work = this.rowOf(times.work[frame % HISTORY]);
      context.fillRect(width - (times.count - frame) * pixel, work, pixel, height - work);
    }
    context.fillStyle = COLORS.teal;
    for (let frame = first; frame < times.count; frame++) {
      const top = this.rowOf(times.intervals[frame % HISTORY]);
      const bottom = Math.min(sixtieth, this.rowOf(times.work[frame % HISTORY]));
      context.fillRect(width - (times.count - frame) * pixel, top, pixel, Math.max(pixel, bottom - top));
    }
  }

  private rowOf(ms: number): number {
    return Math.round(this.element.height * Math.max(0, 1 - ms / TOP_MS));
  }
}
