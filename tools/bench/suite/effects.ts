// What each effect adds to a frame of the demo, in a game that turns and fires at each spot of the level's tour.
import { STEP } from "../../../src/game/command.ts";
import { tourSpots } from "../../../src/game/tour.ts";
import type { Level } from "../../../src/level/level.ts";
import type { Renderer } from "../../../src/render/renderer.ts";
import type { RenderSettings } from "../../../src/render/settings.ts";
import { createRenderer } from "../../node/renderer.ts";
import { newGame } from "../../node/usual-game.ts";
import { describe, mean, percentile } from "../statistics.ts";
import { DEMO, type Row, type Workbench } from "./workbench.ts";

const FRAMES_A_SPOT = 12;
/** Before the first frame at a spot, so that there are scorches to draw and enemies on the move. */
const STEPS_AHEAD = 240;
const OFF = { shadows: 0, tone: 0, bloom: 0 };

interface Case {
  readonly measure: string;
  readonly effects: Partial<RenderSettings["effects"]>;
  readonly decals?: boolean;
  readonly isStylized?: boolean;
}

const CASES: readonly Case[] = [
  { measure: "No effects, 1920x1080, two threads", effects: OFF },
  { measure: "  shadows", effects: { ...OFF, shadows: null } },
  { measure: "  decals", effects: OFF, decals: true },
  { measure: "  tone curve", effects: { ...OFF, tone: null } },
  { measure: "  bloom", effects: { ...OFF, bloom: null } },
  { measure: "  those four, as the demo asks", effects: {}, decals: true },
  { measure: "  bands and outlines on every material", effects: OFF, isStylized: true },
];

/** The times of each case's frames. The cases take turns at each spot, so that the machine's drift falls on all alike. */
function timeCases(level: Level, renderers: readonly Renderer[]): number[][] {
  const times = CASES.map((): number[] => []);
  for (const spot of tourSpots(level)) {
    const start = newGame(level, { place: { origin: [...spot], pitch: 0, yaw: 0, flying: false } });
    start.command.fire = true;
    for (let step = 0; step < STEPS_AHEAD; step++) {
      start.look(0, 3);
      start.step();
    }
    const save = start.save();
    for (const [index, { effects, decals = false, isStylized = false }] of CASES.entries()) {
      const renderer = renderers[Number(isStylized)];
      Object.assign(renderer.settings.effects, { shadows: null, tone: null, bloom: null }, effects);
      renderer.settings.decals = decals;
      const game = newGame(level, { save });
      game.command.fire = true;
      // The first frame fills the surface cache, and is not counted.
      for (let frame = 0; frame <= FRAMES_A_SPOT; frame++) {
        game.look(0, 3);
        game.advance(STEP);
        const before = performance.now();
        renderer.render(game.camera, game.scene);
        if (frame > 0) times[index].push(performance.now() - before);
      }
    }
  }
  return times;
}

export async function benchEffects(bench: Workbench): Promise<Row[]> {
  const level = await bench.level(DEMO);
  const stylized = { ...level, materials: level.materials.map((material) => ({ ...material, bands: 3, outline: 1 })) };
  const renderers = [await createRenderer(level, 2), await createRenderer(stylized, 2)];
  for (const renderer of renderers) renderer.resize(1920, 1080);
  const [runs] = await bench.inTurn([async () => timeCases(level, renderers)]);
  for (const renderer of renderers) renderer.dispose();
  // Every run draws the same frames, so each is taken at its best, when the machine had least else to do.
  const best = CASES.map((_, index) =>
    runs[0][index].map((_, frame) => Math.min(...runs.map((run) => run[index][frame]))),
  );
  return CASES.map(({ measure }, index) => ({
    measure,
    ours: describe([mean(best[index])], "ms"),
    against: `99th percentile ${describe([percentile(best[index], 0.99)], "ms")}`,
    ratio: mean(best[index]) / mean(best[0]),
  }));
}
