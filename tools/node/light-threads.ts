import { Worker } from "node:worker_threads";
import type { SpawnLightThread } from "../../src/compiler/light/threads.ts";
import { entryPath } from "./project.ts";

export const spawnLightThread: SpawnLightThread = (onReply, onFailure) => {
  const worker = new Worker(entryPath("light-worker")).on("message", onReply).on("error", onFailure);
  return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
};
