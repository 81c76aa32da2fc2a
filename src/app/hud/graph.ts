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
    for (let i = 1; i <= 2; i++) context.fillRect(0, Math.round(this.rowOf(i * SIXTIETH_MS)), width, pixel);

    // Rectangles on whole pixels cost a software rasteriser a tenth of what a path does.
    const columns = Math.floor(width / pixel);
    const first = Math.max(0, times.count - Math.min(columns, HISTORY));
    for (let pass = 0; pass < 2; pass++) {
      context.fillStyle = pass === 0 ? COLORS.amber : COLORS.teal;
      for (let frame = first; frame < times.count; frame++) {
        const x = width - (times.count - frame) * pixel;
        const work = Math.round(this.rowOf(times.work[frame % HISTORY]));
        const interval = Math.round(this.rowOf(times.intervals[frame % HISTORY]));
        const sixtieth = Math.round(this.rowOf(SIXTIETH_MS));
        if (pass === 0) context.fillRect(x, work, pixel, height - work);
        else context.fillRect(x, interval, pixel, Math.max(pixel, Math.min(sixtieth, work) - interval));
      }
    }
  }

  private rowOf(ms: number): number {
    return this.element.height * Math.max(0, 1 - ms / TOP_MS);
  }
}
