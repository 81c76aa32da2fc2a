// Measures examples/three in Chromium: its likeness to `halfspace render`, and what portal culling saves it.
//   npm run script -- tools/bench/three.ts LEVEL CAMERAS [PICTURES]
// CAMERAS may be a recording, such as tests/game/demo.recording. Doors then count as they stood in that game.
// With a folder for PICTURES, each pair is kept there.
import { execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { engineLevel } from "../../src/api/level-handles.ts";
import type { Level } from "../../src/api/types.ts";
import type { Image } from "../../src/formats/image/image.ts";
import { decodePng, encodePng } from "../../src/formats/image/png.ts";
import { readVector } from "../../src/game/keys.ts";
import { replay } from "../bot/recording.ts";
import { launchChrome } from "../browser/chrome.ts";
import { hostFolder } from "../browser/static-host.ts";
import { drawExample, type ExampleView, likenessOf, STILL, waitForStill } from "../browser/three-example.ts";
import { compileMap, convertLevel, createRenderer, saveLevel } from "../entries/api.ts";
import { copyFolder, writeAtomically } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { newGame } from "../node/usual-game.ts";
import { readCameras } from "../node/views.ts";
import { mean, median, percentile, sum } from "./statistics.ts";

const SIZE = { width: 640, height: 360 };
const [PICTURED_VIEWS, COUNTED_VIEWS] = [32, 200];

const spread = <Item>(items: readonly Item[], most: number) =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

function viewsOf(level: Level, path: string): ExampleView[] {
  if (!path.endsWith(".recording"))
    return readCameras(path).map(({ origin, angles }) => ({ eye: [...origin], pitch: angles[0], yaw: angles[1] }));
  const game = newGame(engineLevel(level));
  const views: ExampleView[] = [];
  replay(game, readFileSync(path, "utf8"), () => {
    game.step();
    const shut = game.entities.filter(({ keys, origin }) =>
      origin.every((part, axis) => part === (readVector(keys.origin)?.[axis] ?? 0)),
    );
    const { pitch, yaw } = game.player;
    views.push({ eye: [...game.player.eye()], pitch, yaw, shutDoors: shut.map(({ id }) => id) });
  });
  return views;
}

async function buildExample(folder: string, level: Level): Promise<void> {
  copyFolder(projectPath("examples", "three"), folder);
  writeAtomically(join(folder, "public", "first.level"), saveLevel(level));
  writeAtomically(join(folder, "public", "first.glb"), (await convertLevel(level)).glb);
  const run = (command: string, cwd = folder) => execSync(command, { cwd, stdio: ["ignore", 2, 2] });
  run(`node --input-type=module -e "await (await import('./tools/build/app.mjs')).buildPlayer()"`, projectPath());
  run("npm install --prefix . --prefer-offline --no-audit --no-fund --loglevel=error");
  symlinkSync(projectPath(), join(folder, "node_modules", "halfspace"), "junction");
  run(`node "${projectPath("node_modules/vite/bin/vite.js")}" build --base ./ --logLevel error`);
}

function differingPixels(a: Image, b: Image): number {
  const [first, second] = [a, b].map(({ rgba }) => new Uint32Array(rgba.slice().buffer));
  return first.reduce((count, pixel, i) => count + Number(pixel !== second[i]), 0);
}

async function comparePictures(
  page: Page,
  level: Level,
  views: readonly ExampleView[],
  folder?: string,
): Promise<void> {
  const renderer = await createRenderer(level, { ...SIZE, threads: 1 });
  const [likenesses, differences]: number[][] = [[], []];
  for (const [number, { shutDoors: _, ...view }] of views.entries()) {
    const ours = { ...SIZE, rgba: renderer.render(view).pixels };
    const [{ png }, unculled] = [await drawExample(page, view, true), await drawExample(page, view, false)];
    const theirs = decodePng(png, "picture");
    likenesses.push(likenessOf(ours, theirs));
    differences.push(differingPixels(theirs, decodePng(unculled.png, "picture")));
    if (!folder) continue;
    writeAtomically(join(folder, "render", `${number}-lit.png`), encodePng(ours));
    writeAtomically(join(folder, "three", `${number}.png`), png);
  }
  renderer.dispose();
  const figures = [median(likenesses), mean(likenesses), percentile(likenesses, 0)].map((value) => value.toFixed(3));
  console.log(`Likeness: median ${figures[0]}, mean ${figures[1]}, least ${figures[2]}.`);
  console.log(`  By view: ${likenesses.map((value) => value.toFixed(2)).join(" ")}`);
  console.log(`Pixels that culling changes, by view: ${differences.join(" ")}`);
}

async function countTriangles(page: Page, views: readonly ExampleView[]): Promise<void> {
  const totals = [];
  for (const isCulling of [false, true]) {
    const frames = [];
    for (const view of views) frames.push(await drawExample(page, view, isCulling));
    const [triangles, calls] = [frames.map((frame) => frame.triangles), frames.map((frame) => frame.calls)];
    const label = isCulling ? "With portals" : "Frustum alone";
    console.log(`${label}: ${Math.round(mean(triangles))} triangles in ${Math.round(mean(calls))} draw calls.`);
    totals.push(sum(triangles));
  }
  console.log(`Portals remove ${(100 - (100 * totals[1]) / totals[0]).toFixed(1)} % over ${views.length} views.`);
}

const [path, cameras, pictures] = process.argv.slice(2);
const { level } = await compileMap(path);
const views = viewsOf(level, cameras);
const folder = mkdtempSync(join(tmpdir(), "halfspace-three-"));
try {
  await buildExample(folder, level);
  const [host, browser] = [await hostFolder(join(folder, "dist")), await launchChrome()];
  try {
    const page = await browser.newPage({ viewport: SIZE });
    page.on("console", (message) => message.type() === "error" && console.error(message.text()));
    page.on("pageerror", (error) => console.error(error));
    await page.goto(host.url + STILL);
    await waitForStill(page);
    await comparePictures(page, level, spread(views, PICTURED_VIEWS), pictures);
    // The counts depend on the picture's shape alone, and a small one is quick to draw.
    await page.setViewportSize({ width: SIZE.width / 10, height: SIZE.height / 10 });
    await countTriangles(page, spread(views, COUNTED_VIEWS));
  } finally {
    await browser.close();
    await host.close();
  }
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
