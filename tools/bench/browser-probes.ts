// What Chromium can be asked about a page that is playing: its pace, its processor time, its garbage and its memory.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { waitFrames } from "../browser/player-page.ts";

/** How long a visitor looks at the title before pressing Play. */
export const TITLE_MS = 2500;

export interface PageFrame {
  /** From the first picture. */
  readonly ms: number;
  /** Until the next frame, and so including the work of this one. */
  readonly intervalMs: number;
  readonly rows: number;
}

/** It took one and a half sixtieths of a second, and so missed a refresh of the display. */
export const isLate = ({ intervalMs }: PageFrame) => intervalMs > 25;

/** Notes each frame from the first picture to the end of the level. Call it before the page is opened. */
export async function recordFrames(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const record = { firstPictureMs: 0, frames: [] as PageFrame[] };
    let last = 0;
    let canvas: HTMLElement | null = null;
    // This callback comes before the app's own, so the rows that it reads are those of the frame before.
    const tick = (time: number) => {
      if (!canvas?.isConnected) canvas = document.querySelector("canvas.picture");
      if (canvas?.closest<HTMLElement>(".halfspace")?.dataset.state === "ended") return;
      requestAnimationFrame(tick);
      const rows = Number(canvas?.dataset.rows ?? 0);
      if (record.firstPictureMs > 0)
        record.frames.push({ ms: last - record.firstPictureMs, intervalMs: time - last, rows });
      else if (rows > 0) record.firstPictureMs = time;
      last = time;
    };
    requestAnimationFrame(tick);
    Object.assign(globalThis, { recordedFrames: record });
  });
}

/** `firstPictureMs` is from the opening of the page until the first picture was finished. */
export async function recordedFrames(page: Page): Promise<{ firstPictureMs: number; frames: PageFrame[] }> {
  return JSON.parse(await page.evaluate(() => JSON.stringify(Reflect.get(globalThis, "recordedFrames"))));
}

/** The milliseconds from each of the next frames to the one after. */
export function frameIntervals(page: Page, count: number): Promise<number[]> {
  return page.evaluate(async (frames) => {
    const times: number[] = [];
    while (times.length <= frames) times.push(await new Promise<number>(requestAnimationFrame));
    return times.slice(1).map((time, i) => time - times[i]);
  }, count);
}

async function processesOf(browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return processInfo;
}

/** Over every process and thread of the browser, so layout, painting and compositing count too. */
export async function processorMsPerFrame(browser: Browser, page: Page, frames: number): Promise<number> {
  const seconds = async () => (await processesOf(browser)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const before = await seconds();
  await waitFrames(page, frames);
  return (1000 * ((await seconds()) - before)) / frames;
}

interface Allocations {
  readonly selfSize: number;
  readonly callFrame: { readonly url: string };
  readonly children: readonly Allocations[];
}

/** What the app's scripts allocate on the main thread, collected or not. */
export async function garbageBytesPerFrame(page: Page, frames: number): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const collected = { includeObjectsCollectedByMinorGC: true, includeObjectsCollectedByMajorGC: true };
  await session.send("HeapProfiler.startSampling", { samplingInterval: 256, ...collected });
  await waitFrames(page, frames);
  const { profile } = await session.send("HeapProfiler.stopSampling");
  await session.detach();
  const total = ({ selfSize, callFrame, children }: Allocations, inApp: boolean): number => {
    const counts = inApp || callFrame.url.includes("/assets/");
    return children.reduce((sum, child) => sum + total(child, counts), counts ? selfSize : 0);
  };
  return total(profile.head, false) / frames;
}

/** On Linux, less the browser's own program, which all its processes share. Elsewhere that is counted too. */
function residentKilobytes(id: number): number {
  if (process.platform === "linux") {
    const parts = readFileSync(`/proc/${id}/status`, "utf8").matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm);
    return [...parts].reduce((sum, [, kilobytes]) => sum + Number(kilobytes), 0);
  }
  if (process.platform !== "win32") return Number(execFileSync("ps", ["-o", "rss=", "-p", `${id}`]));
  return Number(execFileSync("powershell", ["-Command", `(Get-Process -Id ${id}).WorkingSet64`])) / 1024;
}

/** Of the page's process, which holds its workers. */
export async function residentMegabytes(browser: Browser): Promise<number> {
  const pages = (await processesOf(browser)).filter(({ type }) => type === "renderer");
  return Math.max(...pages.map(({ id }) => residentKilobytes(id))) / 1024;
}

export async function collectGarbage(page: Page): Promise<void> {
  // Twice, with time between for the threads of old levels to end and let go of their memory.
  for (let round = 0; round < 2; round++) {
    await page.requestGC();
    await waitFrames(page, 60);
  }
}
