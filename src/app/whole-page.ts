// What the two pages that `play` serves and `export` publishes have in common: the app fills the window.
import { MAX_THREADS } from "../render/kernels/layout.ts";
import { BLITS } from "./display/display.ts";
import { seekIsolation } from "./isolation.ts";
import type { AppHandle, MountOptions } from "./mount.ts";

type PageOptions = Pick<MountOptions, "threads" | "blit" | "useAddress">;

export async function fillPage(
  mount: (element: HTMLElement, options: PageOptions) => AppHandle | Promise<AppHandle>,
): Promise<void> {
  const query = new URLSearchParams(location.search);
  const threads = Number(query.get("threads"));
  if (threads !== 1) await seekIsolation();
  const element = document.getElementById("player") as HTMLElement;
  const app = await mount(element, {
    useAddress: true,
    blit: BLITS.find((blit) => blit === query.get("blit")),
    threads: Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS ? threads : undefined,
  });
  document.getElementById("waiting")?.remove();
  app.focus();
  // For the console, and for programs that drive the page.
  Object.assign(element, { player: app });
}
