import { InputError } from "./diagnostics.ts";

export function damagedFile(file: string, fault: string): InputError {
  return new InputError({ file }, `the file is damaged: ${fault}; get a fresh copy`);
}

/** A named stretch of a little-endian file. A read outside it is refused as damage, so readers need few checks. */
export class Chunk {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    /** For messages, such as `the lump "THINGS"`. */
    readonly title = "its header",
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get length(): number {
    return this.bytes.length;
  }

  damaged(fault: string): InputError {
    return damagedFile(this.file, `${this.title} ${fault}`);
  }

  part(start: number, length: number, title = this.title): Chunk {
    if (start < 0 || length < 0 || start + length > this.length) throw damagedFile(this.file, `${title} is cut short`);
    return new Chunk(this.bytes.subarray(start, start + length), this.file, title);
  }

  /** Reads the whole as records of one size. `read` is given where each starts. */
  records<Item>(size: number, read: (at: number, index: number) => Item, limit = Number.POSITIVE_INFINITY): Item[] {
    if (this.length % size !== 0) throw this.damaged("ends in the middle of a record");
    const count = this.length / size;
    if (count > limit)
      throw new InputError({ file: this.file }, `${this.title} has ${count} records, and the limit is ${limit}`);
    return Array.from({ length: count }, (_, index) => read(size * index, index));
  }

  /** The item that a number in this chunk refers to. */
  refer<Item>(items: readonly Item[], index: number, what: string): Item {
    if (index < 0 || index >= items.length) throw this.damaged(`names ${what} ${index}, but there are ${items.length}`);
    return items[index];
  }

  uint8(at: number): number {
    return this.bytes[this.within(at, 1)];
  }

  int16(at: number): number {
    return this.view.getInt16(this.within(at, 2), true);
  }

  uint16(at: number): number {
    return this.view.getUint16(this.within(at, 2), true);
  }

  int32(at: number): number {
    return this.view.getInt32(this.within(at, 4), true);
  }

  float32(at: number): number {
    const value = this.view.getFloat32(this.within(at, 4), true);
    if (!Number.isFinite(value)) throw this.damaged("holds a number that is not finite");
    return value;
  }

  /** Up to its first zero, a character for each byte. */
  text(at: number, length: number): string {
    const field = this.bytes.subarray(this.within(at, length), at + length);
    const end = field.indexOf(0);
    return String.fromCharCode(...(end < 0 ? field : field.subarray(0, end)));
  }

  private within(at: number, size: number): number {
    if (at < 0 || at + size > this.length) throw this.damaged("is cut short");
    return at;
  }
}
