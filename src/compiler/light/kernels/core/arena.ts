// A bump allocator. Memory is handed out in order, and freed all at once back to a mark.

const CACHE_LINE: usize = 64;
const PAGE_BITS = 16;
/** Each growth detaches the caller's views and costs it a garbage collection, so it comes in large steps. */
const SPARE_PAGES = 256;

let top: usize = __heap_base;

/** Traps when memory runs out. */
export function allocate(bytes: usize): usize {
  const start = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  top = start + bytes;
  const missing = <i32>((<u64>start + <u64>bytes) >>> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing + SPARE_PAGES) < 0) unreachable();
  return start;
}

export function allocateZeroed(bytes: usize): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function mark(): usize {
  return top;
}

export function release(position: usize): void {
  top = position;
}
