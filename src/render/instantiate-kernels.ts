import type { Kernels } from "#kernels/render";

/** Each thread has an instance of its own over the one memory. */
export async function instantiateKernels(module: WebAssembly.Module, memory: WebAssembly.Memory): Promise<Kernels> {
  const clock = () => (performance.now() * 1000) & 0x3fffffff;
  const instance = await WebAssembly.instantiate(module, { env: { memory }, frame: { clock } });
  return instance.exports as unknown as Kernels;
}
