import { instantiateKernels } from "./instantiate-kernels.ts";
import type { RenderThreadStart } from "./threads.ts";

/** The whole body of a render worker. It ends when the renderer is disposed. */
export async function serveRenderer({ module, memory, workspace }: RenderThreadStart): Promise<void> {
  const kernels = await instantiateKernels(module, memory);
  kernels.serve(workspace);
}
