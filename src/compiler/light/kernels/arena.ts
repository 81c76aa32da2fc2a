// Memory is handed out in order and given back all at once, down to a mark.

let top: usize = __heap_base;

export function allocate(bytes: usize): usize {
  const start = (top + 63) & ~63;
  top = start + bytes;
  const missing = <i32>((<u64>start + <u64>bytes + 0xffff) >>> 16) - memory.size();
  // Each growth detaches the caller's views and costs a collection, so it comes in large steps.
  if (missing > 0 && memory.grow(missing + 256) < 0) unreachable();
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
