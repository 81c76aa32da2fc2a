// The first seconds of a visit in a 1920x1080 window: the rows that the automatic resolution gives, frame by frame.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Level } from "../../src/level/level.ts";
import { launchChrome } from "../browser/chrome.ts";
import { startPlay } from "../browser/play-process.ts";
import { reachState } from "../browser/player-page.ts";
import { type Host, hostFolder } from "../browser/static-host.ts";
import { exportSite } from "../serve/export.ts";
import { isLate, type PageFrame, recordedFrames, recordFrames, TITLE_MS } from "./browser-probes.ts";

/** A newcomer's visit: a look at the title, then Play, and a walk forward. */
async function recordStart(url: string, seconds = 12): Promise<PageFrame[]> {
  const browser = await launchChrome();
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await recordFrames(page);
    await page.goto(url);
    await reachState(page, "title");
    await page.waitForTimeout(TITLE_MS);
    await page.keyboard.press("Enter");
    await page.keyboard.down("w");
    await page.waitForTimeout(1000 * seconds - TITLE_MS);
    return (await recordedFrames(page)).frames;
  } finally {
    await browser.close();
  }
}

function summariseStart(frames: readonly PageFrame[]) {
  const resizes = frames.filter(({ rows }, i) => i > 0 && rows !== frames[i - 1].rows);
  return {
    minRows: Math.min(...frames.map(({ rows }) => rows)),
    secondsTo900: (frames.find(({ rows }) => rows >= 900)?.ms ?? Number.NaN) / 1000,
    rowsAtTen: frames.findLast(({ ms }) => ms <= 10_000)?.rows ?? 0,
    lateShare: frames.filter(isLate).length / frames.length,
    resizes: resizes.length,
    lateResizes: resizes.filter(isLate).length,
  };
}

async function benchStart(serve: (folder: string) => Promise<Host>) {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  const host = await serve(folder);
  try {
    return summariseStart(await recordStart(host.url));
  } finally {
    await host.close();
    rmSync(folder, { recursive: true });
  }
}

/** On a host that sends no special headers. */
export function benchExportedStart(level: Level) {
  return benchStart(async (folder) => {
    await exportSite(level, "published", folder);
    return hostFolder(folder);
  });
}

/** `play` has no level in its cache for a new copy of the map, so it bakes the light behind the game. */
export function benchColdStart(map: string) {
  return benchStart((folder) => {
    copyFileSync(map, join(folder, "cold.map"));
    return startPlay(join(folder, "cold.map"));
  });
}
