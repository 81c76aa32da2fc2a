import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { box, entity } from "../support/maps.ts";
import { clickButton, colorAt, drop } from "./support/screen.ts";
import { AHEAD, COLORS, exportedSite, flatTexture, halfspace, twoRooms, writeProject } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

describeInChrome("a published site", (newPage) => {
  const site = exportedSite();
  const openTitle = async (options) => {
    const page = await newPage(options);
    await page.goto(site.plain.url);
    await reachState(page, "title");
    return page;
  };

  test("gets threads from a host that sends no special headers", async () => {
    const page = await newPage({ serviceWorkers: "allow" });
    await page.goto(`${site.plain.url}?threads=2`, { waitUntil: "commit" });
    await reachState(page, "title");
    // A busy machine may not install the service worker in time for the first visit.
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await page.goto(`${site.plain.url}?threads=2`);
    await reachState(page, "title");
    await eventually(() => withPlayer(page, ({ stats }) => stats.threads)).toBe(2);
  });

  test("compiles a dropped map with its textures, says what is wrong with it, and uploads nothing", async () => {
    const page = await openTitle();
    const methods = new Set();
    page.context().on("request", (request) => methods.add(request.method()));
    const map = twoRooms({
      keys: { message: "Dropped" },
      entities: [entity("trigger_relay", { targetname: "a", target: "nobody" })],
    });
    await drop(page.locator(".halfspace"), {
      "mine.map": map,
      "yellow.png": flatTexture([90, 10, 140]),
      "notes.txt": "hello",
    });
    await eventually(() => page.locator(".subtitle").textContent()).toBe("Dropped");
    await clickButton(page, "Diagnostics");
    expect(await page.locator(".log").textContent()).toMatch(/^mine\.map:\d+: warning: .*nobody/m);
    await clickButton(page, "Back");
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual([90, 10, 140]);
    expect([...methods]).toEqual(["GET"]);
  });

  test("offers a choice among the maps of a picked folder, and follows an exit to the next at the skill that it set", async () => {
    const exit = entity("trigger_changelevel", { map: "ROOMS" }, [box([-32, -32, 0], [32, 32, 96], "trigger")]);
    const harder = entity("trigger_setskill", { message: 2 }, [box([-32, -32, 0], [32, 32, 96], "trigger")]);
    const unlessHard = entity("func_wall", { spawnflags: 1024 }, [box([128, -64, 0], [136, 64, 128], "blue")]);
    const project = writeProject(twoRooms({ entities: [unlessHard] }));
    writeFileSync(
      join(project.folder, "other.map"),
      twoRooms({ keys: { message: "The other" }, entities: [harder, exit] }),
    );
    const page = await openTitle();
    await clickButton(page, "Open a level");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), clickButton(page, "Choose a folder")]);
    await chooser.setFiles(project.folder);
    await clickButton(page, /other\.map/);
    await eventually(() => page.locator(".subtitle").textContent()).toBe("The other");
    await clickButton(page, "Play");
    await clickButton(page, "Next level");
    await reachState(page, "playing");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    project.remove();
  });

  test.each([
    [{ "bad.map": '{\n"classname" "worldspawn"\n{\n( 0 0 nonsense' }, /^bad\.map:4: error: /],
    [{ "bad.level": "\x89HSL and no more" }, /^bad\.level: error: /],
    [{ "a.txt": "a", "b.txt": "b" }, /None of these files is a level/],
  ])("refuses %o and keeps the level that it had", async (files, message) => {
    const page = await openTitle();
    await drop(page.locator(".halfspace"), files);
    await reachState(page, "failed");
    expect(await page.locator(".log").textContent()).toMatch(message);
    await clickButton(page, "Back");
    expect(await page.locator(".subtitle").textContent()).toBe("Two rooms");
  });

  test("shows a compile's progress, and ends its worker on Cancel", async () => {
    const page = await openTitle();
    const crates = Array.from({ length: 4000 }, (_, i) => [-250 + 5 * (i % 100), -250 + 12 * Math.floor(i / 100)]);
    const brushes = crates.map(([x, y]) => box([x, y, 100], [x + 3, y + 3, 110], "red"));
    await drop(page.locator(".halfspace"), { "big.map": twoRooms({ brushes, keys: { message: "Big" } }) });
    await eventually(() => page.locator(".menu .progress").getAttribute("aria-label")).not.toBe("loading");
    await page.keyboard.press("Escape");
    await eventually(() => page.workers().length).toBe(0);
    expect(await page.locator(".subtitle").textContent()).toBe("Two rooms");
  });

  test("draws the next level in the same memory, with the same threads", async () => {
    const page = await newPage();
    await page.goto(`${site.isolated.url}?threads=2`);
    await reachState(page, "title");
    await eventually(() => page.workers().length).toBe(1);
    const [worker] = page.workers();
    await page.evaluate(() => Reflect.deleteProperty(WebAssembly, "Memory"));
    expect(await withPlayer(page, (player) => player.load("rooms.level.gz"))).toBe(true);
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    expect(page.workers().map((each) => each === worker)).toEqual([true]);
  });

  test("leaves nothing behind when the player is disposed of", async () => {
    const page = await newPage();
    await page.addInitScript(() => {
      WebAssembly.Memory = class extends WebAssembly.Memory {
        constructor(limits) {
          super(limits);
          globalThis.memory = new WeakRef(this);
        }
      };
    });
    await page.goto(`${site.isolated.url}?threads=2`);
    await clickButton(page, "Play");
    await eventually(() => page.workers().length).toBe(1);
    await page.evaluate(() => Reflect.set(globalThis, "kept", document.querySelector(".halfspace")));
    await withPlayer(page, (player) => player.dispose());
    await eventually(() => page.workers().length).toBe(0);
    const left = () =>
      page.evaluate(async () => {
        let frames = 0;
        const request = requestAnimationFrame;
        globalThis.requestAnimationFrame = (callback) => ++frames && request(callback);
        await new Promise((resolve) => setTimeout(resolve, 100));
        const elements = document.querySelectorAll("#player *").length;
        return {
          frames,
          elements,
          locked: document.pointerLockElement !== null,
          sounds: globalThis.Howler._howls.length,
        };
      });
    await eventually(left).toEqual({ frames: 0, elements: 0, locked: false, sounds: 0 });
    await eventually(() => page.evaluate(() => globalThis.Howler.ctx.state)).toBe("suspended");
    const isMemoryFreed = async () => {
      await page.requestGC();
      return page.evaluate(() => globalThis.memory.deref() === undefined);
    };
    await eventually(isMemoryFreed).toBe(true);
  });

  test("carries the licences of what it bundles, in its page or in a worker", () => {
    const text = readFileSync(join(site.folder, "licences.txt"), "utf8");
    for (const name of ["halfspace", "pixi.js", "howler", "jpeg-js", "@gltf-transform/core"])
      expect(text).toContain(`## ${name} (`);
  });

  test("is not exported over somebody's own page", async () => {
    const project = writeProject();
    mkdirSync(join(project.folder, "home"));
    writeFileSync(join(project.folder, "home", "index.html"), "mine");
    await expect(halfspace("export", project.map, "-o", join(project.folder, "home"))).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining("would be overwritten"),
    });
    expect(readFileSync(join(project.folder, "home", "index.html"), "utf8")).toBe("mine");
    project.remove();
  });
});
