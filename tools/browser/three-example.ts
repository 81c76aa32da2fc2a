// Drives examples/three in a browser, and holds its pictures against the software renderer's.
import type { Page } from "playwright-core";
import type { Viewpoint } from "../../src/api/types.ts";
import type { Image } from "../../src/formats/image/image.ts";
import { correlation } from "../bench/statistics.ts";

const BLOCK = 8;

export interface ExampleView extends Viewpoint {
  /** By default, every door is as a game finds it. */
  readonly shutDoors?: readonly number[];
}

/** The part of the example's `globalThis.example` that is used here. */
interface Example {
  readonly view: { shutDoors: readonly number[]; draw(renderer: unknown, view: Viewpoint, isCulling: boolean): void };
  readonly renderer: { domElement: HTMLCanvasElement; info: { render: { triangles: number; calls: number } } };
}

/** The query for a still picture. The page then draws nothing more until it is asked to. */
export const STILL = "?camera=0,0,0";

export async function waitForStill(page: Page): Promise<void> {
  await page.waitForFunction(() => "example" in globalThis, null, { timeout: 120_000 });
}

/** The picture is a PNG. */
export async function drawExample(page: Page, view: ExampleView, isCulling: boolean) {
  const { address, ...counts } = await page.evaluate(
    ([{ shutDoors, ...viewpoint }, culls]) => {
      const { view: own, renderer } = (globalThis as unknown as { example: Example }).example;
      own.shutDoors = shutDoors ?? own.shutDoors;
      own.draw(renderer, viewpoint, culls);
      const { triangles, calls } = renderer.info.render;
      return { triangles, calls, address: renderer.domElement.toDataURL() };
    },
    [view, isCulling] as const,
  );
  return { ...counts, png: new Uint8Array(Buffer.from(address.split(",")[1], "base64")) };
}

/** The correlation of two pictures' brightness, over blocks of 8 by 8 pixels. */
export function likenessOf(a: Image, b: Image): number {
  const blocksOf = ({ width, height, rgba }: Image) => {
    const columns = Math.ceil(width / BLOCK);
    const blocks = new Array<number>(columns * Math.ceil(height / BLOCK)).fill(0);
    for (let i = 0; i < width * height; i++) {
      const block = Math.floor(i / width / BLOCK) * columns + Math.floor((i % width) / BLOCK);
      blocks[block] += rgba[4 * i] + rgba[4 * i + 1] + rgba[4 * i + 2];
    }
    return blocks;
  };
  return correlation(blocksOf(a), blocksOf(b));
}
