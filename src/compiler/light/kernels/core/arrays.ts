// Typed views of plain memory. Each is only an address: it knows no length, checks nothing and costs nothing.
import { allocate, allocateZeroed } from "./arena";

/** Numbers, vectors or references, one after another. */
@unmanaged
export class List<Value> {
  @operator("[]")
  get(index: i32): Value {
    return load<Value>(changetype<usize>(this) + <usize>index * sizeof<Value>());
  }

  @operator("[]=")
  set(index: i32, value: Value): void {
    store<Value>(changetype<usize>(this) + <usize>index * sizeof<Value>(), value);
  }

  /** The rest of the list. */
  from(index: i32): List<Value> {
    return changetype<List<Value>>(changetype<usize>(this) + <usize>index * sizeof<Value>());
  }

  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, <usize>count * sizeof<Value>());
  }

  copy(count: i32): List<Value> {
    const copy = newList<Value>(count);
    memory.copy(changetype<usize>(copy), changetype<usize>(this), <usize>count * sizeof<Value>());
    return copy;
  }
}

/** Whole records, one after another. Each starts on a multiple of 16 bytes. */
@unmanaged
export class Records<Record> {
  @operator("[]")
  get(index: i32): Record {
    return changetype<Record>(changetype<usize>(this) + <usize>index * strideOf<Record>());
  }

  from(index: i32): Records<Record> {
    return changetype<Records<Record>>(this[index]);
  }
}

/** A column of the level that gives each row a run of another table's rows. */
@unmanaged
export class Ranges {
  first(row: i32): i32 {
    return changetype<List<i32>>(this)[2 * row];
  }

  count(row: i32): i32 {
    return changetype<List<i32>>(this)[2 * row + 1];
  }

  end(row: i32): i32 {
    return this.first(row) + this.count(row);
  }

  set(row: i32, first: i32, end: i32): void {
    changetype<List<i32>>(this)[2 * row] = first;
    changetype<List<i32>>(this)[2 * row + 1] = end - first;
  }
}

export function strideOf<Record>(): usize {
  return (offsetof<Record>() + 15) & ~15;
}

/** It holds whatever was there before. */
export function newList<Value>(count: i32): List<Value> {
  return changetype<List<Value>>(allocate(<usize>count * sizeof<Value>()));
}

export function zeroedList<Value>(count: i32): List<Value> {
  return changetype<List<Value>>(allocateZeroed(<usize>count * sizeof<Value>()));
}

/** They hold whatever was there before. */
export function newRecords<Record>(count: i32): Records<Record> {
  return changetype<Records<Record>>(allocate(<usize>count * strideOf<Record>()));
}

export function zeroedRecords<Record>(count: i32): Records<Record> {
  return changetype<Records<Record>>(allocateZeroed(<usize>count * strideOf<Record>()));
}
