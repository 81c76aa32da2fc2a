import { parentPort, workerData } from "node:worker_threads";
import { serveRenderer } from "../../src/render/serve.ts";

parentPort?.postMessage("started");
await serveRenderer(workerData);
