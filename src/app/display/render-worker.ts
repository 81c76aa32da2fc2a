import { serveRenderer } from "../../render/serve.ts";
import type { RenderThreadStart } from "../../render/threads.ts";

addEventListener("message", (event: MessageEvent<RenderThreadStart>) => {
  // Reported as an error, which the page hears of; a rejection it would not.
  serveRenderer(event.data).then(() => close(), reportError);
});
