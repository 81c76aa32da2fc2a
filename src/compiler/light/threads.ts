// Shares jobs between this thread and any number of others. Nothing is shared but messages, and a job's result depends
// only on the scene and the job, so it does not matter who runs it.
import { compileKernels, Kernel } from "./kernel.ts";
import type { Scene } from "./pack/scene.ts";

export type LightRequest = { readonly module: WebAssembly.Module; readonly scene: Scene } | { readonly job: number };

export interface LightReply {
  readonly job: number;
  readonly measurements: Uint8Array;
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
      kernel = Kernel.create(request.module, request.scene).then((made) => {
        made.exports.prepareJobs();
        return made;
      });
      return;
    }
    const measurements = (await kernel).measure(request.job);
    post({ job: request.job, measurements }, [measurements.buffer]);
  };
}

/** Lets messages in. A browser has no `setImmediate`, and its timers wait for milliseconds. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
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

  /** Returns a kernel that has accepted every job. `onProgress` may throw, to give up. */
  async measure(scene: Scene, onProgress: (fraction: number) => void): Promise<Kernel> {
    const module = await compileKernels();
    for (const worker of this.workers) worker.post({ module, scene });
    const kernel = await Kernel.create(module, scene);
    const jobCount = kernel.exports.prepareJobs();

    const replies: LightReply[] = [];
    let next = 0;
    const feed = (worker: LightThread) => {
      if (next < jobCount) worker.post({ job: next++ });
    };
    this.onReply = (worker, reply) => {
      replies.push(reply);
      feed(worker);
    };
    for (let i = 0; i < JOBS_AHEAD; i++) this.workers.forEach(feed);

    const isAccepted = new Uint8Array(jobCount);
    for (let acceptedCount = 0; acceptedCount < jobCount; ) {
      // With nothing left to hand out, take back the job that a worker will come to last.
      const own = next < jobCount ? next++ : isAccepted.lastIndexOf(0);
      kernel.exports.measureHere(own);
      isAccepted[own] = 1;
      acceptedCount++;
      if (this.workers.length > 0) await pause();
      for (const { job, measurements } of replies.splice(0)) {
        if (isAccepted[job]) continue;
        kernel.accept(job, measurements);
        isAccepted[job] = 1;
        acceptedCount++;
      }
      onProgress(acceptedCount / jobCount);
    }
    return kernel;
  }

  close(): void {
    this.onReply = () => {};
    for (const worker of this.workers) worker.terminate();
  }
}
