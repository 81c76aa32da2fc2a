// How long an author waits for a save to reach the page: `play` on a copy of a map, with Chromium playing it.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchChrome } from "../browser/chrome.ts";
import { type PlayProcess, startPlay } from "../browser/play-process.ts";
import { reachState, withPlayer } from "../browser/player-page.ts";
import { Failure } from "../corpus/run.ts";

/** After the server's last word on a save, the page has shown all of it once it has had no new level for this long. */
const QUIET_MS = 1500;
const POLL_MS = 100;
const TIMEOUT_MS = 120_000;

const GAME = `import { abbey } from "halfspace/games";
export default { ...abbey, name: "edited" };
`;

/** Seconds from a save until the page has drawn a frame of the first level that it leads to, and of the last. */
export interface SaveTimes {
  readonly first: number;
  readonly last: number;
}

export interface Editor {
  /** The path of the copy. */
  readonly map: string;
  readonly page: Page;
  /** The game is paused between saves, so the page leaves the processor to other measurements. */
  save(text: string): Promise<SaveTimes>;
  close(): Promise<void>;
}

/** Each level that the page takes has a camera of its own, and the app has drawn it by the time that this sees it. */
function noteLevels(page: Page): Promise<void> {
  return withPlayer(page, (player) => {
    const times: number[] = [];
    Reflect.set(window, "levelTimes", times);
    let { camera } = player;
    const look = () => {
      if (player.camera !== camera) times.push(Date.now());
      camera = player.camera;
      requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
}

async function waitUntil(isDone: () => boolean | Promise<boolean>, describeFailure: () => string): Promise<void> {
  const deadline = Date.now() + TIMEOUT_MS;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Failure(describeFailure());
    await sleep(POLL_MS);
  }
}

/** Waits until the server has finished this many builds. Gives the times at which the page drew new levels meanwhile. */
async function settle(page: Page, server: PlayProcess, builds: number): Promise<number[]> {
  const isBuilt = () => server.stderr().split(" is ready").length > builds;
  await waitUntil(isBuilt, () => `play did not finish a build: ${server.stderr()}`);
  const times: number[] = [];
  const isQuiet = async () => {
    await sleep(QUIET_MS);
    const more = await page.evaluate(() => (Reflect.get(window, "levelTimes") as number[]).splice(0));
    times.push(...more);
    // The page may have had the whole of the first build before anyone looked.
    return more.length === 0 && (times.length > 0 || builds === 1);
  };
  await waitUntil(isQuiet, () => "a save did not reach the page");
  return times;
}

/** Resolves once the page has the map in full light. The folder should be new, so that `play` has no level from before. */
export async function openEditor(folder: string, text: string, isProject: boolean): Promise<Editor> {
  const map = join(folder, "maps", "edited.map");
  mkdirSync(join(folder, "maps"), { recursive: true });
  writeFileSync(map, text, "latin1");
  if (isProject) writeFileSync(join(folder, "game.ts"), GAME);
  const server = await startPlay(map);
  const browser = await launchChrome().catch(async (error) => {
    await server.close();
    throw error;
  });
  const close = async () => {
    await browser.close();
    await server.close();
  };
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await reachState(page, "title", TIMEOUT_MS);
    await noteLevels(page);
    await withPlayer(page, (player) => player.play());
    await reachState(page, "playing");
    await withPlayer(page, (player) => player.pause());
    let builds = 1;
    await settle(page, server, builds);

    const save = async (edited: string) => {
      await withPlayer(page, (player) => player.resume());
      await sleep(POLL_MS);
      const start = Date.now();
      writeFileSync(map, edited, "latin1");
      const seconds = (await settle(page, server, ++builds)).map((time) => (time - start) / 1000);
      await withPlayer(page, (player) => player.pause());
      return { first: seconds[0], last: seconds[seconds.length - 1] };
    };
    return { map, page, save, close };
  } catch (error) {
    await close();
    throw error;
  }
}
