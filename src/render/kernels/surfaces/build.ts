// Fills tiles of the surface cache, a row of texels at a time, with the stages of shading/texel-lighting.ts.

import { exists, none } from "../../../geometry/kernels/references";
import { plus, scaled, splat } from "../../../geometry/kernels/vector";
import { startTimer, stopTimer } from "../core/frame";
import { input, Paint } from "../core/input";
import { clampInteger, columnsFrom, wrapped } from "../core/math";
import { nth } from "../core/memory";
import { bottomOf, leftOf, rightOf, topOf } from "../core/window";
import { applyMark, hasGlowingMark, Mark, texelsOfMark } from "../effects/marks";
import { isStylized, stylizeLight } from "../effects/stylize";
import { Counter } from "../layout";
import { SolidPattern } from "../level/materials";
import { Image, Surface, TiledImage } from "../level/records";
import { texelAddress } from "../level/textures";
import { OPAQUE } from "../shading/colors";
import { CHUNK, Scratch } from "../shading/scratch";
import { paintSolid } from "../shading/solid-texture";
import {
  applyIlluminationMap,
  applyNormalMap,
  fillLight,
  litTexels,
  litWithGlowAndHoles,
  modulate,
} from "../shading/texel-lighting";
import { interpolateRow, isLit, luxelAddress, mixLuxels, requireLuxels, shareOfNext, UNIT_LIGHT } from "./lightmap";
import { markReady, missingInRow, rowMarksOf, texelsOfTiles, tilesUnder } from "./tiled-image";

/**
 * Builds any missing tiles under a rectangle of texels (right and bottom inclusive). Returns whether none was missing.
 */
export function requireTexels(scratch: Scratch, surface: Surface, cached: TiledImage, mip: i32, texels: v128): bool {
  const tiles = tilesUnder(cached, texels);
  let wasReady = true;
  for (let row = topOf(tiles); row <= bottomOf(tiles); row++) {
    const missing = missingInRow(cached, tiles, row);
    if (missing === 0) continue;
    wasReady = false;
    let plain = missing;
    if (cached.hasMarks) {
      const marks = rowMarksOf(cached, row);
      buildTiles(scratch, surface, cached, mip, row, missing & marks.shadowTiles, Counter.ShadowsTime);
      buildTiles(
        scratch,
        surface,
        cached,
        mip,
        row,
        missing & marks.decalTiles & ~marks.shadowTiles,
        Counter.DecalsTime,
      );
      plain &= ~(marks.shadowTiles | marks.decalTiles);
    }
    buildTiles(scratch, surface, cached, mip, row, plain, Counter.SurfacesTime);
    markReady(cached, row, missing);
  }
  return wasReady;
}

/** `stage` says whether the tiles are under marks. Their time is counted for the effect that made them slower. */
function buildTiles(
  scratch: Scratch,
  surface: Surface,
  cached: TiledImage,
  mip: i32,
  row: i32,
  tiles: u64,
  stage: Counter,
): void {
  if (tiles === 0) return;
  const timer = startTimer();
  const isMarked = stage !== Counter.SurfacesTime;
  for (let left = tiles; left !== 0; ) {
    const column = <i32>ctz(left);
    const run = min(<i32>ctz(~(left >> column)), CHUNK >> cached.tileShift);
    buildTexels(scratch, surface, cached, mip, texelsOfTiles(cached, column, row, run), isMarked);
    left &= ~((((<u64>1) << run) - 1) << column);
  }
  stopTimer(timer, !isMarked && isStylized(surface.material) ? Counter.StylizeTime : stage, Counter.SpansTime);
}

function buildTexels(
  scratch: Scratch,
  surface: Surface,
  cached: TiledImage,
  mip: i32,
  window: v128,
  isMarked: bool,
): void {
  const material = surface.material;
  const lit = isLit(surface);
  const placed = i32x4.add(window, i32x4(cached.left, cached.top, cached.left, cached.top));
  const texels = i32x4.sub(i32x4.shl(placed, mip), i32x4(0, 0, 1, 1));
  if (lit) requireLuxels(scratch, surface, texels);
  const hasMaps =
    exists(material.normalMap) || exists(material.illuminationMap) || material.pattern !== SolidPattern.None;
  const isPlain = !hasMaps && !isMarked && !isStylized(material);
  if (lit && isPlain && surface.luxelShift - mip >= MIN_FAST_SHIFT && input.paint !== Paint.Light) {
    buildLightmapped(surface, cached, mip, window);
    return;
  }
  for (let y = topOf(window); y < bottomOf(window); y++) {
    buildRow(scratch, surface, cached, mip, leftOf(window), y, rightOf(window) - leftOf(window), isMarked);
  }
}

function buildRow(
  scratch: Scratch,
  surface: Surface,
  cached: TiledImage,
  mip: i32,
  x: i32,
  y: i32,
  width: i32,
  isMarked: bool,
): void {
  const material = surface.material;
  const lit = isLit(surface);
  const s = cached.left + x;
  const t = cached.top + y;
  if (isMarked || material.pattern !== SolidPattern.None) findTexelCentres(scratch, mip, s, t, width);
  if (material.pattern === SolidPattern.None) copyRow(scratch.color, surface, surface.texture, mip, s, t, width);
  else paintSolid(scratch.color, scratch.s, scratch.t, surface, <f32>(1 << mip), width);

  if (lit) interpolateRow(scratch.light, surface, surface.luxels, mip, s, t, width);
  else fillLight(scratch.light, i16x8.splat(<i16>UNIT_LIGHT), width);
  if (lit && exists(material.normalMap)) {
    interpolateRow(scratch.direction, surface, surface.directions, mip, s, t, width);
    copyRow(scratch.map, surface, material.normalMap, mip, s, t, width);
    applyNormalMap(scratch.light, scratch.map, scratch.direction, width);
  }
  for (let mark = isMarked ? surface.marks : none<Mark>(); exists(mark); mark = mark.next) {
    const texels = texelsOfMark(mark, cached, mip);
    const first = max(leftOf(texels) - x, 0) & ~3;
    const end = min((rightOf(texels) - x + 4) & ~3, width);
    if (y >= topOf(texels) && y <= bottomOf(texels) && first < end) applyMark(scratch, mark, mip, first, end);
  }
  if (lit && isStylized(material)) stylizeLight(scratch.light, 0, material, width);
  if (lit && exists(material.illuminationMap)) {
    copyRow(scratch.map, surface, material.illuminationMap, mip, s, t, width);
    applyIlluminationMap(scratch.light, scratch.map, width);
  }
  const isSimple = !surface.texture.hasGlowOrHoles && !(isMarked && hasGlowingMark(surface));
  modulate(texelAddress(cached, x, y), scratch.color, scratch.light, isSimple, width);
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

function findTexelCentres(scratch: Scratch, mip: i32, s: i32, t: i32, width: i32): void {
  const size = <f32>(1 << mip);
  for (let i = 0; i < width; i += 4) {
    v128.store(scratch.s + 4 * i, scaled(plus(columnsFrom(s + i), splat(0.5)), size));
    v128.store(scratch.t + 4 * i, splat((<f32>t + 0.5) * size));
  }
}

// The rest of this file is the common case: texture times lightmap and nothing else, in one pass and a third of the
// time. Light is bilinear between four luxels, so down a column of texels it changes by a constant step.

/** Four texels must fit between two luxels. */
export const MIN_FAST_SHIFT = 2;

export function buildLightmapped(surface: Surface, cached: TiledImage, mip: i32, window: v128): void {
  const image = nth(surface.texture, mip);
  const shift = surface.luxelShift - mip;
  for (let top = topOf(window); top < bottomOf(window); ) {
    // A strip ends at the next row of luxels, or where the texture repeats.
    const t = cached.top + top + (surface.luxelT >> mip);
    const textureRow = wrapped(cached.top + top + (surface.anchorT >> mip), image.height);
    const rows = min(min(bottomOf(window) - top, image.height - textureRow), (((t >> shift) + 1) << shift) - t);
    buildStrip(surface, cached, mip, leftOf(window), rightOf(window), top, textureRow, rows);
    top += rows;
  }
}

function buildStrip(
  surface: Surface,
  cached: TiledImage,
  mip: i32,
  left: i32,
  right: i32,
  top: i32,
  textureRow: i32,
  rows: i32,
): void {
  const image = nth(surface.texture, mip);
  const luxels = surface.luxels;
  const shift = surface.luxelShift - mip;
  const t = cached.top + top + (surface.luxelT >> mip);
  const upper = luxelAddress(luxels, 0, clampInteger(t >> shift, 0, luxels.height - 1));
  const lower = luxelAddress(luxels, 0, clampInteger((t >> shift) + 1, 0, luxels.height - 1));
  const down = shareOfNext(t, shift);
  const perTexel = i16x8.splat(<i16>(32768 >> shift));
  const isSimple = !surface.texture.hasGlowOrHoles;
  const fromPitch = image.pitch;
  const toPitch = cached.pitch;
  let column = wrapped(cached.left + left + (surface.anchorS >> mip), image.width);

  for (let x = left; x < right; x += 4) {
    const s = cached.left + x + (surface.luxelS >> mip);
    const before = 8 * clampInteger(s >> shift, 0, luxels.width - 1);
    const after = 8 * clampInteger((s >> shift) + 1, 0, luxels.width - 1);
    const firstShare = i16x8.add(shareOfNext(s, shift), v128.and(perTexel, i64x2(0, -1)));
    const secondShare = i16x8.add(firstShare, i16x8.add(perTexel, perTexel));
    let first = mixLuxels(v128.load64_splat(upper + before), v128.load64_splat(upper + after), firstShare);
    let second = mixLuxels(v128.load64_splat(upper + before), v128.load64_splat(upper + after), secondShare);
    const firstEnd = mixLuxels(v128.load64_splat(lower + before), v128.load64_splat(lower + after), firstShare);
    const secondEnd = mixLuxels(v128.load64_splat(lower + before), v128.load64_splat(lower + after), secondShare);
    const firstStep = i16x8.q15mulr_sat_s(i16x8.sub(firstEnd, first), perTexel);
    const secondStep = i16x8.q15mulr_sat_s(i16x8.sub(secondEnd, second), perTexel);
    first = mixLuxels(first, firstEnd, down);
    second = mixLuxels(second, secondEnd, down);

    let from = texelAddress(image, column, textureRow);
    let to = texelAddress(cached, x, top);
    for (const end = to + rows * toPitch; to < end; from += fromPitch, to += toPitch) {
      const texels = v128.load(from);
      if (isSimple) v128.store(to, v128.or(litTexels(texels, first, second), i32x4.splat(OPAQUE)));
      else v128.store(to, inline.always(litWithGlowAndHoles(texels, first, second)));
      first = i16x8.add_sat_s(first, firstStep);
      second = i16x8.add_sat_s(second, secondStep);
    }
    for (column += 4; column >= image.width; ) column -= image.width;
  }
}
