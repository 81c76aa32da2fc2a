// How long an author waits for a save to reach the page.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChrome } from "../browser/chrome.ts";
import { startPlay } from "../browser/play-process.ts";
import { cameraOf, reachState, waitFrames, withPlayer } from "../browser/player-page.ts";

const SECONDS_BETWEEN_SAVES = 2;

/** A small cube at a point, as an entity to put at the end of any map. */
function cubeAt([x, y, z]: number[]): string {
  const corner = (at: number[], axis?: number) =>
    `( ${at.map((value, i) => Math.round(value) + (i === axis ? 1 : 0)).join(" ")} )`;
  const sides = [0, 1, 2].flatMap((axis) => {
    const [low, high] = [-2, 2].map((reach) => [x + reach, y + reach, z + reach]);
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return [
      `${corner(low)} ${corner(low, u)} ${corner(low, v)}`,
      `${corner(high)} ${corner(high, v)} ${corner(high, u)}`,
    ];
  });
  return `\n{\n"classname" "func_detail"\n{\n${sides.map((side) => `${side} cube 0 0 0 1 1`).join("\n")}\n}\n}\n`;
}

/**
 * Seconds from each save of a copy of the map until the page has drawn its new geometry. The saves come while the
 * light of the last is still baking. `options` must lead the compiler to the map's textures.
 */
export async function benchSaves(map: string, options: string[], saves = 5): Promise<number[]> {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  const copy = join(folder, "edited.map");
  const text = readFileSync(map, "latin1");
  writeFileSync(copy, text, "latin1");
  const browser = await launchChrome();
  const server = await startPlay(copy, ...options);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await reachState(page, "title");
    await withPlayer(page, (player) => player.play());
    await waitFrames(page);
    const [x, y, z] = await cameraOf(page);
    const seconds: number[] = [];
    for (let save = 0; save < saves; save++) {
      await page.waitForTimeout(1000 * SECONDS_BETWEEN_SAVES);
      const before = await withPlayer(page, ({ stats }) => stats?.faces);
      const start = performance.now();
      writeFileSync(copy, save % 2 === 0 ? text + cubeAt([x, y, z + 16]) : text, "latin1");
      await withPlayer(
        page,
        async (player, faces) => {
          while (!player.stats?.faces || player.stats.faces === faces) await new Promise(requestAnimationFrame);
        },
        before,
      );
      seconds.push((performance.now() - start) / 1000);
    }
    return seconds;
  } finally {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true });
  }
}
