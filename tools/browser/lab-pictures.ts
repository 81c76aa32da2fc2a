// Takes the screenshots of docs/lab.md.
//   npm run script -- tools/browser/lab-pictures.ts [the demo's compiled level]
import { Log } from "../../src/compiler/log.ts";
import { openFile } from "../node/compile.ts";
import { projectPath } from "../node/project.ts";
import { demoMap } from "../serve/app.ts";
import { waitFrames } from "./player-page.ts";
import { withPublished } from "./published.ts";

const PAGES = {
  lab: "",
  "lab-tree": "bsp,step_12",
};

const { level } = await openFile(process.argv[2] ?? demoMap(), {}, new Log());
await withPublished(level, "", async (page) => {
  for (const [name, state] of Object.entries(PAGES)) {
    await page.goto(new URL(`?lab=${state}`, page.url()).href);
    await page.waitForSelector('.compare[aria-busy="false"], .exhibit', { timeout: 120_000 });
    await page.locator("h1", { hasText: "Visibility lab" }).click();
    await waitFrames(page);
    await page.screenshot({ path: projectPath("docs", "images", `${name}.jpg`), quality: 72 });
  }
});
