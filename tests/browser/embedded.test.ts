import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { hostFolder } from "../../tools/browser/static-host.ts";
import { buildPlayer } from "../../tools/build/app.mjs";
import { copyFolder } from "../../tools/node/disk.ts";
import { projectPath } from "../../tools/node/project.ts";
import { ISOLATION_HEADERS } from "../../tools/serve/server.ts";
import { colorAt, drop, holdUntil } from "./support/screen.ts";
import { AHEAD, COLORS, halfspace, twoRooms, writeProject } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const PAGE = `<!doctype html>
<style>body { margin: 0 } div.box { width: 640px; height: 360px } button, canvas { margin: 30px; width: 5px }</style>
<div class="box" id="first"></div><div class="box" id="second"></div>
<input autofocus><p class="menu hud status">The page's own</p>
<script type="module">
  import * as api from "halfspace/player";
  globalThis.api = api;
  globalThis.players = [first, second].map((element) => api.mountPlayer(element, { level: "rooms.level", threads: 2 }));
</script>`;

describeInChrome("two players in somebody's own Vite page", (newPage) => {
  let project: ReturnType<typeof writeProject>;
  beforeAll(async () => {
    project = writeProject();
    await buildPlayer();
    const installed = join(project.folder, "node_modules", "halfspace");
    copyFolder(projectPath("build/player"), join(installed, "build/player"));
    copyFileSync(projectPath("package.json"), join(installed, "package.json"));
    writeFileSync(join(project.folder, "index.html"), PAGE);
    await halfspace("compile", project.map, "-o", join(project.folder, "public", "rooms.level"));
  });
  afterAll(() => project.remove());

  const config = () => ({ root: project.folder, base: "./", configFile: false, logLevel: "error" }) as const;
  let built: Promise<unknown> | undefined;
  const hosts = {
    async build() {
      built ??= build(config());
      await built;
      return hostFolder(join(project.folder, "dist"), ISOLATION_HEADERS);
    },
    async dev() {
      const server = await createServer({ ...config(), server: { host: "127.0.0.1", headers: ISOLATION_HEADERS } });
      await server.listen();
      return { url: server.resolvedUrls.local[0], close: () => server.close() };
    },
  };

  test.each(["build", "dev"])(
    "under vite %s keep to themselves, and have their threads, sounds and compiler",
    async (way) => {
      const host = await hosts[way]();
      onTestFinished(host.close);
      const page = await newPage({ viewport: { width: 700, height: 800 } });
      await page.goto(host.url);
      const each = (name) => page.evaluate((key) => Promise.all(globalThis.players.map((player) => player[key])), name);
      expect(await each("ready")).toEqual([true, true]);
      expect(
        await page.evaluate(() =>
          [globalThis.api, globalThis.players[0]].map((part) => Object.keys(part).sort().join(" ")),
        ),
      ).toEqual([
        "InputError cellAt cellGraph cellsInBox createGame createRenderer findPath lightAt loadLevel mountGame mountPlayer saveLevel sweepBox visibleCells",
        "dispose focus level load on pause play player ready restore resume save state stats update view world",
      ]);
      await page.keyboard.type("wasd");
      expect(await page.locator("input").inputValue()).toBe("wasd");
      expect(await page.locator("body > p").evaluate((own) => getComputedStyle(own).position)).toBe("static");

      await page.locator("#first").getByRole("button", { name: "Play" }).click();
      await holdUntil(page, "w", () => eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.red));
      expect(await page.locator(".halfspace").evaluateAll((all) => all.map(({ dataset }) => dataset.state))).toEqual([
        "playing",
        "title",
      ]);
      expect((await each("stats")).map(({ threads }) => threads)).toEqual([2, 2]);
      await page.waitForFunction(() => globalThis.Howler._howls.every((howl) => howl.state() === "loaded"));

      await drop(page.locator("#second .halfspace"), { "mine.map": twoRooms({ keys: { message: "Dropped" } }) });
      await eventually(() => page.locator("#second .subtitle").textContent()).toBe("Dropped");
    },
  );

  test("refuse what is wrong in words, and take a level that the page has loaded and drawn itself", async () => {
    const host = await hosts.build();
    onTestFinished(host.close);
    const page = await newPage();
    await page.goto(host.url);
    const seen = await page.evaluate(async () => {
      const { createRenderer, loadLevel, mountPlayer } = globalThis.api;
      const level = loadLevel(await (await fetch("rooms.level")).arrayBuffer());
      const renderer = await createRenderer(level, { width: 1, height: 1 });
      const color = [...renderer.render({ eye: [0, 0, 46], yaw: 180 }).pixels.subarray(0, 3)];
      renderer.dispose();
      const player = mountPlayer(document.body, { level });
      const slips = [() => mountPlayer(null, { level }), () => mountPlayer(document.body, {}), () => player.play()];
      const refusals = await Promise.all(slips.map(async (slip) => slip()).map((result) => result.catch(String)));
      return { color, refusals, ready: await player.ready };
    });
    expect(seen).toEqual({
      color: COLORS.blue,
      refusals: [
        "TypeError: element must be an element of the page",
        "TypeError: options.level is missing",
        expect.stringContaining("the player has no level"),
      ],
      ready: true,
    });
  });
});
