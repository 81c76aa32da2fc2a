// What every thread knows of the frame being drawn.

import { Counter } from "../layout";
import { input } from "./input";

/** Microseconds, wrapping at 2^30. */
declare function clock(): i32;

/** The picture is cut into bands of this many rows: one row for each 16-bit lane of a vector. */
export const BAND_ROWS = 8;
export const BAND_SHIFT = 3;

@unmanaged
class Frame {
  /** Counts passes over a picture. Records compare it with a stamp of their own instead of being cleared. */
  number: i32;
  /** Counts the walks whose purpose is Eye. */
  eyeWalk: i32;
  width: i32;
  height: i32;
  bandCount: i32;
  /** The address of the bands' queues. */
  bands: usize;
  pixels: usize;
  /** Bytes from one row of `pixels` to the next. */
  pitch: i32;
  /** The whole 1/z buffer, or 0 where each thread keeps only that of its band. */
  depths: usize;
  /** Where the depths seen through linked portals wait while the openings are sealed: see shading/seals.ts. */
  depthsBeyond: usize;
  /** Whether this pass draws a portal texture and not the frame itself. */
  isPortalTexture: bool;
}

export const frame = changetype<Frame>(memory.data(offsetof<Frame>(), 16));

const MAIN_COUNTERS = memory.data(4 * Counter.Size, 16);

export function countersAddress(): usize {
  return MAIN_COUNTERS;
}

/** Each thread counts on its own; the main thread's counters are the ones that the host reads. */
let counters: usize = MAIN_COUNTERS;

export function countAt(address: usize): void {
  counters = address;
}

export function count(which: Counter, amount: i32 = 1): void {
  store<i32>(counters + 4 * which, counted(which) + amount);
}

export function counted(which: Counter): i32 {
  return load<i32>(counters + 4 * which);
}

export function now(): i32 {
  return clock();
}

export function microsecondsSince(start: i32): i32 {
  return (clock() - start) & 0x3fffffff;
}

export function startTimer(): i32 {
  return input.timeStages ? clock() : 0;
}

/**
 * Adds the elapsed time to `stage`, and subtracts it from the stage that this one runs `within`, whose timer is running
 * too.
 */
export function stopTimer(start: i32, stage: Counter, within: Counter = Counter.Size): void {
  if (!input.timeStages) return;
  const elapsed = microsecondsSince(start);
  count(stage, elapsed);
  if (within !== Counter.Size) count(within, -elapsed);
}
