// A tiled image is filled in lazily, each tile by whichever thread first needs it. Two threads may now and then fill
// the same tile, which does no harm, since they write the same bytes.

import { allocate } from "../core/memory";
import { leftOf, rightOf } from "../core/window";
import { TiledImage } from "../level/records";

export const TILES_ACROSS = 64;

/** What a row of tiles was built with: see effects/marks.ts. These follow the image's `readyBits`. */
@unmanaged
export class RowMarks {
  shadowTiles: u64;
  decalTiles: u64;
  hash: i32;
}

const ROW_MARKS_SIZE = 24;

function tilesIn(length: i32, tileShift: i32): i32 {
  return ((length - 1) >> tileShift) + 1;
}

function headerSize(height: i32, tileShift: i32): i32 {
  return (offsetof<TiledImage>() + 8 + (8 + ROW_MARKS_SIZE) * tilesIn(height, tileShift) + 15) & ~15;
}

export function tiledImageSize(width: i32, height: i32, bytesEach: i32, tileShift: i32): i32 {
  return headerSize(height, tileShift) + width * height * bytesEach;
}

export function placeTiledImage(at: usize, width: i32, height: i32, bytesEach: i32, tileShift: i32): TiledImage {
  const image = changetype<TiledImage>(at);
  image.readyBits = (at + offsetof<TiledImage>() + 7) & ~7;
  image.data = at + headerSize(height, tileShift);
  image.pitch = width * bytesEach;
  image.width = width;
  image.height = height;
  image.left = image.top = 0;
  image.tileShift = tileShift;
  // Whatever was in this memory before must be cleared away like marks.
  image.hasMarks = true;
  invalidateTiles(image);
  return image;
}

/** An image with memory of its own, and tiles as small as its width allows. */
export function createTiledImage(width: i32, height: i32, bytesEach: i32): TiledImage {
  let tileShift = 2;
  while (tilesIn(width, tileShift) > TILES_ACROSS) tileShift++;
  return placeTiledImage(
    allocate(tiledImageSize(width, height, bytesEach, tileShift)),
    width,
    height,
    bytesEach,
    tileShift,
  );
}

export function tileRowCount(image: TiledImage): i32 {
  return tilesIn(image.height, image.tileShift);
}

export function rowMarksOf(image: TiledImage, row: i32): RowMarks {
  return changetype<RowMarks>(image.readyBits + 8 * tileRowCount(image) + ROW_MARKS_SIZE * row);
}

export function invalidateInRow(image: TiledImage, row: i32, tiles: u64): void {
  const ready = load<u64>(image.readyBits + 8 * row);
  store<u64>(image.readyBits + 8 * row, ready & ~tiles);
  image.tilesMissing += <i32>popcnt(ready & tiles);
}

export function invalidateTiles(image: TiledImage): void {
  const rows = tileRowCount(image);
  if (image.hasMarks) memory.fill(changetype<usize>(rowMarksOf(image, 0)), 0, ROW_MARKS_SIZE * rows);
  image.hasMarks = false;
  for (let row = 0; row < rows; row++) store<u64>(image.readyBits + 8 * row, 0);
  image.tilesMissing = rows * tilesIn(image.width, image.tileShift);
}

export function isComplete(image: TiledImage): bool {
  return atomic.load<i32>(changetype<usize>(image), offsetof<TiledImage>("tilesMissing")) === 0;
}

/** The tiles that hold a rectangle of texels. Here, and in what it returns, right and bottom are inclusive. */
export function tilesUnder(image: TiledImage, texels: v128): v128 {
  const last = i32x4(image.width - 1, image.height - 1, image.width - 1, image.height - 1);
  return i32x4.shr_s(i32x4.min_s(last, i32x4.max_s(texels, i32x4.splat(0))), image.tileShift);
}

/** A bit for each tile of a row from one column to another, inclusive. */
export function tilesBetween(left: i32, right: i32): u64 {
  return ((<u64>2) << right) - ((<u64>1) << left);
}

/** A bit for each of those tiles in one row that is not ready. */
export function missingInRow(image: TiledImage, tiles: v128, row: i32): u64 {
  return tilesBetween(leftOf(tiles), rightOf(tiles)) & ~atomic.load<u64>(image.readyBits + 8 * row);
}

export function markReady(image: TiledImage, row: i32, tiles: u64): void {
  const fresh = tiles & ~atomic.or<u64>(image.readyBits + 8 * row, tiles);
  atomic.sub<i32>(changetype<usize>(image), <i32>popcnt(fresh), offsetof<TiledImage>("tilesMissing"));
}

/** The texels of a run of tiles in one row, as a window. */
export function texelsOfTiles(image: TiledImage, column: i32, row: i32, count: i32): v128 {
  const whole = i32x4.shl(i32x4(column, row, column + count, row + 1), image.tileShift);
  return i32x4.min_s(whole, i32x4(image.width, image.height, image.width, image.height));
}
