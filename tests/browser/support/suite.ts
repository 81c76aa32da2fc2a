// Tests in a real browser. Without one they are skipped with a hint, except in CI, where that is a failure.
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findChrome, launchChrome, NO_CHROME } from "../../../tools/browser/chrome.ts";
import { presetSettings } from "../../../tools/browser/player-page.ts";

/** Small and cheap to draw, and in the textures' own colours. */
const PLAIN_SETTINGS = { resolution: 240, brightness: 1, fieldOfView: 90 } as const;

/** Opens a page in a profile of its own, which closes with the test. An uncaught error in it fails the test. */
export type NewPage = (options?: BrowserContextOptions & { settings?: object | null }) => Promise<Page>;

export function describeInChrome(name: string, body: (newPage: NewPage) => void): void {
  if (!findChrome()) {
    if (process.env.CI) test(name, () => expect.fail(NO_CHROME));
    else {
      process.stderr.write(`Skipping "${name}": ${NO_CHROME}.\n`);
      test.skip(`${name}: ${NO_CHROME}`);
    }
    return;
  }
  describe(name, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launchChrome();
    });
    afterAll(() => browser.close());
    body(async ({ settings = {}, ...options } = {}) => {
      const context = await browser.newContext({
        viewport: { width: 640, height: 360 },
        serviceWorkers: "block",
        ...options,
      });
      const errors: Error[] = [];
      context.on("weberror", (error) => errors.push(error.error()));
      onTestFinished(async () => {
        await context.close();
        expect(errors).toEqual([]);
      });
      const page = await context.newPage();
      if (settings) await presetSettings(page, { ...PLAIN_SETTINGS, ...settings });
      return page;
    });
  });
}

/** Expects a value to come right in time, however busy the machine is. */
export function eventually<Value>(read: () => Value | Promise<Value>) {
  return expect.poll(read, { timeout: 20_000, interval: 40 });
}
