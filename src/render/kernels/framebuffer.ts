// The memory that depends on the size of the picture, and the start of each pass over it.

import { BAND_ROWS, countersAddress, frame } from "./core/frame";
import { input } from "./core/input";
import { allocate, allocateRecords, allocateUncleared, clearArena, createArena } from "./core/memory";
import { Band, clearBands } from "./draws/spans";
import { createBloom } from "./effects/bloom";
import { clearReceivers } from "./effects/receivers";
import { Counter, PORTAL_TEXTURE_SIZE, Purpose } from "./layout";
import { world } from "./level/records";
import { beginEarlyShading, endEarlyShading, wakeWorkers } from "./shading/threads";
import { beginCacheFrame, createCache } from "./surfaces/cache";
import { floodLights } from "./surfaces/dynamic-lights";
import { fitClipperToPicture } from "./visibility/clip";
import { clearOfLinkedPortals } from "./visibility/linked-portals";
import { projectFromCamera } from "./visibility/projection";
import { beginSubviews } from "./visibility/subviews";
import { createCoverage, createView, RenderView } from "./visibility/view";

const MEGABYTE: usize = 1 << 20;

let width = 0;
let height = 0;
let pixels: usize = 0;
let depths: usize = 0;

/** It must fit what `createPicture` made room for. */
export function setPictureSize(newWidth: i32, newHeight: i32): void {
  width = newWidth;
  height = newHeight;
}

export function createPicture(maxWidth: i32, maxHeight: i32): void {
  const area: usize = maxWidth * maxHeight;
  const rows = max(maxHeight, PORTAL_TEXTURE_SIZE);
  // The last band's strips are stored whole, and loads may run a few pixels past the end.
  pixels = allocate(4 * (area + BAND_ROWS * maxWidth) + 64);
  depths = allocateUncleared(4 * area + 64);
  frame.depthsBeyond = world.linkedPortalCount > 0 ? allocateUncleared(4 * area + 64) : 0;
  frame.bands = changetype<usize>(allocateRecords<Band>(rows / BAND_ROWS + 1));
  createCoverage(max(maxWidth, PORTAL_TEXTURE_SIZE), rows);
  createBloom(maxWidth, maxHeight);
  createArena(32 * MEGABYTE + 4 * area);
  createCache(min<usize>(16 * MEGABYTE + 20 * area, 160 * MEGABYTE));
}

export function pixelsAddress(): usize {
  return pixels;
}

export function depthsAddress(): usize {
  return depths;
}

export function beginFrame(): void {
  wakeWorkers();
  memory.fill(countersAddress(), 0, 4 * Counter.Size);
}

export function beginPass(data: usize, pitch: i32, passWidth: i32, passHeight: i32): void {
  endEarlyShading();
  frame.number++;
  frame.width = passWidth;
  frame.height = passHeight;
  frame.bandCount = (passHeight + BAND_ROWS - 1) / BAND_ROWS;
  frame.pixels = data;
  frame.pitch = pitch;
  frame.isPortalTexture = data !== pixels;
  frame.depths = !frame.isPortalTexture && input.keepDepth ? depths : 0;
  clearArena();
  clearBands();
  fitClipperToPicture();
  beginCacheFrame();
  beginSubviews();
  clearReceivers();
  floodLights();
  beginEarlyShading();
}

/** Begins a pass over the whole picture, and returns the view of the camera that the host has described. */
export function beginCameraView(purpose: Purpose): RenderView {
  beginPass(pixels, 4 * width, width, height);
  const view = createView(purpose);
  projectFromCamera(view, clearOfLinkedPortals(input.eye));
  return view;
}
