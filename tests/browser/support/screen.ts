import type { Locator, Page } from "playwright-core";
import { decodePng } from "../../../src/formats/image/png.ts";

/** What the user sees at a point of the page, after the browser has composed it. */
export async function colorAt(page: Page, x: number, y: number): Promise<number[]> {
  const { rgba } = decodePng(await page.screenshot({ clip: { x, y, width: 1, height: 1 } }), "screenshot");
  return [...rgba.subarray(0, 3)];
}

/** Holds a key down until `check` has passed. */
export async function holdUntil(page: Page, key: string, check: () => Promise<unknown>): Promise<void> {
  await page.keyboard.down(key);
  await check();
  await page.keyboard.up(key);
}

export function clickButton(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

export function drop(target: Locator, files: Record<string, Uint8Array | string>): Promise<void> {
  const encoded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  return target.evaluate((element, entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of entries)
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))], name));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  }, encoded);
}
