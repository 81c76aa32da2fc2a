// A hash table for finding things by their place. It stores only keys. Entries are numbered as they are added, so the
// things themselves go in an ordinary list beside it.
import { BUCKET_OFFSET } from "../../../../geometry/epsilons";
import { NONE } from "../constants";
import { filledList, List, newList } from "./list";
import { Arena } from "./memory";

/** The whole number under which to file a value, so that nearly equal values nearly always meet. */
export function bucketOf(value: f64): i32 {
  return <i32>floor(value + BUCKET_OFFSET);
}

/** The key of a bucket that has several numbers, one more at each call. The factor is a large prime. */
export function mixKey(key: i32, bucket: i32): i32 {
  return (key * 1000003 + bucket) & 0x3fffffff;
}

@unmanaged
export class Buckets {
  /** For each slot of the table, its newest entry. The number of slots is a power of two. */
  newest: List<i32>;
  /** For each entry, its key and the entry before it in its slot. */
  keys: List<i32>;
  older: List<i32>;

  add(key: i32): void {
    const entry = this.keys.length;
    this.keys.push(key);
    this.older.push(NONE);
    if (entry < this.newest.length) this.link(entry);
    else {
      this.newest = filledList<i32>(this.newest.arena, 4 * this.newest.length, NONE);
      for (let known = 0; known <= entry; known++) this.link(known);
    }
  }

  /** The newest entry with this key, or NONE. */
  first(key: i32): i32 {
    return this.seek(this.newest[this.slotOf(key)], key);
  }

  /** The entry before this one that has its key, or NONE. */
  next(entry: i32): i32 {
    return this.seek(this.older[entry], this.keys[entry]);
  }

  private seek(from: i32, key: i32): i32 {
    let entry = from;
    while (entry !== NONE && this.keys[entry] !== key) entry = this.older[entry];
    return entry;
  }

  private link(entry: i32): void {
    const slot = this.slotOf(this.keys[entry]);
    this.older[entry] = this.newest[slot];
    this.newest[slot] = entry;
  }

  /** Fibonacci hashing: the top bits of the key times the golden ratio's share of 2^32. */
  private slotOf(key: i32): i32 {
    return <i32>((<u32>key * 0x9e3779b1) >>> (clz(this.newest.length) + 1));
  }
}

export function newBuckets(arena: Arena, expected: i32): Buckets {
  const buckets = arena.make<Buckets>();
  buckets.newest = filledList<i32>(arena, 2 << (31 - clz(expected | 1)), NONE);
  buckets.keys = newList<i32>(arena, expected);
  buckets.older = newList<i32>(arena, expected);
  return buckets;
}
