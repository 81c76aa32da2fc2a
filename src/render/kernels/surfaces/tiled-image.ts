// A patch is filled in tile by tile, by whichever thread first needs a tile. Two threads may now and then fill the
// same one, which does no harm: they write the same bytes.

import { allocate } from "../core/memory";
import { leftOf, rightOf } from "../core/window";
import { Patch } from "../level/records";

export const TILES_ACROSS = 64;

function tilesIn(length: i32, tileShift: i32): i32 {
  return ((length - 1) >> tileShift) + 1;
}

function headerSize(height: i32, tileShift: i32): i32 {
  return (offsetof<Patch>() + 8 + 8 * tilesIn(height, tileShift) + 15) & ~15;
}

export function patchSize(width: i32, height: i32, bytesEach: i32, tileShift: i32): i32 {
  return headerSize(height, tileShift) + width * height * bytesEach;
}

export function placePatch(at: usize, width: i32, height: i32, bytesEach: i32, tileShift: i32): Patch {
  const patch = changetype<Patch>(at);
  patch.readyBits = (at + offsetof<Patch>() + 7) & ~7;
  patch.data = at + headerSize(height, tileShift);
  patch.pitch = width * bytesEach;
  patch.width = width;
  patch.height = height;
  patch.left = patch.top = 0;
  patch.tileShift = tileShift;
  emptyPatch(patch);
  return patch;
}

/** A patch with memory of its own, and tiles as small as its width allows. */
export function createPatch(width: i32, height: i32, bytesEach: i32): Patch {
  let tileShift = 2;
  while (tilesIn(width, tileShift) > TILES_ACROSS) tileShift++;
  return placePatch(allocate(patchSize(width, height, bytesEach, tileShift)), width, height, bytesEach, tileShift);
}

export function emptyPatch(patch: Patch): void {
  const rows = tilesIn(patch.height, patch.tileShift);
  for (let row = 0; row < rows; row++) store<u64>(patch.readyBits + 8 * row, 0);
  patch.tilesMissing = rows * tilesIn(patch.width, patch.tileShift);
}

export function isComplete(patch: Patch): bool {
  return atomic.load<i32>(changetype<usize>(patch), offsetof<Patch>("tilesMissing")) === 0;
}

/** The tiles that hold a rectangle of texels. Here, and in what it returns, right and bottom are inclusive. */
export function tilesUnder(patch: Patch, texels: v128): v128 {
  const last = i32x4(patch.width - 1, patch.height - 1, patch.width - 1, patch.height - 1);
  return i32x4.shr_s(i32x4.min_s(last, i32x4.max_s(texels, i32x4.splat(0))), patch.tileShift);
}

/** A bit for each of those tiles in one row that is not ready. */
export function missingInRow(patch: Patch, tiles: v128, row: i32): u64 {
  const wanted = ((<u64>2) << rightOf(tiles)) - ((<u64>1) << leftOf(tiles));
  return wanted & ~atomic.load<u64>(patch.readyBits + 8 * row);
}

export function markReady(patch: Patch, row: i32, tiles: u64): void {
  const fresh = tiles & ~atomic.or<u64>(patch.readyBits + 8 * row, tiles);
  atomic.sub<i32>(changetype<usize>(patch), <i32>popcnt(fresh), offsetof<Patch>("tilesMissing"));
}

/** The texels of a run of tiles in one row, as a window. */
export function texelsOfTiles(patch: Patch, column: i32, row: i32, count: i32): v128 {
  const whole = i32x4.shl(i32x4(column, row, column + count, row + 1), patch.tileShift);
  return i32x4.min_s(whole, i32x4(patch.width, patch.height, patch.width, patch.height));
}
