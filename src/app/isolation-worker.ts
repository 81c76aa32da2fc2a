// A service worker that adds the headers of cross-origin isolation where a host sends none, so that the renderer can
// have threads. It touches only the page beside it and that page's workers, and caches nothing.

interface FetchEvent extends Event {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL(".", location.href).pathname;

async function isolated(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (response.type !== "basic") return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

addEventListener("fetch", (event) => {
  const { request } = event as FetchEvent;
  const { pathname } = new URL(request.url);
  const isPage = request.mode === "navigate" && (pathname === folder || pathname === `${folder}index.html`);
  const isWorker = request.destination === "worker" && pathname.startsWith(`${folder}assets/`);
  if (isPage || isWorker) (event as FetchEvent).respondWith(isolated(request));
});
