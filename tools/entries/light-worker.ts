import { parentPort } from "node:worker_threads";
import { serveLight } from "../../src/compiler/light/threads.ts";

parentPort?.on(
  "message",
  serveLight((reply, transfer) => parentPort?.postMessage(reply, transfer)),
);
