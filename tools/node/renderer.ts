import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Level } from "../../src/level/level.ts";
import { Renderer } from "../../src/render/renderer.ts";
import { defaultThreads, type SpawnRenderThread } from "../../src/render/threads.ts";
import { entryPath } from "./project.ts";
import { tuneForRendering } from "./v8-flags.ts";

/** `startRenderer` for a process that is Halfspace's own, and so may have its V8 flags changed. */
export function createRenderer(level: Level, threads?: number): Promise<Renderer> {
  tuneForRendering();
  return startRenderer(level, threads);
}

/** A renderer whose worker threads have started. They never keep the process alive. */
export async function startRenderer(level: Level, threads = defaultThreads(availableParallelism())): Promise<Renderer> {
  const started: Promise<unknown>[] = [];
  const spawn: SpawnRenderThread = (start, onFailure) => {
    const worker = new Worker(entryPath("render-worker"), { workerData: start, execArgv: [] });
    worker.on("error", onFailure);
    // Also for a replacement, which starts long after this function has returned.
    const onStarted = () => worker.unref();
    started.push(once(worker, "message").then(onStarted, onStarted));
    return worker;
  };
  // From Node 24, WebAssembly that is compiling in the background does not keep the process alive.
  const keepAlive = setInterval(() => {}, 1000);
  const renderer = await Renderer.create(level, { threads, spawn }).finally(() => clearInterval(keepAlive));
  await Promise.all(started);
  return renderer;
}
