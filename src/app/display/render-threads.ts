import { defaultThreads, type SpawnRenderThread } from "../../render/threads.ts";

const spawn: SpawnRenderThread = (start, onFailure) => {
  const worker = new Worker(new URL("./render-worker.ts", import.meta.url), { type: "module", name: "render" });
  worker.addEventListener("error", onFailure);
  worker.addEventListener("messageerror", onFailure);
  worker.postMessage(start);
  return worker;
};

/** Threads share memory, which only a cross-origin isolated page may do. */
export function renderThreads(wanted = defaultThreads(navigator.hardwareConcurrency || 1)) {
  return globalThis.crossOriginIsolated && wanted > 1 ? { threads: wanted, spawn } : { threads: 1 };
}
