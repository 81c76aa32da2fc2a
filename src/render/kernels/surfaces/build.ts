// Fills tiles of the surface cache, a row of texels at a time, with the stages of shading/texels.ts.

import { exists } from "../../../geometry/kernels/references";
import { plus, scaled, splat } from "../../../geometry/kernels/vector";
import { startTimer, stopTimer } from "../core/frame";
import { input, Paint } from "../core/input";
import { columnsFrom, wrapped } from "../core/integers";
import { nth } from "../core/memory";
import { bottomOf, leftOf, rightOf, topOf } from "../core/window";
import { Counter } from "../layout";
import { SolidPattern } from "../level/materials";
import { Image, Patch, Surface } from "../level/records";
import { texelAddress } from "../level/textures";
import { CHUNK, Scratch } from "../shading/rows";
import { paintSolid } from "../shading/solid";
import { applyBumps, applyIllumination, fillLight, modulate } from "../shading/texels";
import { buildPlain, LEAST_PLAIN_SHIFT } from "./build-plain";
import { interpolateRow, isLit, requireLuxels, UNIT_LIGHT } from "./luxels";
import { markReady, missingInRow, texelsOfTiles, tilesUnder } from "./patch";

/** Makes ready a rectangle of a patch's texels, with right and bottom inclusive. Returns whether it was already. */
export function requireTexels(scratch: Scratch, surface: Surface, patch: Patch, mip: i32, texels: v128): bool {
  const tiles = tilesUnder(patch, texels);
  let wasReady = true;
  for (let row = topOf(tiles); row <= bottomOf(tiles); row++) {
    const missing = missingInRow(patch, tiles, row);
    if (missing === 0) continue;
    wasReady = false;
    const timer = startTimer();
    for (let left = missing; left !== 0; ) {
      const column = <i32>ctz(left);
      const run = min(<i32>ctz(~(left >> column)), CHUNK >> patch.tileShift);
      buildTexels(scratch, surface, patch, mip, texelsOfTiles(patch, column, row, run));
      left &= ~((((<u64>1) << run) - 1) << column);
    }
    markReady(patch, row, missing);
    stopTimer(timer, Counter.SurfacesTime, Counter.SpansTime);
  }
  return wasReady;
}

function buildTexels(scratch: Scratch, surface: Surface, patch: Patch, mip: i32, window: v128): void {
  const material = surface.material;
  const s = patch.left + leftOf(window);
  const width = rightOf(window) - leftOf(window);
  const lit = isLit(surface);
  if (lit) {
    const texels = i32x4.add(window, i32x4(patch.left, patch.top, patch.left, patch.top));
    requireLuxels(surface, i32x4.sub(i32x4.shl(texels, mip), i32x4(0, 0, 1, 1)));
  }
  const hasMaps =
    exists(material.normalMap) || exists(material.illuminationMap) || material.pattern !== SolidPattern.None;
  if (lit && !hasMaps && surface.luxelShift - mip >= LEAST_PLAIN_SHIFT && input.paint !== Paint.Light) {
    buildPlain(surface, patch, mip, window);
    return;
  }
  for (let y = topOf(window); y < bottomOf(window); y++) {
    const t = patch.top + y;
    if (material.pattern === SolidPattern.None) copyRow(scratch.color, surface, surface.texture, mip, s, t, width);
    else paintSolidRow(scratch, surface, mip, s, t, width);

    if (lit) interpolateRow(scratch.light, surface, surface.luxels, mip, s, t, width);
    else fillLight(scratch.light, i16x8.splat(<i16>UNIT_LIGHT), width);
    if (lit && exists(material.normalMap)) {
      interpolateRow(scratch.direction, surface, surface.directions, mip, s, t, width);
      copyRow(scratch.map, surface, material.normalMap, mip, s, t, width);
      applyBumps(scratch.light, scratch.map, scratch.direction, width);
    }
    if (lit && exists(material.illuminationMap)) {
      copyRow(scratch.map, surface, material.illuminationMap, mip, s, t, width);
      applyIllumination(scratch.light, scratch.map, width);
    }
    modulate(texelAddress(patch, leftOf(window), y), scratch.color, scratch.light, surface.texture, width);
  }
}

function copyRow(dst: usize, surface: Surface, texture: Image, mip: i32, s: i32, t: i32, width: i32): void {
  const image = nth(texture, mip);
  const row = texelAddress(image, 0, wrapped(t + (surface.anchorT >> mip), image.height));
  const period = 4 * image.width;
  let from = 4 * wrapped(s + (surface.anchorS >> mip), image.width);
  for (let to = dst; to < dst + 4 * width; to += 16) {
    v128.store(to, v128.load(row + from));
    from += 16;
    while (from >= period) from -= period;
  }
}

function paintSolidRow(scratch: Scratch, surface: Surface, mip: i32, s: i32, t: i32, width: i32): void {
  const size = <f32>(1 << mip);
  for (let i = 0; i < width; i += 4) {
    v128.store(scratch.s + 4 * i, scaled(plus(columnsFrom(s + i), splat(0.5)), size));
    v128.store(scratch.t + 4 * i, splat((<f32>t + 0.5) * size));
  }
  paintSolid(scratch.color, scratch.s, scratch.t, surface, size, width);
}
