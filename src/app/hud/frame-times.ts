import type { RenderStats } from "../../render/stats.ts";

export const STAGES = ["simulation", "visibility", "spans", "surfaces", "entities", "blit"] as const;
/** Each has a line only where it is in use. */
export const EFFECT_STAGES = ["shadows", "decals", "tone", "bloom", "stylize", "portals"] as const;
const STAGE_COUNT = STAGES.length + EFFECT_STAGES.length;
export const HISTORY = 240;

/** The value that `share` of the sorted values do not exceed. */
export function percentile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)] ?? 0;
}

/** The last few seconds of frames, and sums since the HUD last read them. All in milliseconds. */
export class FrameTimes {
  /** Rings, in which frame n is at `n % HISTORY`: from one frame's start to the next, and the part spent working. */
  readonly intervals = new Float32Array(HISTORY);
  readonly work = new Float32Array(HISTORY);
  count = 0;
  /** The means that `summarise` found, for the stages and then the effects. */
  readonly stages = new Float64Array(STAGE_COUNT);
  fps = 0;
  meanWork = 0;
  slowInterval = 0;

  private readonly stageSums = new Float64Array(STAGE_COUNT);
  private summarised = 0;
  private readonly sorted = new Float32Array(HISTORY);

  record(interval: number, work: number, simulation: number, blit: number, stats: RenderStats): void {
    this.intervals[this.count % HISTORY] = interval;
    this.work[this.count++ % HISTORY] = work;
    const sums = this.stageSums;
    sums[0] += simulation;
    sums[1] += stats.visibilityMs - stats.linkedViewsMs;
    sums[2] += stats.spansMs;
    sums[3] += stats.surfacesMs;
    sums[4] += stats.entitiesMs;
    sums[5] += blit;
    sums[6] += stats.shadowsMs;
    sums[7] += stats.decalsMs;
    sums[8] += stats.toneMs;
    sums[9] += stats.bloomMs;
    sums[10] += stats.stylizeMs;
    sums[11] += stats.linkedViewsMs;
  }

  /** Finds the rate and work over the last second or so, the 99th percentile of the history, and the stages' means. */
  summarise(): void {
    const known = Math.min(this.count, HISTORY);
    let frames = 0;
    let elapsed = 0;
    let work = 0;
    for (; frames < known && elapsed < 1000; frames++) {
      elapsed += this.intervals[(this.count - 1 - frames) % HISTORY];
      work += this.work[(this.count - 1 - frames) % HISTORY];
    }
    this.fps = elapsed > 0 ? (1000 * frames) / elapsed : 0;
    this.meanWork = work / Math.max(1, frames);
    this.sorted.set(this.intervals);
    this.slowInterval = percentile(this.sorted.subarray(0, known).sort(), 0.99);

    if (this.count === this.summarised) return;
    for (let i = 0; i < STAGE_COUNT; i++) this.stages[i] = this.stageSums[i] / (this.count - this.summarised);
    this.stageSums.fill(0);
    this.summarised = this.count;
  }
}
