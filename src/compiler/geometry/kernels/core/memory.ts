// There is no garbage collector here. An arena hands out memory in order, and takes it back all at once, down to a mark.
//
// What a later stage needs goes into `lasting`, which is never released. All else goes into `scratch`, and each loop
// that makes much of it releases it at every turn. So the one rule is that nothing made after a mark may be used after
// its release. A list that grows moves, and so counts as made again.
import { exists, none } from "../../../../geometry/kernels/references";

const BLOCK_BYTES: usize = 1 << 20;
const PAGE_BITS = 16;

let heapTop: usize = (__heap_base + 15) & ~15;

/** Traps when memory runs out. */
function takeFromHeap(bytes: usize): usize {
  const start = heapTop;
  const missing = <i32>((<u64>start + <u64>bytes) >>> PAGE_BITS) + 1 - memory.size();
  // Each growth costs the host a garbage collection, so it is asked for in large steps.
  if (missing > 0 && memory.grow(missing + memory.size() / 2) < 0 && memory.grow(missing) < 0) unreachable();
  heapTop += (bytes + 15) & ~15;
  return start;
}

/** A stretch of the heap that belongs to one arena. */
@unmanaged
class Block {
  start: usize;
  end: usize;
  /** The one that was in use before it, or the next spare one. */
  below: Block;
}

/** Blocks that were released, for any arena to take. */
let spares = none<Block>();

@unmanaged
export class Arena {
  top: usize;
  end: usize;
  block: Block;

  /** The memory holds whatever was there before. */
  allocate(bytes: usize): usize {
    const size = (bytes + 7) & ~7;
    if (size > this.end - this.top) this.addBlock(size);
    const start = this.top;
    this.top = start + size;
    return start;
  }

  /** A record whose fields are all still to be set. */
  make<Record>(): Record {
    return changetype<Record>(this.allocate(offsetof<Record>()));
  }

  mark(): usize {
    return this.top;
  }

  release(mark: usize): void {
    while (mark < this.block.start || mark > this.end) this.dropBlock();
    this.top = mark;
  }

  clear(): void {
    while (exists(this.block.below)) this.dropBlock();
    this.top = this.block.start;
  }

  addBlock(bytes: usize): void {
    let before = none<Block>();
    let block = spares;
    while (exists(block) && block.end - block.start < bytes) {
      before = block;
      block = block.below;
    }
    if (!exists(block)) {
      const size = max(bytes, BLOCK_BYTES);
      block = changetype<Block>(takeFromHeap(offsetof<Block>()));
      block.start = takeFromHeap(size);
      block.end = block.start + size;
    } else if (exists(before)) before.below = block.below;
    else spares = block.below;
    block.below = this.block;
    this.block = block;
    this.top = block.start;
    this.end = block.end;
  }

  private dropBlock(): void {
    const block = this.block;
    this.block = block.below;
    this.end = this.block.end;
    block.below = spares;
    spares = block;
  }
}

export function newArena(): Arena {
  const arena = changetype<Arena>(takeFromHeap(offsetof<Arena>()));
  arena.block = none<Block>();
  arena.addBlock(BLOCK_BYTES);
  return arena;
}

export const lasting = newArena();
export const scratch = newArena();
