// Times the level's benchmark tour: one camera a frame, each timed up to a finished picture, as `halfspace bench` does.
import type { Renderer } from "../../render/renderer.ts";
import type { RenderStats } from "../../render/stats.ts";
import type { Camera } from "../../world/camera.ts";
import { percentile } from "./frame-times.ts";

type TourFrame = { x: number; y: number; z: number; pitch: number; yaw: number } & RenderStats;

export interface TourReport {
  readonly level: string;
  readonly width: number;
  readonly height: number;
  readonly threads: number;
  readonly fps: number;
  readonly medianMs: number;
  readonly p99Ms: number;
  readonly frames: readonly TourFrame[];
}

export class Tour {
  private readonly frames: TourFrame[] = [];

  constructor(private readonly cameras: readonly Camera[]) {}

  /** Undefined once the tour is over. */
  get camera(): Camera | undefined {
    return this.cameras[this.frames.length];
  }

  record(stats: RenderStats): void {
    const { origin, angles } = this.cameras[this.frames.length];
    this.frames.push({ x: origin[0], y: origin[1], z: origin[2], pitch: angles[0], yaw: angles[1], ...stats });
  }

  report(level: string, { width, height, stats }: Renderer): TourReport {
    const times = Float64Array.from(this.frames, (frame) => frame.frameMs).sort();
    const fps = (1000 * times.length) / times.reduce((sum, ms) => sum + ms, 0);
    const medianMs = percentile(times, 0.5);
    return {
      level,
      width,
      height,
      threads: stats.threads,
      fps,
      medianMs,
      p99Ms: percentile(times, 0.99),
      frames: this.frames,
    };
  }
}

export function tourCsv({ frames }: TourReport): string {
  const rows = frames.map((frame) => Object.values(frame).map((value) => Number(value.toFixed(3))));
  return [Object.keys(frames[0] ?? {}), ...rows].map((row) => `${row.join(",")}\r\n`).join("");
}
