import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { reachState, waitFrames, withPlayer } from "../../tools/browser/player-page.ts";
import { box, entity } from "../support/maps.ts";
import { clickButton, colorAt, drop, holdUntil } from "./support/screen.ts";
import { AHEAD, COLORS, exportedSite, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const START = "?camera=0,0,46,0,0";
const MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

async function dropMap(page, name = "mine.map", text = twoRooms()) {
  await reachState(page, "title");
  await drop(page.locator(".halfspace"), { [name]: text });
}

describeInChrome("surviving", (newPage) => {
  const sign = entity("trigger_multiple", { message: MARKUP }, [box([-32, -32, 0], [32, 32, 96], "trigger")]);
  const site = exportedSite(twoRooms({ keys: { message: MARKUP, _goal: MARKUP }, entities: [sign] }));
  const expectToPlay = async (page) => {
    await reachState(page, "playing");
    await holdUntil(page, "w", () => eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.red));
  };

  test("a lost WebGL context is replaced, and after a second loss the canvas renderer takes over", async () => {
    const page = await newPage();
    await page.goto(`${site.plain.url + START}&blit=webgl`);
    for (const next of ["webgl", "canvas"]) {
      const canvas = await page.waitForSelector("canvas[data-blit=webgl]");
      await canvas.evaluate((element) => element.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
      await canvas.waitForElementState("hidden");
      await page.waitForSelector(`canvas[data-blit=${next}]`);
      await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    }
    await expectToPlay(page);
  });

  test("play goes on when a render thread dies without a word", async () => {
    const page = await newPage();
    await page.addInitScript(() => {
      globalThis.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          globalThis.lastWorker = this;
        }
      };
    });
    await page.goto(`${site.isolated.url + START}&threads=2`);
    await reachState(page, "playing");
    await eventually(() => withPlayer(page, ({ stats }) => stats.threads)).toBe(2);
    const closed = page.workers()[0].waitForEvent("close");
    await page.evaluate(() => globalThis.lastWorker.terminate());
    await closed;
    await waitFrames(page, 30);
    await expectToPlay(page);
  });

  test("play goes on with one thread when the others cannot be downloaded", async () => {
    const page = await newPage();
    await page.context().route(/render-worker/, (route) => route.abort());
    await page.goto(`${site.isolated.url + START}&threads=2`);
    await expectToPlay(page);
    expect(await withPlayer(page, ({ stats }) => stats.threads)).toBe(1);
  });

  test("with storage blocked, settings still apply and the menu says that they will not last", async () => {
    const page = await newPage({ settings: null });
    await page.addInitScript(() => {
      Object.defineProperty(globalThis, "localStorage", {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    });
    await page.goto(site.plain.url);
    await clickButton(page, "Settings");
    await clickButton(page, /^Resolution/);
    await eventually(() => page.locator("canvas.picture").getAttribute("height")).toBe("240");
    expect(await page.getByText("settings last only until the page closes").count()).toBe(1);
  });

  test("damaged stored settings give way to the defaults", async () => {
    const page = await newPage({ settings: { resolution: -1, fieldOfView: "wide", bindings: { forward: 7 } } });
    await page.goto(site.plain.url + START);
    await expectToPlay(page);
    expect(await withPlayer(page, ({ camera }) => camera.fieldOfView)).toBeCloseTo(100, 0);
  });

  test("a window of no size, or out of sight, waits, and any shape is filled", async () => {
    const page = await newPage();
    await page.goto(site.plain.url + START);
    await reachState(page, "playing");
    const resize = (css) =>
      page.locator("#player").evaluate((element, text) => element.setAttribute("style", text), css);
    for (const css of ["width: 0; height: 0", "height: 1px", "display: none", "width: 17px; height: 333px"]) {
      await resize(css);
      await waitFrames(page);
    }
    const size = () => page.locator("canvas.picture").evaluate(({ width, height }) => [width, height]);
    await eventually(size).toEqual([16, 240]);
    for (const width of [17, 100]) {
      await resize(`position: fixed; top: 200vh; width: ${width}px; height: 333px`);
      await waitFrames(page, 10);
    }
    expect(await size()).toEqual([16, 240]);
    await resize("");
    await withPlayer(page, (player) => player.focus());
    if ((await withPlayer(page, ({ state }) => state)) === "paused") await clickButton(page, "Resume");
    await expectToPlay(page);
  });

  test("an hour in a background tab pauses the game and is not caught up with", async () => {
    const page = await newPage();
    await page.goto(site.plain.url);
    await clickButton(page, "Play");
    await reachState(page, "playing");
    await page.evaluate(() => {
      const request = requestAnimationFrame;
      globalThis.requestAnimationFrame = (callback) => request((time) => callback(time + 3_600_000));
    });
    await waitFrames(page);
    await page.evaluate(() => {
      Object.defineProperty(document, "hidden", { value: true });
      document.dispatchEvent(new Event("visibilitychange"));
    });
    await reachState(page, "paused");
    expect(await page.locator(".stats dd").first().textContent()).toMatch(/^0:\d\d$/);
    await clickButton(page, "Resume");
    await expectToPlay(page);
  });

  const packed = () => readFileSync(join(site.folder, "rooms.level.gz"));
  const newer = () => {
    const level = gunzipSync(packed());
    level.writeUInt32LE(99, 8);
    return level;
  };
  test.each([
    ["is refused", (route) => route.fulfill({ status: 503 }), /rooms.level.gz: error: the server answered 503/],
    ["breaks off", (route) => route.abort(), /the download failed/],
    ["is cut short", (route) => route.fulfill({ body: packed().subarray(0, 300) }), /damaged or cut short/],
    ["is a web page", (route) => route.fulfill({ body: "<h1>Sign in to the network</h1>" }), /not a .*level/],
    ["is of a newer version", (route) => route.fulfill({ body: newer() }), /newer/],
  ])("a level that %s gets a message, and can be tried again", async (_, answer, message) => {
    const page = await newPage();
    await page.route(/level\.gz/, answer, { times: 1 });
    await page.goto(site.plain.url);
    await reachState(page, "failed");
    expect(await page.locator(".log").textContent()).toMatch(message);
    await clickButton(page, "Try again");
    await reachState(page, "title");
  });

  test("an app that fails to download says so", async () => {
    const page = await newPage();
    await page.route(/assets\/.*\.js/, (route) => route.abort());
    await page.goto(site.plain.url);
    await eventually(() => page.locator("body").innerText()).toContain("could not be downloaded");
  });

  test.each([
    ["the list of levels", /site\.json/, () => {}, /site\.json: error: the server sent something else/],
    ["the lab", /\/lab-[\w-]{8}\.js/, (page) => clickButton(page, "Visibility lab"), /The download failed/],
    ["the compiler", /compile-worker/, (page) => dropMap(page), /The compiler could not be downloaded/],
  ])("a web page that comes in place of %s gets a message", async (_, address, act, message) => {
    const page = await newPage();
    await page.context().route(address, (route) => route.fulfill({ contentType: "text/html", body: "{ Sign in }" }));
    await page.goto(site.plain.url);
    await act(page);
    await reachState(page, "failed");
    expect(await page.locator(".log").textContent()).toMatch(message);
  });

  test("play goes on when the sounds break off at the first attempt", async () => {
    const page = await newPage();
    await page.route(/\.wav/, (route) => (route.request().resourceType() === "xhr" ? route.abort() : route.continue()));
    await page.goto(site.plain.url);
    await clickButton(page, "Play");
    await page.waitForFunction(() => globalThis.Howler._howls.every((howl) => howl.state() === "loaded"));
    await expectToPlay(page);
    expect(await withPlayer(page, ({ state }) => state)).toBe("playing");
  });

  test("a level's text is shown as text", async () => {
    const page = await newPage();
    await page.goto(site.plain.url);
    const expectText = async (selector) => {
      await eventually(() => page.locator(selector).textContent()).toContain(MARKUP);
      expect(await page.locator("img").count()).toBe(0);
    };
    await expectText(".subtitle");
    await clickButton(page, "Play");
    await expectText(".message");
    await page.keyboard.press("Escape");
    await expectText(".note");
    await clickButton(page, "Quit to title");
    await dropMap(page, `${MARKUP}.map`.replace("/", ""), "{ nonsense");
    await eventually(() => page.locator(".log").textContent()).toContain("<img src=x");
    expect(await page.locator("img").count()).toBe(0);
  });
});
