import { tourCameras } from "../../src/game/tour.ts";
import type { BenchFlags } from "../cli/commands/bench.ts";
import { buildSettings } from "../cli/compile-options.ts";
import { formatColumns } from "../cli/table.ts";
import { withTerminalLog } from "../cli/terminal.ts";
import { openFile } from "../node/compile.ts";
import { createRenderer } from "../node/renderer.ts";
import { readCameras, startingScene } from "../node/views.ts";
import { timeTour } from "./tour.ts";

export async function benchLevel(path: string, flags: BenchFlags): Promise<void> {
  const given = flags.cameras === undefined ? undefined : readCameras(flags.cameras);
  const settings = await buildSettings(path, flags);
  const { level } = await withTerminalLog((log) => openFile(path, settings, log));
  const scene = await startingScene(level, flags.entities, settings.script);
  const renderer = await createRenderer(level, flags.threads);
  renderer.resize(flags.size.width, flags.size.height);
  renderer.settings.filter = flags.filter;
  const stats = timeTour(renderer, scene, given ?? tourCameras(level));
  const { threads } = renderer.stats;
  renderer.dispose();

  if (flags.json) {
    console.log(JSON.stringify({ ...stats, ...flags.size, threads, peakBytes: 1024 * process.resourceUsage().maxRSS }));
    return;
  }
  console.log(
    formatColumns([
      ["frames", stats.frames],
      ["threads", threads],
      ["fps", stats.fps.toFixed(1)],
      ["median", `${stats.medianMs.toFixed(2)} ms`],
      ["99th percentile", `${stats.p99Ms.toFixed(2)} ms`],
    ]),
  );
}
