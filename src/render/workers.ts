import type { Kernels } from "#kernels/render";
import type { RenderThread, RenderThreadStart, SpawnRenderThread } from "./threads.ts";

/** The renderer's other threads. Frames go on without any that die. */
export class Workers {
  private readonly threads = new Set<RenderThread>();

  constructor(private readonly kernels: Kernels) {
    // The first workspace is the main thread's.
    kernels.createWorkspace();
  }

  get count(): number {
    return this.threads.size;
  }

  start(spawn: SpawnRenderThread, shared: Omit<RenderThreadStart, "workspace">): void {
    const workspace = this.kernels.createWorkspace();
    try {
      const thread = spawn({ ...shared, workspace }, () => this.threads.delete(thread));
      this.threads.add(thread);
    } catch {
      // A platform that refuses a thread leaves the work to the others.
    }
  }

  stop(): void {
    this.kernels.stopWorkers();
    for (const thread of this.threads) thread.terminate();
    this.threads.clear();
  }
}
