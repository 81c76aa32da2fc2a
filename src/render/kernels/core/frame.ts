// What every thread knows of the frame being drawn.
import { COUNTERS_ADDRESS, Counter, FRAME_ADDRESS, INPUT_ADDRESS, Input } from "../layout";

/** Microseconds, wrapping at 2^30. */
declare function clock(): i32;

/** The picture is cut into bands of this many rows: one row for each 16-bit lane of a vector. */
export const BAND_ROWS = 8;
export const BAND_SHIFT = 3;

@unmanaged
class Frame {
  /** Counts passes over a picture. Records compare it with a stamp of their own instead of being cleared. */
  number: i32;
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
  /** Whether the picture is a portal's image and not the frame itself. */
  isInset: bool;
}

export const frame = changetype<Frame>(FRAME_ADDRESS);

export function input(which: Input): f32 {
  return load<f32>(INPUT_ADDRESS + 4 * which);
}

export function inputVector(which: Input): v128 {
  return v128.load(INPUT_ADDRESS + 4 * which);
}

export function isOn(which: Input): bool {
  return input(which) !== 0;
}

export function choice(which: Input): i32 {
  return <i32>input(which);
}

/** Each thread counts on its own; the main thread's counters are the ones that the host reads. */
let counters: usize = COUNTERS_ADDRESS;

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
  return isOn(Input.TimeStages) ? clock() : 0;
}

/** Timers nest: the time of a stage is taken from that of the stage it runs `within`. */
export function stopTimer(start: i32, stage: Counter, within: Counter = Counter.Size): void {
  if (!isOn(Input.TimeStages)) return;
  const elapsed = microsecondsSince(start);
  count(stage, elapsed);
  if (within !== Counter.Size) count(within, -elapsed);
}
