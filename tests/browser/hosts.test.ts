import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { hostFolder, isDroppedByJekyll } from "../../tools/browser/static-host.ts";
import { buildPlayer } from "../../tools/build/app.mjs";
import { listFiles } from "../../tools/build/files.mjs";
import { copyFolder } from "../../tools/node/disk.ts";
import { projectPath } from "../../tools/node/project.ts";
import { ISOLATION_HEADERS } from "../../tools/serve/server.ts";
import { entity } from "../support/maps.ts";
import { compressed, square } from "../support/models.ts";
import { clickButton, colorAt, drop } from "./support/screen.ts";
import { AHEAD, COLORS, exportedSite, flatTexture, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const [, POLICY] = /^Content-Security-Policy: (.*)$/m.exec(readFileSync(projectPath("docs/publishing.md"), "utf8"));

const OWN_PAGE = `import { mountPlayer } from "./player.js";
const element = document.createElement("div");
element.style.cssText = "width: 620px; height: 340px";
mountPlayer(element, { level: "../rooms.level.gz" });
setTimeout(() => host.attachShadow({ mode: "open" }).append(element), 50);`;

describeInChrome("a site on a host that drops files as GitHub Pages does, under the manual's policy", (newPage) => {
  const site = exportedSite();

  /** `refused` gathers what the policy stops, in the page and in its workers. */
  async function openStrictly(path, headers, options?) {
    const host = await hostFolder(site.folder, { ...headers, "Content-Security-Policy": POLICY }, isDroppedByJekyll);
    onTestFinished(host.close);
    const page = await newPage(options);
    const refused = [];
    page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && refused.push(message.text()));
    await page.exposeFunction("onViolation", (text) => refused.push(text));
    await page.addInitScript(() =>
      addEventListener("securitypolicyviolation", (event) =>
        globalThis.onViolation(`${event.effectiveDirective} ${event.blockedURI} in ${event.sourceFile}`),
      ),
    );
    await page.goto(host.url + path, { waitUntil: "commit" });
    await reachState(page, "title");
    return { page, refused, url: host.url };
  }

  test("has no file that the host drops, and a policy that allows no code but its own", () => {
    expect(listFiles(site.folder).filter(isDroppedByJekyll)).toEqual([]);
    expect(POLICY.match(/'unsafe-\w+'|data:|blob:|\*/)).toBe(null);
  });

  test.each(["webgl", "canvas"])("is played through %s, with threads, sound, styles and the lab", async (blit) => {
    const { page, refused } = await openStrictly(`?threads=2&blit=${blit}`, ISOLATION_HEADERS);
    expect(await page.locator(".picture").getAttribute("data-blit")).toBe(blit);
    expect(await page.locator(".halfspace").boundingBox()).toEqual({ x: 0, y: 0, width: 640, height: 360 });
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    await eventually(() => withPlayer(page, ({ stats }) => stats.threads)).toBe(2);
    await eventually(() => page.evaluate(() => globalThis.Howler._howls[0]?.state())).toBe("loaded");
    await page.keyboard.press("h");
    await page.keyboard.press("Escape");
    await clickButton(page, "Visibility lab");
    const pane = page.locator(".pane.left");
    await eventually(() => pane.evaluate((element) => element.getRootNode().adoptedStyleSheets.length)).toBe(1);
    expect(refused).toEqual([]);
  });

  test("compiles and lights a dropped map", async () => {
    const { page, refused } = await openStrictly("", ISOLATION_HEADERS);
    const map = twoRooms({ keys: { message: "Dropped", _minlight: 100 } });
    await drop(page.locator(".halfspace"), { "mine.map": map, "yellow.png": flatTexture(COLORS.yellow) });
    await eventually(() => page.locator(".subtitle").textContent()).toBe("Dropped");
    expect(refused).toEqual([]);
  });

  test.each(["meshopt", "draco"])("compiles a dropped model that is compressed with %s", async (method) => {
    const { page, refused } = await openStrictly("", ISOLATION_HEADERS);
    const model = square();
    model.paint(16, 16, [200, 0, 200]);
    const prop = entity("misc_mesh", { origin: [100, 0, 46], angle: 180, mesh: method });
    const map = twoRooms({ entities: [prop], keys: { message: "Dropped" } });
    await drop(page.locator(".halfspace"), { "mine.map": map, [`${method}.glb`]: await compressed(model, method) });
    await eventually(() => page.locator(".subtitle").textContent()).toBe("Dropped");
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual([200, 0, 200]);
    expect(refused).toEqual([]);
  });

  test("lets another page mount the player in an element that it then puts in a shadow root", async () => {
    await buildPlayer();
    copyFolder(projectPath("build", "player"), join(site.folder, "own"));
    writeFileSync(
      join(site.folder, "own/index.html"),
      '<div id="host"></div><script type="module" src="main.js"></script>',
    );
    writeFileSync(join(site.folder, "own/main.js"), OWN_PAGE);
    const { page, refused } = await openStrictly("own/index.html", ISOLATION_HEADERS);
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    expect(await page.locator(".halfspace").boundingBox()).toMatchObject({ width: 620, height: 340 });
    expect(refused).toEqual([]);
  });

  test("gets threads through its service worker", async () => {
    const { page, refused, url } = await openStrictly("?threads=2", {}, { serviceWorkers: "allow" });
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await page.goto(`${url}?threads=2`);
    await reachState(page, "title");
    await eventually(() => withPlayer(page, ({ stats }) => stats.threads)).toBe(2);
    expect(refused).toEqual([]);
  });
});
