// Vite's preview server over the built app, with the feed in front. Unlike the development server, it has no way
// to any file outside that folder.
import type { AddressInfo } from "node:net";
import { preview } from "vite";
import { appFolder } from "./app.ts";
import type { Middleware } from "./feed.ts";

const LOOPBACK = "127.0.0.1";
const FIRST_PORT = 5173;

/** They let the page share memory with its threads. */
export const ISOLATION_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

interface ServerOptions {
  /** By default the first free one from Vite's usual. */
  readonly port?: number;
  readonly open: boolean;
  /** Stands in for index.html. */
  readonly page?: string;
}

/** Returns the address. */
export async function serveApp(feed: Middleware, { port, open, page = "index.html" }: ServerOptions): Promise<string> {
  const handle: Middleware = (request, response, next) => {
    request.url = request.url?.replace(/^\/(index\.html)?(?=\?|$)/, `/${page}`);
    feed(request, response, next);
  };
  const folder = await appFolder();
  const { httpServer } = await preview({
    configFile: false,
    envDir: false,
    root: folder,
    appType: "mpa",
    logLevel: "error",
    build: { outDir: "." },
    plugins: [{ name: "feed", configurePreviewServer: ({ middlewares }) => void middlewares.use(handle) }],
    preview: {
      host: LOOPBACK,
      port: port ?? FIRST_PORT,
      strictPort: port !== undefined,
      open,
      cors: false,
      headers: ISOLATION_HEADERS,
    },
  });
  return `http://${LOOPBACK}:${(httpServer.address() as AddressInfo).port}/`;
}
