// Drives the page that `play` and `export` give out, through the handle that it leaves on its element.
import type { Page } from "playwright-core";
import type { AppHandle } from "../../src/app/mount.ts";
import type { Settings } from "../../src/app/settings.ts";

/** Runs in the page, so it can use nothing from round it but `argument`. */
export async function withPlayer<Result, Argument = undefined>(
  page: Page,
  use: (player: AppHandle, argument: Argument) => Result,
  argument?: Argument,
): Promise<Awaited<Result>> {
  const handle = await page.evaluateHandle(() => Reflect.get(document.getElementById("player") ?? {}, "player"));
  try {
    return await handle.evaluate(use as (player: AppHandle, argument: unknown) => Result, argument);
  } finally {
    await handle.dispose();
  }
}

export async function reachState(page: Page, state: AppHandle["state"], timeout = 60_000): Promise<void> {
  // Unlike waitForSelector, this hands no element back, for which Playwright would hold the page up for several frames.
  await page.locator(`.halfspace[data-state="${state}"]`).first().waitFor({ state: "attached", timeout });
}

/** Takes effect from the next page that is opened, unless that has stored settings already. */
export async function presetSettings(page: Page, settings: Partial<Settings>): Promise<void> {
  await page.addInitScript((text) => {
    if (location.protocol === "http:") localStorage["halfspace.settings"] ??= text;
  }, JSON.stringify(settings));
}

export function waitFrames(page: Page, count = 3): Promise<void> {
  return page.evaluate(async (frames) => {
    for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
  }, count);
}

/** x, y, z, pitch and yaw. */
export function cameraOf(page: Page): Promise<number[]> {
  return withPlayer(page, ({ camera }) => (camera ? [...camera.origin, camera.angles[0], camera.angles[1]] : []));
}
