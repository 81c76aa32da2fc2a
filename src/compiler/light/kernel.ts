// The plain face of the kernels. Each thread has its own, with its own memory and its own copy of the scene.
import base64, { type Kernels } from "#kernels/light";
import { SCENE_ARRAYS, SCENE_NUMBERS, type Scene } from "./pack/scene.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

/** In pages of 64 KB. */
const MEMORY = { initial: 256, maximum: 32768 };

function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Threads are sent this module, so that they share the code that it is optimised into. */
export function compileKernels(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(decode(atob(base64)));
  return compiled;
}

/** The kernels' only deliberate trap is for memory. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message);
}

export class Kernel {
  private constructor(
    private readonly memory: WebAssembly.Memory,
    readonly exports: Kernels,
  ) {}

  static async create(module: WebAssembly.Module, scene: Scene): Promise<Kernel> {
    const memory = new WebAssembly.Memory(MEMORY);
    const instance = await WebAssembly.instantiate(module, { env: { memory } });
    const kernel = new Kernel(memory, instance.exports as unknown as Kernels);
    const fields = [
      ...SCENE_ARRAYS.map((name) => kernel.copyIn(scene[name])),
      ...SCENE_NUMBERS.map((name) => scene[name] ?? 0),
    ];
    new Int32Array(memory.buffer, kernel.exports.sceneAddress()).set(fields);
    kernel.exports.prepareRays();
    return kernel;
  }

  /** The result depends only on the scene and the job, and any kernel with the same scene can accept it. */
  measure(job: number): Uint8Array<ArrayBuffer> {
    const mark = this.exports.mark();
    const start = this.exports.measure(job);
    const measurements = this.copyOut(start, this.exports.mark() - start);
    this.exports.release(mark);
    return measurements;
  }

  accept(job: number, measurements: Uint8Array): void {
    this.exports.accept(job, this.copyIn(measurements));
  }

  copyOut(address: number, bytes: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.memory.buffer, address, bytes).slice();
  }

  private copyIn(values: ArrayBufferView = new Uint8Array()): number {
    // The last vertex is read as four floats.
    const address = this.exports.allocate(values.byteLength + 4);
    new Uint8Array(this.memory.buffer, address).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }
}
