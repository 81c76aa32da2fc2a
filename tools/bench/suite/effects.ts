// What each effect adds to a frame of real play.
import type { Level } from "../../../src/level/level.ts";
import type { Renderer } from "../../../src/render/renderer.ts";
import type { RenderSettings } from "../../../src/render/settings.ts";
import { createRenderer } from "../../node/renderer.ts";
import { demoExcerpts, type Excerpt, playExcerpt } from "../replay.ts";
import { describe, mean, percentile } from "../statistics.ts";
import type { Row } from "./report.ts";
import { DEMO, type Workbench } from "./workbench.ts";

const FRAMES_AN_EXCERPT = 8;
const OFF = { shadows: 0, tone: 0, bloom: 0 };
const AS_ASKED = { shadows: null, tone: null, bloom: null };

interface Case {
  readonly measure: string;
  readonly effects: RenderSettings["effects"];
  readonly decals?: boolean;
  readonly filter?: RenderSettings["filter"];
  readonly isStylized?: boolean;
}

const CASES: readonly Case[] = [
  { measure: "No effects", effects: OFF },
  { measure: "Shadows", effects: { ...OFF, shadows: null } },
  { measure: "Decals", effects: OFF, decals: true },
  { measure: "The tone curve", effects: { ...OFF, tone: null } },
  { measure: "Bloom", effects: { ...OFF, bloom: null } },
  { measure: "Those four, as the demo asks", effects: AS_ASKED, decals: true },
  { measure: "Bilinear filtering", effects: OFF, filter: "bilinear" },
  { measure: "Bands and outlines on every material", effects: OFF, isStylized: true },
];

/** The times of each case's frames. The cases take turns at each excerpt, so that the machine's drift falls on all alike. */
function timeCases(level: Level, excerpts: readonly Excerpt[], renderers: readonly Renderer[]): number[][] {
  const times = CASES.map((): number[] => []);
  for (const excerpt of excerpts) {
    for (const [index, { effects, decals = false, filter = "nearest", isStylized = false }] of CASES.entries()) {
      const renderer = renderers[Number(isStylized)];
      Object.assign(renderer.settings.effects, effects);
      Object.assign(renderer.settings, { decals, filter });
      times[index].push(...playExcerpt(level, excerpt, renderer).map(({ drawMs }) => drawMs));
    }
  }
  return times;
}

export async function benchEffects(bench: Workbench): Promise<Row[]> {
  const level = await bench.level(DEMO);
  const excerpts = demoExcerpts(level, FRAMES_AN_EXCERPT);
  const stylized = { ...level, materials: level.materials.map((material) => ({ ...material, bands: 3, outline: 1 })) };
  const renderers = [await createRenderer(level, 2), await createRenderer(stylized, 2)];
  for (const renderer of renderers) renderer.resize(1920, 1080);
  const [runs] = await bench.inTurn([async () => timeCases(level, excerpts, renderers)]);
  for (const renderer of renderers) renderer.dispose();
  // Every run draws the same frames, so each is taken at its best, when the machine had least else to do.
  const best = CASES.map((_, index) =>
    runs[0][index].map((_, frame) => Math.min(...runs.map((run) => run[index][frame]))),
  );
  return CASES.map(({ measure }, index) => ({
    measure,
    ours: describe([mean(best[index])], "ms"),
    ratio: mean(best[index]) / mean(best[0]),
    more: { "99th percentile": describe([percentile(best[index], 0.99)], "ms") },
  }));
}
