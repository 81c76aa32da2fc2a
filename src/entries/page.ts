// The page that `play` serves and `export` publishes: the app, filling the window.

import { BLITS } from "../app/display/display.ts";
import { seekIsolation } from "../app/isolation.ts";
import { mountApp } from "../app/mount.ts";
import { MAX_THREADS } from "../render/kernels/layout.ts";
import { USUAL_GAME } from "./usual-game.ts";

const query = new URLSearchParams(location.search);
const threads = Number(query.get("threads"));
const options = {
  ...USUAL_GAME,
  useAddress: true,
  blit: BLITS.find((blit) => blit === query.get("blit")),
  threads: Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS ? threads : undefined,
};

function start(): void {
  const element = document.getElementById("player") as HTMLElement;
  const app = mountApp(element, options);
  document.getElementById("waiting")?.remove();
  app.focus();
  // For the console, and for programs that drive the page.
  Object.assign(element, { player: app });
}

if (options.threads === 1) start();
else seekIsolation().then(start).catch(reportError);
