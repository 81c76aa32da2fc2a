// Shares jobs between this thread and any number of others. Nothing is shared but messages, and a job's result depends
// only on the scene and the job, so it does not matter who runs it.
import { compileKernels, Kernel, KernelMemory } from "./kernel.ts";
import type { Scene } from "./pack/scene.ts";

/** A job of the latest scene. Scenes are numbered, since a reply may come after the next has been sent. */
interface Order {
  readonly sceneNumber: number;
  readonly job: number;
}

export type LightRequest = { readonly module: WebAssembly.Module; readonly scene: Scene } | Order;

export interface LightReply extends Order {
  readonly result: Uint8Array;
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
  const memory = new KernelMemory();
  let kernel: Kernel;
  return async (request) => {
    if ("scene" in request) {
      kernel = new Kernel(request.module, request.scene, memory);
      kernel.exports.prepareJobs();
    } else {
      const result = kernel.runJob(request.job);
      post({ ...request, result }, [result.buffer]);
    }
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
  private readonly module = compileKernels();
  private readonly workers: LightThread[] = [];
  private sceneNumber = 0;
  private jobCount = 0;
  private nextJob = 0;
  private replies: LightReply[] = [];

  /** `threads` counts this one too, which without `spawn` does everything. The result does not depend on it. */
  constructor(
    private readonly threads = 1,
    private readonly spawn?: SpawnLightThread,
  ) {}

  /** Workers take a while to start, so call this well before they are needed, if that can be known. */
  start(): void {
    const { threads, spawn } = this;
    while (spawn && this.workers.length < threads - 1) {
      // The jobs of a worker that dies are left unanswered, and so are run here in the end.
      const worker = spawn(
        (reply) => this.receive(worker, reply),
        () => worker.terminate(),
      );
      this.workers.push(worker);
    }
  }

  /** Returns a kernel that has accepted every job. One scene at a time. `onProgress` may throw, to give up. */
  async runJobs(scene: Scene, memory: KernelMemory, onProgress: (fraction: number) => void): Promise<Kernel> {
    const kernel = this.begin(scene, memory);
    const waiting = new Set(Array.from({ length: this.jobCount }, (_, job) => job));
    while (waiting.size > 0) {
      // With nothing left to hand out, take back the job that a worker will come to last.
      const own = this.nextJob < this.jobCount ? this.nextJob++ : Math.max(...waiting);
      kernel.exports.runJobHere(own);
      waiting.delete(own);
      if (this.workers.length > 0) await pause();
      for (const { job, result } of this.replies.splice(0)) {
        if (waiting.delete(job)) kernel.accept(job, result);
      }
      onProgress(1 - waiting.size / this.jobCount);
    }
    return kernel;
  }

  close(): void {
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private begin(scene: Scene, memory: KernelMemory): Kernel {
    this.start();
    for (const worker of this.workers) worker.post({ module: this.module, scene });
    const kernel = new Kernel(this.module, scene, memory);
    this.jobCount = kernel.exports.prepareJobs();
    this.nextJob = 0;
    this.sceneNumber++;
    this.replies = [];
    for (let i = 0; i < JOBS_AHEAD; i++) for (const worker of this.workers) this.feed(worker);
    return kernel;
  }

  private feed(worker: LightThread): void {
    if (this.nextJob < this.jobCount) worker.post({ sceneNumber: this.sceneNumber, job: this.nextJob++ });
  }

  private receive(worker: LightThread, reply: LightReply): void {
    if (reply.sceneNumber !== this.sceneNumber) return;
    this.replies.push(reply);
    this.feed(worker);
  }
}
