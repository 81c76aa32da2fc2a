const PATIENCE_MS = 1500;

/**
 * Where the host has not isolated the page, installs the service worker that does, and reloads once to come under it.
 * Returns only if this page is to go on, with threads or without.
 */
export async function seekIsolation(): Promise<void> {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (globalThis.crossOriginIsolated || top !== self || navigation?.type === "reload") return;
  try {
    const { serviceWorker } = navigator;
    if (serviceWorker.controller?.scriptURL === new URL("isolation-worker.js", document.baseURI).href) return;
    // Where service workers are blocked, registering may succeed with nothing, and none will ever be ready.
    const installed = serviceWorker.register("isolation-worker.js").then((made) => made && serviceWorker.ready);
    if (!(await Promise.race([installed, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]))) return;
  } catch {
    // Plain HTTP and some private windows have no service workers. One thread draws the same picture.
    return;
  }
  location.reload();
  await new Promise(() => {});
}
