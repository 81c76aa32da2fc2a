import { serveLight } from "../compiler/light/threads.ts";

const serve = serveLight((reply, transfer) => postMessage(reply, { transfer }));
addEventListener("message", ({ data }) => serve(data).catch(reportError));
