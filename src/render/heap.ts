import type { Kernels } from "#kernels/render";

/** Kernels read three-component values as four, and so a little past the end of an array. */
const OVERREAD = 16;

/** The kernels' memory, as the host fills it. Allocating may move the buffer, so views of it do not last. */
export class Heap {
  constructor(
    readonly kernels: Kernels,
    readonly memory: WebAssembly.Memory,
  ) {}

  /** The address of what is allocated next. */
  get end(): number {
    return this.kernels.allocate(0);
  }

  /** Frees all from `start` on, and lets `fill` allocate in its place. */
  refill<Result>(start: number, what: string, fill: () => Result): Result {
    this.kernels.releaseFrom(start);
    try {
      return fill();
    } catch (cause) {
      if (cause instanceof WebAssembly.RuntimeError) throw new RangeError(`not enough memory for ${what}`, { cause });
      throw cause;
    }
  }

  allocate(bytes: number): number {
    return this.kernels.allocate(bytes + OVERREAD);
  }

  write(address: number, values: ArrayBufferView): void {
    new Uint8Array(this.memory.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
  }

  /** Returns the copy's address. */
  copy(values: ArrayBufferView): number {
    const address = this.allocate(values.byteLength);
    this.write(address, values);
    return address;
  }
}
