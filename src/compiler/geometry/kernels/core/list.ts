import { Arena, scratch } from "./memory";

/** An array of numbers or references that grows as needed. No index is checked. */
@unmanaged
export class List<Value> {
  length: i32;
  capacity: i32;
  values: usize;
  arena: Arena;

  @operator("[]")
  get(index: i32): Value {
    return load<Value>(this.values + <usize>index * sizeof<Value>());
  }

  @operator("[]=")
  set(index: i32, value: Value): void {
    store<Value>(this.values + <usize>index * sizeof<Value>(), value);
  }

  push(value: Value): void {
    if (this.length === this.capacity) this.reserve(2 * this.capacity + 4);
    this[this.length++] = value;
  }

  pushAll(other: List<Value>): void {
    if (this.length + other.length > this.capacity) this.reserve(max(2 * this.capacity, this.length + other.length));
    for (let index = 0; index < other.length; index++) this[this.length + index] = other[index];
    this.length += other.length;
  }

  pop(): Value {
    return this[--this.length];
  }

  /** Those after it move down. */
  removeAt(index: i32): Value {
    const value = this[index];
    this.length--;
    for (let at = index; at < this.length; at++) this[at] = this[at + 1];
    return value;
  }

  includes(value: Value): bool {
    for (let index = 0; index < this.length; index++) if (this[index] === value) return true;
    return false;
  }

  fill(value: Value): void {
    for (let index = 0; index < this.length; index++) this[index] = value;
  }

  reverse(): void {
    for (let low = 0, high = this.length - 1; low < high; low++, high--) {
      const value = this[low];
      this[low] = this[high];
      this[high] = value;
    }
  }

  copy(arena: Arena): List<Value> {
    const copy = newList<Value>(arena, this.length);
    copy.pushAll(this);
    return copy;
  }

  reserve(capacity: i32): void {
    if (capacity <= this.capacity) return;
    const values = this.arena.allocate(<usize>capacity * sizeof<Value>());
    memory.copy(values, this.values, <usize>this.length * sizeof<Value>());
    this.values = values;
    this.capacity = capacity;
  }
}

export function newList<Value>(arena: Arena, capacity: i32 = 8): List<Value> {
  const list = changetype<List<Value>>(arena.allocate(offsetof<List<Value>>() + <usize>capacity * sizeof<Value>()));
  list.length = 0;
  list.capacity = capacity;
  list.values = changetype<usize>(list) + offsetof<List<Value>>();
  list.arena = arena;
  return list;
}

export function filledList<Value>(arena: Arena, length: i32, value: Value): List<Value> {
  const list = newList<Value>(arena, length);
  list.length = length;
  list.fill(value);
  return list;
}

/** The items in the order of their keys, by merge sort. Those with equal keys stay in their order. */
export function sortedBy<Item>(items: List<Item>, keys: List<f64>): List<Item> {
  const count = items.length;
  let order = newList<i32>(scratch, count);
  let merged = newList<i32>(scratch, count);
  for (let index = 0; index < count; index++) order.push(index);
  for (let run = 1; run < count; run *= 2) {
    for (let first = 0; first < count; first += 2 * run) {
      const middle = min(first + run, count);
      const end = min(middle + run, count);
      for (let to = first, left = first, right = middle; to < end; to++) {
        const takesLeft = right === end || (left < middle && keys[order[left]] <= keys[order[right]]);
        merged[to] = takesLeft ? order[left++] : order[right++];
      }
    }
    const spent = order;
    order = merged;
    merged = spent;
  }
  const sorted = newList<Item>(scratch, count);
  for (let index = 0; index < count; index++) sorted.push(items[order[index]]);
  return sorted;
}

/** Many lists laid end to end. Group g is the values from `starts[g]` up to `starts[g + 1]`. */
@unmanaged
export class Groups<Value> {
  starts: List<i32>;
  values: List<Value>;
}

/** Puts each value into the group that has the same place in `groups`, by counting sort, which keeps their order. */
export function groupBy<Value>(arena: Arena, values: List<Value>, groups: List<i32>, groupCount: i32): Groups<Value> {
  const result = arena.make<Groups<Value>>();
  const starts = filledList<i32>(arena, groupCount + 1, 0);
  for (let index = 0; index < groups.length; index++) starts[groups[index]] += 1;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  // Each start is now its group's end, and filling the group from the back brings it to the start.
  result.values = values.copy(arena);
  for (let index = groups.length - 1; index >= 0; index--) {
    const place = starts[groups[index]] - 1;
    starts[groups[index]] = place;
    result.values[place] = values[index];
  }
  result.starts = starts;
  return result;
}
