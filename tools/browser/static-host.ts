// The plainest of web hosts, for trying an exported site: files from a folder, under a sub-path, on loopback.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const SUB_PATH = "/some/folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Host {
  readonly url: string;
  close(): Promise<void>;
}

/** GitHub Pages runs Jekyll, which publishes no file or folder that is named so. */
export const isDroppedByJekyll = (path: string) => /(^|\/)[_.#~]|~($|\/)/.test(path);

export async function hostFolder(
  folder: string,
  headers: Record<string, string> = {},
  isDropped: (path: string) => boolean = () => false,
): Promise<Host & { requested: string[] }> {
  const requested: string[] = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://host");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const isServed = pathname.startsWith(SUB_PATH) && !isDropped(name);
    const body = isServed ? await readFile(join(folder, name)).catch(() => undefined) : undefined;
    requested.push(decodeURIComponent(name));
    if (!body) return void response.writeHead(404).end();
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response.writeHead(200, { ...headers, "Content-Type": type, "Content-Length": body.length }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    requested,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
