// The one memory that all threads share. Records are unmanaged classes laid over it; nothing is collected.
// A module's own variables, by contrast, belong to one thread. So a record that every thread must find is placed with
// `memory.data`, which gives it a constant address that overlaps no other, below all that `allocate` hands out.

const PAGE_BITS = 16;
/** Each growth of the memory can set off the host's garbage collector, so it grows by 8 MB or more. */
const GROWTH_PAGES = 128;
const CACHE_LINE: usize = 64;

let top: usize = (__heap_base + CACHE_LINE - 1) & ~(CACHE_LINE - 1);

/** For the main thread, outside frames. The memory is cleared. */
export function allocate(bytes: usize): usize {
  const start = allocateUncleared(bytes);
  memory.fill(start, 0, top - start);
  return start;
}

/** For large buffers that are seldom full: a page that is never written takes up no room. */
export function allocateUncleared(bytes: usize): usize {
  const start = top;
  const end = (<u64>start + bytes + CACHE_LINE - 1) & ~(<u64>CACHE_LINE - 1);
  const lacking = <i32>(end >> PAGE_BITS) + 1 - memory.size();
  if (lacking > 0 && memory.grow(max(lacking, GROWTH_PAGES)) < 0 && memory.grow(lacking) < 0) unreachable();
  top = <usize>end;
  return start;
}

/** Frees what was allocated from `start` on. */
export function releaseFrom(start: usize): void {
  top = start;
}

/** Bytes from one record of an array to the next. A multiple of four, as the host's views of records need. */
function strideOf<T>(): usize {
  return (offsetof<T>() + 3) & ~3;
}

export function allocateRecords<T>(count: i32): T {
  return changetype<T>(allocate(strideOf<T>() * count));
}

/** The record `index` places after `first` in an array of them. */
export function nth<T>(first: T, index: i32): T {
  return changetype<T>(changetype<usize>(first) + strideOf<T>() * index);
}

export function indexOf<T>(first: T, record: T): i32 {
  return <i32>((changetype<usize>(record) - changetype<usize>(first)) / strideOf<T>());
}

// The arena is a bump allocator for records that last one frame.
let arenaStart: usize = 0;
let arenaTop: usize = 0;
let arenaLimit: usize = 0;
/** Room for the few records that are taken between two calls of `hasRoom`. */
const ARENA_SLACK: usize = 1 << 16;

export function createArena(bytes: usize): void {
  arenaStart = allocateUncleared(bytes + ARENA_SLACK);
  arenaLimit = arenaStart + bytes;
}

export function clearArena(): void {
  arenaTop = arenaStart;
}

export function hasRoom(): bool {
  return arenaTop < arenaLimit;
}

/** The record is not cleared. */
export function allocateForFrame<T>(): T {
  const record = arenaTop;
  arenaTop += (offsetof<T>() + 15) & ~15;
  return changetype<T>(record);
}

/** For an array, which may be larger than the slack. Returns 0 where there is no room for it. */
export function allocateBytesForFrame(bytes: usize): usize {
  const start = arenaTop;
  if (!hasRoom() || bytes > arenaLimit - start) return 0;
  arenaTop += (bytes + 15) & ~15;
  return start;
}

/** Stores the first `count` of four values, or all four if `count` is greater. */
export function storeFirst(at: usize, values: v128, count: i32): void {
  if (count >= 4) {
    v128.store(at, values);
    return;
  }
  v128.store32_lane(at, values, 0);
  if (count > 1) v128.store32_lane(at, values, 1, 4);
  if (count > 2) v128.store32_lane(at, values, 2, 8);
}
