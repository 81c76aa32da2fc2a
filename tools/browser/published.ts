import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import type { Level } from "../../src/level/level.ts";
import { exportSite } from "../serve/export.ts";
import { ISOLATION_HEADERS } from "../serve/server.ts";
import { launchChrome } from "./chrome.ts";
import { presetSettings, reachState } from "./player-page.ts";
import { hostFolder } from "./static-host.ts";

export const PUBLISHED_LEVEL = "published.level.gz";

/**
 * Exports a level, and opens its title in a browser that lasts as long as `use` does. The picture is 1280x720, unless
 * `prepare` sets the page up otherwise before it opens.
 */
export async function withPublished<Result>(
  level: Level,
  query: string,
  use: (page: Page, browser: Browser) => Promise<Result>,
  prepare = (page: Page) => presetSettings(page, { resolution: 720 }),
) {
  const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
  await exportSite(level, "published", folder);
  const browser = await launchChrome();
  const host = await hostFolder(folder, ISOLATION_HEADERS);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await prepare(page);
    await page.goto(`${host.url}?${query}`);
    await reachState(page, "title");
    return await use(page, browser);
  } finally {
    await browser.close();
    await host.close();
    rmSync(folder, { recursive: true });
  }
}
