// The suite's headline: the demo's recorded game, with its entities, weapon, moving lights and effects.
import type { Renderer } from "../../../src/render/renderer.ts";
import type { RenderStats } from "../../../src/render/stats.ts";
import { createRenderer } from "../../node/renderer.ts";
import { newGame } from "../../node/usual-game.ts";
import { checkWon, demoCommands, demoExcerpts, playExcerpt, playFrame } from "../replay.ts";
import { describe, describeShare, mean, median, percentile } from "../statistics.ts";
import { compare, type Row } from "./report.ts";
import { DEMO, type Workbench } from "./workbench.ts";

const FRAMES_AN_EXCERPT = 30;

const STAGES: readonly (readonly [string, keyof RenderStats])[] = [
  ["The walk and span generation", "visibilityMs"],
  ["Opaque spans", "spansMs"],
  ["Building surfaces", "surfacesMs"],
  ["Entities, fences and translucent faces", "entitiesMs"],
  ["Shadows", "shadowsMs"],
  ["Decals", "decalsMs"],
  ["The tone curve", "toneMs"],
  ["Bloom", "bloomMs"],
];

/** Its thousands of frames are drawn once, whatever `--runs` says. */
export async function benchPlay(bench: Workbench): Promise<Row[]> {
  const level = await bench.level(DEMO);
  const renderer = await createRenderer(level, 2);
  renderer.resize(1920, 1080);
  const game = newGame(level);
  const frames = demoCommands().map((command) => {
    return { ...playFrame(game, command, renderer), faces: renderer.stats.facesDrawn };
  });
  renderer.dispose();
  checkWon(game.status.won);

  const times = frames.map(({ gameMs, drawMs }) => gameMs + drawMs);
  const played = `The demo played through, ${frames.length} frames at 1920x1080, two threads`;
  return [
    { measure: played, ours: describe([1000 / mean(times)], "fps") },
    { measure: "The mean frame", ours: describe([mean(times)], "ms") },
    { measure: "The game's part of that", ours: describe([mean(frames.map(({ gameMs }) => gameMs))], "ms") },
    { measure: "The median frame", ours: describe([median(times)], "ms") },
    { measure: "The 99th percentile", ours: describe([percentile(times, 0.99)], "ms") },
    { measure: "Faces drawn in the mean frame", ours: mean(frames.map(({ faces }) => faces)).toFixed(0) },
  ];
}

/** The median time to write every pixel once. */
function flatFillMs(width: number, height: number): number {
  const pixels = new Uint32Array(width * height);
  const times = Array.from({ length: 200 }, (_, i) => {
    const start = performance.now();
    // Four different bytes, or this would be the C library's byte fill, which no texture could match.
    pixels.fill(0xff102000 + i);
    return performance.now() - start;
  });
  return median(times);
}

/** The three ways of drawing take turns at each excerpt. Reading the clock slows a frame, so only one of them does. */
export async function benchStages(bench: Workbench): Promise<Row[]> {
  const level = await bench.level(DEMO);
  const [single, double] = [await createRenderer(level, 1), await createRenderer(level, 2)];
  for (const renderer of [single, double]) renderer.resize(1920, 1080);
  const runs = demoExcerpts(level, FRAMES_AN_EXCERPT).map((excerpt) => {
    const play = (renderer: Renderer, timeStages: boolean) => {
      renderer.settings.timeStages = timeStages;
      return playExcerpt(level, excerpt, renderer);
    };
    return { timed: play(single, true), two: play(double, false), one: play(single, false) };
  });
  double.dispose();

  const meanOf = (name: keyof RenderStats) => mean(runs.flatMap(({ timed }) => timed.map(({ stats }) => stats[name])));
  const fps = (threads: "one" | "two") => 1000 / mean(runs.flatMap((run) => run[threads].map(({ drawMs }) => drawMs)));
  const row = (measure: string, ms: number): Row => {
    return { measure, ours: describe([ms], "ms"), more: { Share: describeShare(ms / meanOf("frameMs")) } };
  };
  // Amdahl's law, solved for the serial share at two threads.
  const serialShare = (2 * fps("one")) / fps("two") - 1;
  return [
    row("A frame at 1920x1080, one thread", meanOf("frameMs")),
    ...STAGES.map(([measure, name]) => row(measure, meanOf(name))),
    row("Work that only the main thread can do", meanOf("serialMs")),
    row("Filling the picture with one colour, for scale", flatFillMs(1920, 1080)),
    compare("Two threads", "fps", [fps("two")], [fps("one")], "one thread"),
    { measure: "The serial share that this ratio implies", ours: "", more: { Share: describeShare(serialShare) } },
  ];
}
