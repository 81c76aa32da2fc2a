import type { Kernels } from "./kernel-module.ts";

/** Kernels read three-component values as four, and so a little past the end of an array. */
const OVERREAD = 16;

/** The kernels' memory, as the host fills it. Allocating may move the buffer, so views of it do not last. */
export class Heap {
  constructor(
    readonly kernels: Kernels,
    readonly memory: WebAssembly.Memory,
  ) {}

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
