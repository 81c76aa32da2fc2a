import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cameraOf, reachState, waitFrames, withPlayer } from "../../tools/browser/player-page.ts";
import { box, entity } from "../support/maps.ts";
import { clickButton, colorAt, holdUntil } from "./support/screen.ts";
import { AHEAD, COLORS, exportedSite, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const START = "?camera=0,0,46,0,0";

describeInChrome("playing", (newPage) => {
  const site = exportedSite(
    twoRooms({
      entities: [
        entity("weapon_scatter_lamp", { origin: [-128, 128, 24] }),
        entity("trigger_hurt", { dmg: 1000 }, [box([-256, 192, 0], [-192, 256, 96], "trigger")]),
        entity("trigger_changelevel", { map: "next" }, [box([-256, -256, 0], [-192, -192, 96], "trigger")]),
      ],
    }),
  );

  test.each([
    ["webgl", "isolated", 2],
    ["webgl", "plain", 1],
    ["canvas", "isolated", 2],
    ["canvas", "plain", 1],
  ])("through %s on the %s host, the picture follows the player in the right colours", async (blit, host, threads) => {
    const page = await newPage();
    await page.goto(`${site[host].url}?blit=${blit}&threads=2`);
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.yellow);
    expect(await page.locator("canvas.picture").getAttribute("data-blit")).toBe(blit);
    await eventually(() => withPlayer(page, ({ stats }) => stats.threads)).toBe(threads);

    await holdUntil(page, "w", () => eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(400));
    expect(await colorAt(page, ...AHEAD)).toEqual(COLORS.red);
  });

  test("where WebGL is emulated, the canvas renderer is chosen", async () => {
    const page = await newPage();
    await page.goto(site.plain.url);
    expect(await page.locator("canvas.picture").getAttribute("data-blit")).toBe("canvas");
  });

  test("sound starts with the first gesture, and a door that opens is heard from its side", async () => {
    const page = await newPage();
    await page.addInitScript(() => {
      const { start } = AudioBufferSourceNode.prototype;
      const { connect } = AudioNode.prototype;
      globalThis.heard = [];
      AudioNode.prototype.connect = function (next) {
        this.next = next;
        return connect.call(this, next);
      };
      AudioBufferSourceNode.prototype.start = function (...args) {
        globalThis.heard.push(this);
        start.apply(this, args);
      };
    });
    // Facing +Y, with the door to the right.
    await page.goto(`${site.plain.url}?camera=0,0,46,0,90`);
    await reachState(page, "playing");
    expect(await page.evaluate(() => globalThis.Howler.ctx)).toBeNull();
    await page.keyboard.press("z");
    await page.waitForFunction(() => globalThis.Howler._howls.every((howl) => howl.state() === "loaded"));

    const wave = readFileSync("assets/sounds/door_start.wav");
    const seconds = wave.readUInt32LE(40) / wave.readUInt32LE(28);
    const doorSound = () =>
      page.evaluate((duration) => {
        const sound = { pan: 0, gain: 1, audible: false };
        let node = globalThis.heard.findLast(({ buffer }) => Math.abs(buffer.duration - duration) < 1e-4);
        for (; node; node = node.next) {
          if (node instanceof StereoPannerNode) sound.pan = node.pan.value;
          if (node instanceof GainNode) sound.gain *= node.gain.value;
          sound.audible = node instanceof AudioDestinationNode && node.context.state === "running" && sound.gain > 0.05;
        }
        return { audible: sound.audible, onTheRight: sound.pan > 0.3 };
      }, seconds);
    expect((await doorSound()).audible).toBe(false);
    await holdUntil(page, "d", () => eventually(doorSound).toEqual({ audible: true, onTheRight: true }));
  });

  test("the game runs with no audio at all", async () => {
    const page = await newPage();
    await page.addInitScript(() => {
      for (const name of ["AudioContext", "webkitAudioContext", "Audio"]) Reflect.deleteProperty(globalThis, name);
    });
    await page.goto(site.plain.url + START);
    await reachState(page, "playing");
    await holdUntil(page, "w", () => eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(400));
  });

  test("the mouse is captured and turns the view; losing it pauses and lets go of the keys", async () => {
    const page = await newPage({ settings: { invert: true } });
    await page.goto(site.plain.url);
    await clickButton(page, "Play");
    await page.waitForSelector(".halfspace.locked");
    await page
      .locator(".halfspace")
      .evaluate((root) => root.dispatchEvent(new MouseEvent("mousemove", { movementX: -500, movementY: 50 })));
    await eventually(async () => (await cameraOf(page)).slice(3).map(Math.round)).toEqual([-6, 60]);

    await page.keyboard.down("ArrowLeft");
    await page.evaluate(() => document.exitPointerLock());
    await reachState(page, "paused");
    const yaw = (await cameraOf(page))[4];
    await page.keyboard.press("Enter");
    await reachState(page, "playing");
    await waitFrames(page, 10);
    expect((await cameraOf(page))[4]).toBeCloseTo(yaw);

    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await reachState(page, "paused");
  });

  test("settings and key bindings are changed from the keyboard alone, and remembered", async () => {
    const page = await newPage();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.goto(`${site.plain.url}?hud=full`);
    await reachState(page, "title");
    await press("ArrowDown", "ArrowDown", "Enter");
    await press("ArrowRight", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowLeft");
    await press(...Array(6).fill("ArrowDown"), "Enter", "Enter", "i");
    await page.getByRole("button", { name: "Forward I" }).waitFor();
    await press("Escape", "Escape");
    await page.getByRole("dialog", { name: "Title" }).waitFor();

    const stored = JSON.parse(await page.evaluate(() => localStorage["halfspace.settings"]));
    expect(Object.keys(stored).sort()).toEqual(["bindings", "brightness", "fieldOfView", "resolution", "version"]);
    await page.reload();
    await reachState(page, "title");
    await press("Enter");
    await holdUntil(page, "i", () => eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(20));
    expect(await withPlayer(page, ({ camera }) => camera.fieldOfView)).toBeCloseTo(80);
    expect(await page.locator("canvas.picture").getAttribute("height")).toBe("360");
  });

  test("a command may be on a modifier key, and the browser's shortcuts are left to it", async () => {
    const page = await newPage({ settings: { bindings: { fly: ["ControlLeft"] } } });
    await page.goto(site.plain.url + START);
    await reachState(page, "playing");
    await page.keyboard.press("ControlLeft+h");
    expect(await page.locator(".toast").textContent()).toBe("Flying");
    expect(await page.locator(".hud .panel").count()).toBe(1);
  });

  test("a gamepad starts the game, walks, turns and pauses", async () => {
    const page = await newPage();
    await page.goto(site.plain.url);
    await reachState(page, "title");
    const hold = (axes, button = -1) =>
      page.evaluate(
        (pad) => {
          navigator.getGamepads = () => [null, pad];
          dispatchEvent(new Event("gamepadconnected"));
        },
        { mapping: "standard", axes, buttons: Array.from({ length: 17 }, (_, i) => ({ pressed: i === button })) },
      );
    await hold([0, 0, 0, 0], 0);
    await reachState(page, "playing");
    await hold([0.1, -1, 0, 0]);
    await eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(50);
    expect((await cameraOf(page))[1]).toBeCloseTo(0);
    await hold([0, 0, 0, 1]);
    await eventually(async () => (await cameraOf(page))[3]).toBeGreaterThan(45);
    await hold([0, 0, 0, 0], 9);
    await reachState(page, "paused");
  });

  test("the number keys choose a weapon, except while the full HUD lists them as its switches", async () => {
    const page = await newPage();
    await page.goto(site.plain.url);
    await reachState(page, "title");
    await withPlayer(page, (player) => player.play({ origin: [-128, 128, 46], pitch: 0, yaw: 0 }));
    await eventually(() => withPlayer(page, ({ world }) => world.player.count("prisms"))).toBe(8);
    const gauges = () => page.locator(".gauge:visible").allTextContents();
    for (const [key, shown] of [
      ["1", ["100"]],
      ["2", ["100", "8"]],
      ["q", ["100", "7"]],
      ["r", ["100"]],
    ]) {
      await page.keyboard.press(key);
      await eventually(gauges).toEqual(shown);
    }
    for (const key of "h2") await page.keyboard.press(key);
    expect(await page.locator(".toast b").textContent()).toBe("Frustum culling off");
    expect(await gauges()).toEqual(["100"]);
  });

  test("two thumbs walk and look", async () => {
    const page = await newPage({ hasTouch: true, isMobile: true });
    await page.goto(site.plain.url);
    await page.getByRole("button", { name: "Play" }).tap();
    await reachState(page, "playing");
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    await touch("touchStart", [150, 250], [400, 150]);
    await touch("touchMove", [150, 190], [400, 200]);
    await eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(50);
    expect((await cameraOf(page))[3]).toBeCloseTo(15, 0);
    await touch("touchEnd");
    await page.getByRole("button", { name: "Menu" }).tap();
    await reachState(page, "paused");
  });

  test.each([
    ["You have fallen", [-224, 224], "Try again"],
    ["Level complete", [-224, -224], "Play again"],
  ])("the game ends with %s, and starts afresh", async (words, place, again) => {
    const page = await newPage();
    await page.goto(site.plain.url);
    await reachState(page, "title");
    await withPlayer(page, (player, [x, y]) => player.play({ origin: [x, y, 46], pitch: 0, yaw: 0 }), place);
    await page.getByRole("heading", { name: words }).waitFor();
    await clickButton(page, again);
    await eventually(() => page.locator(".gauge.health").textContent()).toBe("100");
    await eventually(async () => (await cameraOf(page)).slice(0, 2)).toEqual([0, 0]);
  });
});
