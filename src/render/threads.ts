/** What a render thread is sent, once. It passes this to `serveRenderer`, which returns when the renderer is disposed. */
export interface RenderThreadStart {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly workspace: number;
  /** Tells this thread from those that had the workspace before it. */
  readonly ticket: number;
}

export interface RenderThread {
  terminate(): void;
}

/** Starts a worker in the way of the platform. `onFailure` is called if it dies, and another is then started. */
export type SpawnRenderThread = (start: RenderThreadStart, onFailure: () => void) => RenderThread;

/** One for each core, up to the number beyond which waking a thread costs more than its share of a frame. */
export function defaultThreads(cores: number): number {
  return Math.min(cores, 8);
}
