import type { Level } from "../../level/level.ts";
import { Renderer } from "../../render/renderer.ts";
import { defaultThreads, type SpawnRenderThread } from "../../render/threads.ts";

const spawn: SpawnRenderThread = (start, onFailure) => {
  const worker = new Worker(new URL("./render-worker.ts", import.meta.url), { type: "module", name: "render" });
  worker.addEventListener("error", onFailure);
  worker.addEventListener("messageerror", onFailure);
  worker.postMessage(start);
  return worker;
};

/** Threads share memory, which only a cross-origin isolated page may do. */
export function createRenderer(
  level: Level,
  threads = defaultThreads(navigator.hardwareConcurrency || 1),
): Promise<Renderer> {
  return Renderer.create(level, globalThis.crossOriginIsolated ? { threads, spawn } : {});
}
