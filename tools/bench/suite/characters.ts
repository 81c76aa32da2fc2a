// Thirty skinned characters in view at once, each at its own place in a clip, and with none of its parts hidden.
import { copyFileSync, existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Level } from "../../../src/level/level.ts";
import { Camera } from "../../../src/world/camera.ts";
import { writeMap } from "../../assets/maps/kit/plan.ts";
import { area, type Site } from "../../assets/maps/kit/site.ts";
import { createRenderer } from "../../node/renderer.ts";
import { newGame } from "../../node/usual-game.ts";
import { describe, median, sum } from "../statistics.ts";
import { canDriveChrome, NO_BROWSER } from "./browser.ts";
import { compare, notMeasured, type Row } from "./report.ts";
import type { Workbench } from "./workbench.ts";

const MODEL = "Knight.glb";
const [ROWS, COLUMNS] = [5, 6];
const CLIPS = ["Walking_A", "Running_A", "1H_Melee_Attack_Chop", "Idle", "Hit_A", "Death_A"];
/** From above, so that none is hidden behind another. */
const EYE = { origin: [-170, 0, 190], pitch: 30, yaw: 0, flying: true };
const FRAMES = 300;

function hallMap(count: number): string {
  const build = (site: Site) => {
    site.room([-256, -384, 0], [640, 384, 320], { wall: "ashlar", floor: "flagstone" });
    site.put("info_player_start", [-170, 0, 24]).put("light", [-100, 100, 260], { light: 500 });
    for (let i = 0; i < count; i++) {
      const [row, column] = [Math.floor(i / COLUMNS), i % COLUMNS];
      const keys = {
        mesh: MODEL,
        animation: CLIPS[(row + column) % CLIPS.length],
        speed: 0.8 + i / 75,
        angle: 120 + 4 * i,
      };
      site.put("misc_mesh", [90 * row, (column - (COLUMNS - 1) / 2) * (64 + 12 * row), 0], keys);
    }
  };
  return writeMap({ _minlight: 60 }, [area("Hall", build)]);
}

/** The median time to pose and draw a frame. */
async function frameMs(level: Level, threads: number, count: number): Promise<number> {
  const renderer = await createRenderer(level, threads);
  renderer.resize(1280, 720);
  const scene = newGame(level).startingScene();
  const [x, y, z] = EYE.origin;
  const camera = Camera.at(x, y, z, EYE.pitch, EYE.yaw);
  const times = Array.from({ length: FRAMES / 10 }, (_, frame) => {
    const start = performance.now();
    scene.time = frame / 60;
    scene.animate();
    renderer.render(camera, scene);
    return performance.now() - start;
  });
  renderer.dispose();
  if (renderer.stats.entitiesDrawn !== count)
    throw new Error(`${renderer.stats.entitiesDrawn} of ${count} are in view`);
  return median(times);
}

async function browserRows(level: Level, bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { withPublished } = await import("../../browser/published.ts");
  const { waitFrames, withPlayer } = await import("../../browser/player-page.ts");
  const { frameIntervals } = await import("../browser-probes.ts");
  const [rates] = await withPublished(level, "", async (page) => {
    await withPlayer(page, (player, start) => player.play(start), EYE);
    await waitFrames(page, 120);
    await page.screenshot({ path: bench.path("characters.png") });
    return bench.inTurn([async () => (1000 * FRAMES) / sum(await frameIntervals(page, FRAMES))]);
  });
  return [{ measure: "In Chromium", ours: describe(rates, "fps") }];
}

export async function benchCharacters(bench: Workbench): Promise<Row[]> {
  const model = join(bench.flags.reference, "models", MODEL);
  if (!existsSync(model)) return notMeasured(`there is no ${model} (see --reference)`);
  if (!existsSync(bench.path(MODEL))) copyFileSync(model, bench.path(MODEL));
  const count = ROWS * COLUMNS;
  const [emptyMap, fullMap] = [0, count].map((many) => {
    const name = `characters-${many}`;
    writeFileSync(bench.path(`${name}.map`), hallMap(many));
    return { name, path: bench.path(`${name}.map`) };
  });
  const [empty, full] = [await bench.level(emptyMap), await bench.level(fullMap)];
  const added = (statSync(await bench.levelFile(fullMap)).size - statSync(await bench.levelFile(emptyMap)).size) / 1e6;
  // Without its texel density, a part is never batched.
  const meshes = full.meshes.map((mesh) => ({
    ...mesh,
    details: [],
    parts: mesh.parts.map(({ texelDensity: _, ...part }) => part),
  }));
  const [alone, single, threaded, unbatched] = await bench.inTurn([
    () => frameMs(empty, 1, 0),
    () => frameMs(full, 1, count),
    () => frameMs(full, 2, count),
    () => frameMs({ ...full, meshes }, 1, count),
  ]);
  return [
    compare(`What ${MODEL} adds to the level`, "MB", [added], [statSync(model).size / 1e6], "its file"),
    compare(`A frame with ${count} of it, one thread`, "ms", single, alone, "the empty hall"),
    compare("The same", "ms", single, unbatched, "no batches or levels of detail"),
    compare("Two threads", "ms", threaded, single, "one thread"),
    ...(await browserRows(full, bench)),
  ];
}
