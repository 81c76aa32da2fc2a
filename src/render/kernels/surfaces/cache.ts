// The surface cache holds texture times lightmap, as one image for each surface and mip level that is in use.
//
// Images are allocated from a ring buffer. `head` counts all that was ever allocated and never wraps, so an image is
// still whole exactly when the head has moved on by no more than the capacity. The oldest images are thus evicted with
// no bookkeeping. The head never passes an image that this frame uses, and only the main thread moves it.

import { exists, none } from "../../../geometry/kernels/references";
import { MIP_LEVELS, NO_STYLE } from "../../../level/constants";
import { frame } from "../core/frame";
import { input, styleStrength } from "../core/input";
import { allocate, allocateUncleared } from "../core/memory";
import { Mark } from "../effects/marks";
import { addReceiver } from "../effects/receivers";
import { Image, Surface, TiledImage, Transform } from "../level/records";
import { BLOCK_REACH } from "../shading/blocks";
import { warpReach } from "../shading/warp";
import { hashOfLights, hashOfVector, lightsNear, mixHash } from "./dynamic-lights";
import { invalidateTiles, placeTiledImage, TILES_ACROSS, tiledImageSize } from "./tiled-image";

/** Tiles are 16 texels across, or 32 in an image that would otherwise have too many. */
const TILE_SHIFT = 4;
/** The ring buffer is measured in cache lines. */
const UNIT_SHIFT = 6;
const MAX_SIDE = TILES_ACROSS << (TILE_SHIFT + 1);
/** Bytes outside the buffer from which the span loop may read pixels that it then discards. */
const OVERREACH: usize = (2 * BLOCK_REACH + 1) * 4 * MAX_SIDE;

let start: usize = 0;
let capacity: u32 = 0;
/** The position of the next image, counted from the very first, and where in the buffer that is. */
let head: u64 = 0;
let cursor: u32 = 0;
let oldestInUse: u64 = 0;
/** Changes with the settings that cached images depend on. */
let epoch = 0;

export function createCache(bytes: usize): void {
  // Clearing it now keeps page faults out of the first frames.
  allocateUncleared(OVERREACH);
  start = allocate(bytes);
  allocateUncleared(OVERREACH);
  // Every image of the old buffer must now count as evicted.
  head += 2 * max<u32>(capacity, <u32>bytes >> UNIT_SHIFT);
  capacity = <u32>bytes >> UNIT_SHIFT;
  cursor = 0;
}

export function cacheEpoch(): i32 {
  return epoch;
}

export function invalidateSurfaces(): void {
  epoch++;
}

export function beginCacheFrame(): void {
  oldestInUse = head;
}

export function cachedImageOf(surface: Surface, mip: i32): TiledImage {
  return load<TiledImage>(changetype<usize>(surface) + 4 * mip, offsetof<Surface>("cached0"));
}

function placeAddress(surface: Surface, mip: i32): usize {
  return changetype<usize>(surface) + offsetof<Surface>("place0") + 8 * mip;
}

function ageOf(surface: Surface, mip: i32): u64 {
  return exists(cachedImageOf(surface, mip)) ? head - load<u64>(placeAddress(surface, mip)) : u64.MAX_VALUE;
}

/** Invalidates a surface's lightmap and cached images if anything that they were built from has changed. */
export function refreshSurface(surface: Surface, texture: Image, transform: Transform): void {
  if (surface.checkedIn === frame.number) return;
  surface.checkedIn = frame.number;
  surface.texture = texture;
  surface.transform = transform;
  surface.marks = none<Mark>();
  surface.mipsInUse = 0;
  if (input.hasMarks) addReceiver(surface);
  let signature = mixHash(epoch, changetype<i32>(texture));
  if (exists(surface.luxels)) {
    for (let styles = surface.styles, i = 0; i < 4 && (styles & 255) !== NO_STYLE; styles >>= 8, i++) {
      signature = mixHash(signature, reinterpret<i32>(styleStrength(styles & 255)));
    }
    surface.lights = input.lightCount > 0 ? lightsNear(surface) : 0;
    if (surface.lights !== 0) {
      signature = mixHash(signature, hashOfLights(surface.lights));
      signature = hashOfVector(hashOfVector(signature, transform.origin), transform.forward);
    }
  }
  if (signature === surface.signature) return;
  surface.signature = signature;
  if (exists(surface.luxels)) invalidateTiles(surface.luxels);
  for (let mip = 0; mip < MIP_LEVELS; mip++) {
    if (ageOf(surface, mip) <= capacity) invalidateTiles(cachedImageOf(surface, mip));
  }
}

/** Returns false where the surface is too large to cache, or this frame has filled the cache. */
export function reserveCachedImages(surface: Surface, firstMip: i32, lastMip: i32): bool {
  for (let mip = firstMip; mip <= lastMip; mip++) {
    const age = ageOf(surface, mip);
    // An image in the oldest quarter is built anew. Using it would stop the head, and leave this frame no room for
    // others.
    if (age <= max<u64>(head - oldestInUse, capacity - capacity / 4)) {
      if (age > head - oldestInUse) oldestInUse = head - age;
    } else if (!reserve(surface, mip)) {
      return false;
    }
    surface.mipsInUse |= 1 << mip;
  }
  return true;
}

function reserve(surface: Surface, mip: i32): bool {
  // A texel of margin all round serves filtering and rounding.
  const reach = warpReach(surface);
  const left = (((surface.minS - reach) >> mip) - 1) & ~3;
  const top = ((surface.minT - reach) >> mip) - 1;
  const width = (((surface.maxS + reach) >> mip) + 2 - left + 3) & ~3;
  const height = ((surface.maxT + reach) >> mip) + 2 - top;
  const tileShift = width > TILES_ACROSS << TILE_SHIFT ? TILE_SHIFT + 1 : TILE_SHIFT;
  if (max(width, height) > MAX_SIDE) return false;
  const units = <u32>(tiledImageSize(width, height, 4, tileShift) >> UNIT_SHIFT) + 1;
  const skipped = cursor + units > capacity ? capacity - cursor : 0;
  if (units > capacity / 4 || head + skipped + units - oldestInUse > capacity) return false;
  if (cursor + units > capacity) cursor = 0;
  head += skipped;

  const cached = placeTiledImage(start + (cursor << UNIT_SHIFT), width, height, 4, tileShift);
  cached.left = left;
  cached.top = top;
  store<TiledImage>(changetype<usize>(surface) + 4 * mip, cached, offsetof<Surface>("cached0"));
  store<u64>(placeAddress(surface, mip), head);
  head += units;
  cursor += units;
  return true;
}
