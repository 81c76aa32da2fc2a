// Packs rectangles, called charts, into as few images as will do.
import potpack from "potpack";
import type { Image } from "../formats/image/image.ts";

/** Every GPU in use takes a texture of this side. */
export const MAX_PAGE_SIDE = 4096;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Placement {
  readonly page: number;
  readonly left: number;
  readonly top: number;
}

export interface Atlas {
  /** Black and opaque, to be painted. */
  readonly pages: readonly Image[];
  /** By chart. */
  readonly placements: readonly Placement[];
}

/** Charts that are near each other in the list stay on one page, so that a cluster's faces need few. */
export function packAtlas(charts: readonly Size[]): Atlas {
  const pages: Image[] = [];
  const placements = new Array<Placement>(charts.length);
  const pack = (first: number, end: number) => {
    const boxes = charts
      .slice(first, end)
      .map(({ width: w, height: h }, i) => ({ w, h, x: 0, y: 0, chart: first + i }));
    const area = boxes.reduce((sum, { w, h }) => sum + w * h, 0);
    const isAlone = boxes.length === 1;
    const size = isAlone || area <= MAX_PAGE_SIDE ** 2 ? potpack(boxes) : undefined;
    if (size && (isAlone || Math.max(size.w, size.h) <= MAX_PAGE_SIDE)) {
      for (const { x, y, chart } of boxes) placements[chart] = { page: pages.length, left: x, top: y };
      pages.push(blackImage(size.w, size.h));
      return;
    }
    let middle = first + 1;
    for (let sum = 0; middle < end - 1 && 2 * sum < area; middle++) sum += charts[middle].width * charts[middle].height;
    pack(first, middle);
    pack(middle, end);
  };
  if (charts.length > 0) pack(0, charts.length);
  return { pages, placements };
}

function blackImage(width: number, height: number): Image {
  const rgba = new Uint8Array(4 * width * height);
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
  return { width, height, rgba };
}
