import type { Renderer } from "../../src/render/renderer.ts";
import type { Camera } from "../../src/world/camera.ts";
import type { Scene } from "../../src/world/scene.ts";
import { percentile } from "./statistics.ts";

export interface TourStats {
  readonly frames: number;
  readonly fps: number;
  readonly medianMs: number;
  readonly p99Ms: number;
  readonly overdraw: number;
  /** Means for a frame. */
  readonly facesScanned: number;
  readonly facesDrawn: number;
}

/** Draws each camera once, in full, with time passing at 60 frames a second. Caches fill inside the timed run. */
export function timeTour(renderer: Renderer, scene: Scene, cameras: readonly Camera[]): TourStats {
  const { stats } = renderer;
  const times = new Float64Array(cameras.length);
  let [overdraw, facesScanned, facesDrawn] = [0, 0, 0];
  const start = performance.now();
  for (let frame = 0; frame < cameras.length; frame++) {
    scene.time = frame / 60;
    const frameStart = performance.now();
    renderer.render(cameras[frame], scene);
    times[frame] = performance.now() - frameStart;
    overdraw += stats.overdraw;
    facesScanned += stats.facesScanned;
    facesDrawn += stats.facesDrawn;
  }
  const frames = cameras.length;
  return {
    frames,
    fps: (1000 * frames) / (performance.now() - start),
    medianMs: percentile(times, 0.5),
    p99Ms: percentile(times, 0.99),
    overdraw: overdraw / frames,
    facesScanned: facesScanned / frames,
    facesDrawn: facesDrawn / frames,
  };
}
