// Wraps one instance of the kernels. Each thread has its own, with its own memory and its own copy of the scene.

import base64, { type Kernels, OutputRecord, SceneRecord } from "#kernels/light";
import { bytesOfBinary } from "../../formats/text.ts";
import { createMemory } from "../../geometry/kernel-memory.ts";
import type { Scene } from "./pack/scene.ts";

let compiled: WebAssembly.Module | undefined;

/** In pages of 64 KB. */
const INITIAL_PAGES = 256;

/** Threads are sent this module, so that they share the code that it is optimised into. */
export function compileKernels(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(bytesOfBinary(atob(base64)));
  return compiled;
}

/** The memory of one kernel after another. Touching a new page costs far more than filling an old one. */
export class KernelMemory {
  readonly memory = createMemory(INITIAL_PAGES);
  /** The kernels' own variables lie below this address, and must start as zeros. */
  private arenaStart = 0;

  /** The instance before it is of no further use. */
  instantiate(module: WebAssembly.Module): Kernels {
    new Uint8Array(this.memory.buffer, 0, this.arenaStart).fill(0);
    const kernels = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as unknown as Kernels;
    this.arenaStart = kernels.mark();
    return kernels;
  }
}

export class Kernel {
  private readonly memory: WebAssembly.Memory;
  readonly exports: Kernels;

  /** It is then ready to trace rays. */
  constructor(module: WebAssembly.Module, scene: Scene, home = new KernelMemory()) {
    this.memory = home.memory;
    this.exports = home.instantiate(module);
    // Copying may grow the memory, so the record is made only after it.
    const fields = Object.entries(scene).map(([name, value]) => [
      name,
      ArrayBuffer.isView(value) ? this.copyIn(value) : value,
    ]);
    Object.assign(new SceneRecord(this.memory.buffer, this.exports.sceneAddress()), Object.fromEntries(fields));
    this.exports.prepareRays();
  }

  /** The result depends only on the scene and the job, and any kernel with the same scene can accept it. */
  runJob(job: number): Uint8Array<ArrayBuffer> {
    const mark = this.exports.mark();
    const start = this.exports.runJob(job);
    const result = this.copyOut(start, this.exports.mark() - start);
    this.exports.release(mark);
    return result;
  }

  accept(job: number, result: Uint8Array): void {
    this.exports.accept(job, this.copyIn(result));
  }

  /** Call it once every job is accepted. The output lasts only as long as `read` does. */
  resolve<Result>(read: (output: OutputRecord) => Result): Result {
    const mark = this.exports.mark();
    const address = this.exports.resolve();
    const result = read(new OutputRecord(this.memory.buffer, address));
    this.exports.release(mark);
    return result;
  }

  copyOut(address: number, bytes: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.memory.buffer, address, bytes).slice();
  }

  copyWordsOut(address: number, count: number): Int32Array<ArrayBuffer> {
    return new Int32Array(this.copyOut(address, 4 * count).buffer);
  }

  copyIn(values: ArrayBufferView): number {
    // The last vertex is read as four floats.
    const address = this.exports.allocate(values.byteLength + 4);
    new Uint8Array(this.memory.buffer, address).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }
}
