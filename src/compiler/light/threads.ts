// Shares jobs between this thread and any number of others. Nothing is shared but messages, and a job's result depends
// only on the scene and the job, so it does not matter who runs it.
import { compileKernels, type Job, Kernel, type Measurements } from "./kernel.ts";
import type { Scene } from "./scene.ts";

export type LightRequest =
  { readonly module: WebAssembly.Module; readonly scene: Scene } | { readonly index: number; readonly job: Job };

export interface LightReply {
  readonly index: number;
  readonly measurements: Measurements;
}

export interface LightThread {
  post(request: LightRequest): void;
  terminate(): void;
}

/** Starts a worker that runs `serveLight`, in the way of the platform. `onFailure` is called if it dies. */
export type SpawnLightThread = (onReply: (reply: LightReply) => void, onFailure: () => void) => LightThread;

/** Jobs sent ahead to each worker, so that it does not run dry while this thread is busy with one of its own. */
const JOBS_AHEAD = 3;

/** The whole body of a light worker: returns what to call with each request. */
export function serveLight(
  post: (reply: LightReply, transfer: ArrayBuffer[]) => void,
): (request: LightRequest) => Promise<void> {
  let kernel: Promise<Kernel>;
  return async (request) => {
    if ("scene" in request) {
      kernel = Kernel.create(request.module, request.scene);
      return;
    }
    const measurements = (await kernel).run(request.job);
    const { layers, ...arrays } = measurements;
    const buffers = [...Object.values(arrays), ...layers.values()].map(({ buffer }) => buffer as ArrayBuffer);
    post({ index: request.index, measurements }, buffers);
  };
}

/** Lets messages in. Timers are slow, so they are used only where there is nothing better. */
function pause(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(() => resolve()));
}

export class LightPool {
  private readonly workers: LightThread[] = [];
  private onReply: (worker: LightThread, reply: LightReply) => void = () => {};

  /** Workers take a while to start, so make the pool before the scene. */
  constructor(threads: number, spawn: SpawnLightThread | undefined) {
    while (spawn && this.workers.length < threads - 1) {
      // The jobs of a worker that dies are left unanswered, and so are run here in the end.
      const worker = spawn(
        (reply) => this.onReply(worker, reply),
        () => worker.terminate(),
      );
      this.workers.push(worker);
    }
  }

  async run(scene: Scene, jobs: readonly Job[], onProgress: (fraction: number) => void): Promise<Measurements[]> {
    const results = new Array<Measurements>(jobs.length);
    let next = 0;
    let doneCount = 0;
    const finish = (index: number, measurements: Measurements) => {
      if (!results[index]) onProgress(++doneCount / jobs.length);
      results[index] = measurements;
    };
    const feed = (worker: LightThread) => {
      if (next < jobs.length) worker.post({ index: next, job: jobs[next++] });
    };
    this.onReply = (worker, { index, measurements }) => {
      finish(index, measurements);
      feed(worker);
    };
    const module = await compileKernels();
    for (const worker of this.workers) worker.post({ module, scene });
    for (let i = 0; i < JOBS_AHEAD; i++) this.workers.forEach(feed);

    const kernel = await Kernel.create(module, scene);
    while (doneCount < jobs.length) {
      // With nothing left to hand out, take back the job that a worker will come to last.
      const index = next < jobs.length ? next++ : results.findLastIndex((result) => !result);
      finish(index, kernel.run(jobs[index]));
      if (this.workers.length > 0) await pause();
    }
    return results;
  }

  close(): void {
    this.onReply = () => {};
    for (const worker of this.workers) worker.terminate();
  }
}
