import { expect, test } from "vitest";
import { cameraOf, reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { clickButton, colorAt, drop } from "./support/screen.ts";
import { AHEAD, COLORS, exportedSite, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

/** As iOS is reported to. It runs in a page or a worker. */
function refuseLargeMemories() {
  WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
    construct(Memory, [limits]) {
      if (limits.maximum > 8192) throw new RangeError("Out of memory");
      return new Memory(limits);
    },
  });
}

describeInChrome("devices", (newPage) => {
  const site = exportedSite();
  const play = async (options = {}, initScript = () => {}) => {
    const page = await newPage(options);
    await page.addInitScript(initScript);
    await page.goto(`${site.isolated.url}?threads=2`);
    await clickButton(page, "Play");
    await reachState(page, "playing");
    return page;
  };
  const threadsOf = (page) => withPlayer(page, ({ stats }) => stats.threads);

  test("where large memories are refused, the threads draw and a dropped map is lit", async () => {
    const page = await play({}, refuseLargeMemories);
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    expect(await threadsOf(page)).toBe(2);

    await page.context().route(/(compile|light)-worker/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${refuseLargeMemories})();${await response.text()}` });
    });
    const lamp = '{\n"classname" "light"\n"origin" "0 0 100"\n}\n';
    await drop(page.locator(".halfspace"), { "lit.map": twoRooms({ keys: { message: "Lit" } }) + lamp });
    await eventually(() => page.locator(".subtitle, .log").allTextContents()).toEqual(["Lit"]);
  });

  test("a render thread that fails is replaced", async () => {
    const page = await play({}, () => {
      globalThis.spawned = [];
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          globalThis.spawned.push(this);
        }
      };
    });
    await page.evaluate(() => globalThis.spawned[0].dispatchEvent(new Event("error")));
    expect(await page.evaluate(() => globalThis.spawned.length)).toBe(2);
    await eventually(() => page.workers().length).toBe(1);
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    expect(await threadsOf(page)).toBe(2);
  });

  test("an interrupted audio context is resumed by a gesture, and by coming back to the page", async () => {
    const page = await play();
    const resumesAfter = (type) =>
      page.locator(".halfspace").evaluate((root, name) => {
        let count = 0;
        Object.defineProperty(globalThis.Howler.ctx, "state", { value: "interrupted", configurable: true });
        globalThis.Howler.ctx.resume = async () => count++;
        root.dispatchEvent(new Event(name, { bubbles: true }));
        return count;
      }, type);
    expect(await resumesAfter("pointerup")).toBe(1);
    expect(await resumesAfter("visibilitychange")).toBe(1);
  });

  test.each([
    ["is bound to fire, its shortcuts are the game's and closing asks first", ["ControlLeft"], true],
    ["is not bound, its shortcuts and closing are the browser's", ["KeyQ"], false],
  ])("where Ctrl %s", async (_, fire, isPrevented) => {
    const page = await play({ settings: { bindings: { fire } } });
    const prevented = () =>
      page.locator(".halfspace").evaluate((root) => {
        const keys = ["KeyS", "KeyD", "KeyR", "KeyH"].map(
          (code) => !root.dispatchEvent(new KeyboardEvent("keydown", { code, ctrlKey: true, cancelable: true })),
        );
        return [...keys, !dispatchEvent(new Event("beforeunload", { cancelable: true }))];
      });
    expect(await prevented()).toEqual(Array(5).fill(isPrevented));
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    expect(await prevented()).toEqual(Array(5).fill(false));
  });

  test("a fast flick of the mouse turns the view all the way", async () => {
    const page = await play();
    await page.waitForSelector(".halfspace.locked");
    await page
      .locator(".halfspace")
      .evaluate((root) => root.dispatchEvent(new MouseEvent("mousemove", { movementX: -1250 })));
    await eventually(async () => Math.round((await cameraOf(page))[4])).toBe(150);
  });

  test("keys are labelled as the keyboard's layout has them, or as they are found to be when pressed", async () => {
    const page = await newPage();
    await page.addInitScript(() => {
      navigator.keyboard.getLayoutMap = async () => new Map([["KeyW", "z"]]);
    });
    await page.goto(site.plain.url);
    const moveKeys = () => page.locator(".controls .keys").first().textContent();
    await eventually(moveKeys).toBe("ZASD");
    await page.locator(".halfspace").dispatchEvent("keydown", { code: "KeyA", key: "q" });
    await page.locator(".halfspace").dispatchEvent("keydown", { code: "KeyS", key: "ß", altKey: true });
    expect(await moveKeys()).toBe("ZQSD");
    await clickButton(page, "Visibility lab");
    await page.getByRole("radio", { name: "This level" }).check();
    await eventually(() => page.locator(".compare .hint").textContent()).toContain("Z Q S D fly");
  });

  test("the automatic resolution changes the picture's size within one canvas, and still fills the window", async () => {
    const page = await play(
      { settings: { resolution: "auto", hud: "off" }, viewport: { width: 800, height: 800 } },
      () => {
        // A clock by which every frame takes very long to draw.
        let now = 0;
        performance.now = () => (now += 50);
      },
    );
    const canvas = page.locator("canvas.picture");
    await eventually(() => canvas.getAttribute("data-rows")).toBe("240");
    expect(await canvas.getAttribute("height")).toBe("800");
    expect(await colorAt(page, 410, 390)).toEqual(COLORS.yellow);
    expect(await colorAt(page, 790, 400)).toEqual(COLORS.green);
  });

  test("the picture follows a move to a screen with another pixel ratio", async () => {
    const page = await play({ settings: { resolution: "native" } });
    const size = () => page.locator("canvas.picture").evaluate(({ width, height }) => [width, height]);
    await eventually(size).toEqual([640, 360]);
    const session = await page.context().newCDPSession(page);
    const screen = { width: 640, height: 360, deviceScaleFactor: 1.5, mobile: false };
    await session.send("Emulation.setDeviceMetricsOverride", screen);
    await eventually(size).toEqual([960, 540]);
  });
});
