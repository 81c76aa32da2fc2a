// Takes the screenshots of docs/playing.md, docs/guided-tour.md and docs/hud.md.
//   npm run script -- tools/browser/pictures.ts [the demo's compiled level]
import { Log } from "../../src/compiler/log.ts";
import { openFile } from "../node/compile.ts";
import { projectPath } from "../node/project.ts";
import { demoMap } from "../serve/app.ts";
import { reachState, waitFrames } from "./player-page.ts";
import { withPublished } from "./published.ts";

const COURTYARD = "camera=-110,300,60,-7,72&fly";
const DOORWAYS = "camera=640,560,46,0,2&fly";

/** Each in play, from the query of a link. Small ones stand side by side in the manual. */
const VIEWS = [
  { name: "hud-full", query: `${DOORWAYS}&hud=full&overlay=windows` },
  { name: "hud-frozen", query: "camera=420,330,330,24,28&fly&frozen=640,560,46,0,2&hud=off", small: true },
  ...["cells", "splits", "order", "overdraw", "depth", "mip", "light"].map((overlay) => ({
    name: `hud-${overlay}`,
    query: `${COURTYARD}&hud=off&overlay=${overlay}`,
    small: true,
  })),
];

const { level } = await openFile(process.argv[2] ?? demoMap(), {}, new Log());
await withPublished(level, "", async (page) => {
  const save = (name: string) => page.screenshot({ path: projectPath("docs", "images", `${name}.jpg`), quality: 76 });
  await waitFrames(page, 30);
  await save("title");

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(new URL("?stop=tree", page.url()).href);
  for (let plane = 0; plane < 8; plane++) await page.getByRole("button", { name: "Step" }).click();
  for (let presses = 0; presses < 2; presses++) {
    await page.getByRole("switch").click();
    await page.locator(`.figures[data-live="${presses === 0 ? "off" : "on"}"]`).waitFor();
  }
  await page.locator(".toast:empty").waitFor({ state: "attached" });
  await save("guide-tree");

  for (const { name, query, small } of VIEWS) {
    await page.setViewportSize(small ? { width: 640, height: 360 } : { width: 1280, height: 720 });
    await page.goto(new URL(`?${query}`, page.url()).href);
    await reachState(page, "playing");
    // With nobody at the mouse, the invitation to capture it would never go.
    await page.addStyleTag({ content: `${small ? ".status" : ".capture"} { visibility: hidden !important }` });
    await waitFrames(page, small ? 5 : 300);
    if (!small) await page.locator(".counter", { hasText: "by portals" }).focus();
    await save(name);
  }
});
