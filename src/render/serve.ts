import { instantiateKernels } from "./instantiate-kernels.ts";
import type { RenderThreadStart } from "./threads.ts";

/** The whole body of a render worker. It ends when the renderer is disposed, or the worker is replaced. */
export async function serveRenderer({ module, memory, workspace, ticket }: RenderThreadStart): Promise<void> {
  const kernels = await instantiateKernels(module, memory);
  kernels.serve(workspace, ticket);
}
