import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { seal } from "../../src/game/save/envelope.ts";
import { reachState } from "../../tools/browser/player-page.ts";
import { goTo, ownSite, PLACES, SECONDS, standing } from "./support/own-site.ts";
import { clickButton } from "./support/screen.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const buttons = (page) => page.locator(".menu button").allTextContents();
const eventNames = (page) => page.evaluate(() => globalThis.events.map(([name]) => name));
const expectGame = (page, expected) => eventually(() => standing(page)).toMatchObject(expected);

/** The volume of each sound that is playing, by its length in seconds. */
const playing = (page) =>
  page.evaluate(() => {
    const sounds = globalThis.Howler._howls.flatMap((howl) =>
      howl._sounds.filter((sound) => !sound._paused).map(({ _volume }) => [howl.duration().toFixed(1) * 1, _volume]),
    );
    return Object.fromEntries(sounds);
  });

/** The stored saves by slot, after writing any that are given. */
const stored = (page, writes = {}) =>
  page.evaluate(async (texts) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open("halfspace"))).transaction("saves", "readwrite").objectStore("saves");
    for (const [slot, text] of Object.entries(texts)) store.put(text, ["bells", slot]);
    const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    return Object.fromEntries(keys.map(([, slot], at) => [slot.replace(/ .*/, ""), values[at]]));
  }, writes);

async function importFile(page, text) {
  await clickButton(page, "Saved games");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), clickButton(page, "Import from a file")]);
  await chooser.setFiles({ name: "mine.save", mimeType: "text/plain", buffer: Buffer.from(text) });
}

describeInChrome("a game of one's own", (newPage) => {
  const site = ownSite();
  const play = async (page, variant = "") => {
    await clickButton(await site.open(page, variant), "Play");
    await reachState(page, "playing");
    return page;
  };

  test("has its own title, none of the study tools, and a small first download", async () => {
    site.host.requested.length = 0;
    const page = await site.open(await newPage());
    expect(await page.locator("h1").textContent()).toBe("The Bell Tower");
    expect(await buttons(page)).toEqual(["Play", "Settings", "Saved games", "Full screen"]);
    expect(await page.locator(".controls").textContent()).toBe("WASDMoveFRingMouseLookF6F9Save, loadSpaceJumpEscMenu");
    expect(await page.locator("body").ariaSnapshot()).not.toMatch(/halfspace/i);
    await clickButton(page, "Play");
    for (const key of "hot") await page.keyboard.press(key);
    await page.waitForFunction(() => globalThis.Howler._howls.every((howl) => howl.state() === "loaded"));
    expect(await page.locator(".hud, .toast b, .crosshair:visible").count()).toBe(0);

    const names = [...new Set(site.host.requested)];
    const read = (name) => readFileSync(join(site.folder, name));
    const code = names
      .filter((name) => name.endsWith(".js"))
      .map(read)
      .join();
    for (const word of ["Warnock", "ms p99", "monster_sentinel", "arc_caster"]) expect(code).not.toContain(word);
    expect(names.filter((name) => /sentinel|wisp|wind|scatter/.test(name))).toEqual([]);
    expect(names.reduce((sum, name) => sum + gzipSync(read(name)).length, 0)).toBeLessThan(1_000_000);
  });

  test("goes from level to level with what was gathered, and back to a checkpoint after a death", async () => {
    const page = await play(await newPage());
    await page.keyboard.press("f");
    await goTo(page, PLACES.coin);
    await eventually(() => page.locator(".gauge:visible").allTextContents()).toEqual(["100", "coins1", "Rings1"]);
    await goTo(page, PLACES.exit);
    await clickButton(page, "Next level");
    await expectGame(page, { level: "loft", state: "playing", coins: 1, rings: 1, at: [0, 0] });

    await goTo(page, PLACES.coin);
    await expectGame(page, { coins: 2 });
    await goTo(page, PLACES.checkpoint);
    await eventually(() => eventNames(page)).toContain("checkpoint");
    await goTo(page, PLACES.pit);
    await clickButton(page, "Try again");
    await expectGame(page, { state: "playing", coins: 2, health: 100, at: PLACES.checkpoint });
    await page.keyboard.press("Escape");
    await clickButton(page, "Resume");
    expect(await eventNames(page)).toEqual("start rang exit start checkpoint hurt death start pause resume".split(" "));

    await site.open(page);
    await clickButton(page, "Continue");
    await expectGame(page, { level: "loft", state: "playing", coins: 2, rings: 1, at: PLACES.checkpoint });
    await page.keyboard.press("Escape");
    await clickButton(page, "Restart");
    await expectGame(page, { level: "loft", state: "playing", coins: 1, rings: 1, at: [0, 0] });
    await goTo(page, PLACES.exit);
    await clickButton(page, "Play again");
    await expectGame(page, { level: "yard", state: "playing", coins: 0, rings: 0 });
  });

  test("with no shell plays at once, and goes straight on after a pause, a death and an exit", async () => {
    const page = await site.open(await newPage(), "bare", "playing");
    expect(await page.locator(".gauge").count()).toBe(0);
    await page.evaluate(() => globalThis.player.pause());
    await page.mouse.click(20, 20);
    await goTo(page, PLACES.pit);
    await eventually(() => eventNames(page)).toEqual(["start", "pause", "resume", "hurt", "death", "start"]);
    await goTo(page, PLACES.exit);
    await expectGame(page, { level: "loft", state: "playing" });
    expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
  });

  test("has its action on a key that can be changed, on the gamepad and on a touch button", async () => {
    const page = await site.open(await newPage({ hasTouch: true, isMobile: true }), "gallery");
    await page.getByRole("img", { name: "The Bell Tower" }).waitFor();
    for (const name of ["Settings", "Key bindings"]) await clickButton(page, name);
    const rows = await buttons(page);
    expect([rows.includes("RingF"), rows.includes("FlyE"), rows.some((row) => /Fire|HUD/.test(row))]).toEqual([
      true,
      true,
      false,
    ]);
    await clickButton(page, "Ring F");
    await page.keyboard.press("g");
    await site.open(page, "gallery");
    await page.getByRole("button", { name: "Play" }).tap();
    await page.keyboard.press("g");
    await expectGame(page, { rings: 1 });

    expect(await page.locator(".touch-button:visible").allTextContents()).toEqual(["Jump", "Ring", "Menu"]);
    expect(await page.locator(".status > :visible").allTextContents()).toEqual(["A door, <b>in yellow</b>"]);
    await page.getByText("Ring", { exact: true }).tap();
    await expectGame(page, { rings: 2 });
    await page.evaluate(() => {
      navigator.getGamepads = () => [{ mapping: "standard", axes: [0, 0, 0, 0], buttons: [{ pressed: true }] }];
    });
    await expectGame(page, { rings: 3 });
    expect(await page.evaluate(() => globalThis.player.player.entity.ground !== null)).toBe(true);
  });

  test("plays its sounds and music, which follow the pause and the volume", async () => {
    const page = await play(await newPage({ settings: { volume: 0.5, music: 0.5 } }));
    await page.keyboard.press("f");
    await eventually(() => playing(page)).toMatchObject({ [SECONDS.theme]: 0.25, [SECONDS.bell]: 0.5 });
    await page.keyboard.press("Escape");
    await eventually(() => playing(page)).toEqual({});
    await clickButton(page, "Settings");
    await page.getByRole("slider", { name: "Volume" }).fill("1");
    for (const name of ["Back", "Resume"]) await clickButton(page, name);
    await eventually(() => playing(page)).toMatchObject({ [SECONDS.theme]: 0.5, [SECONDS.bell]: 1 });

    const sound = (name) => page.evaluate((own) => globalThis.player.world.sound(own), name);
    for (const [name, seconds] of Object.entries({ jump: SECONDS.jump, Chime: 2, gong: 5 })) {
      await sound(name);
      await eventually(() => playing(page)).toHaveProperty([seconds]);
    }
    await page.evaluate(() => globalThis.player.world.playMusic("music/storm.mp3"));
    await eventually(() => playing(page)).toHaveProperty([7]);
    expect(await playing(page)).not.toHaveProperty([SECONDS.theme]);
    await sound("thunder");
    await sound("thunder");
    await eventually(() => page.getByRole("alert").allTextContents()).toEqual([
      expect.stringMatching(/^There is no sound "thunder"[^\n]*$/),
    ]);

    await goTo(page, PLACES.exit);
    await clickButton(page, "Next level");
    await eventually(() => playing(page)).toEqual({ [SECONDS.loft]: 0.5 });
    expect(await page.evaluate(() => globalThis.refused)).toEqual([]);
  });

  test("shows an exception over the game, which goes on, and takes new code and levels in place", async () => {
    const page = await play(await newPage(), "faulty");
    await eventually(() => page.getByRole("alert").allTextContents()).toEqual([
      expect.stringMatching(/^game\.ts:7: .*'value'\)$/),
    ]);
    const ticks = () =>
      page.evaluate(() => globalThis.player.world.entities.find(({ state }) => "ticks" in state).state.ticks);
    await eventually(ticks).toBeGreaterThan(30);
    await page.keyboard.press("f");
    await goTo(page, [50, 60]);
    await expectGame(page, { rings: 1 });

    await page.evaluate(() => globalThis.player.update({ game: globalThis.VARIANTS.usual }));
    await expectGame(page, { state: "playing", rings: 1, at: [50, 60] });
    expect(await page.getByRole("alert").count()).toBe(0);
    await page.evaluate(() => globalThis.player.update({ levels: { yard: "two.level", loft: "two.level" } }));
    await eventually(() => page.evaluate(() => globalThis.player.world.worldspawn.keys.message)).toBe("The loft");
    await expectGame(page, { level: "yard", state: "playing", rings: 1, at: [50, 60] });
    const slip = page.evaluate(() =>
      globalThis.mountGame(document.body, { game: globalThis.VARIANTS.usual, levels: { yard: "" } }),
    );
    await expect(slip).rejects.toThrow('options.levels has no level "loft"');
  });

  describe("its saves", () => {
    const quickSave = async (page, words = "Saved") => {
      await page.keyboard.press("F6");
      await page.locator(".toast", { hasText: words }).waitFor();
    };

    test("are made and loaded by the quick keys, and go through a file to another browser", async () => {
      const page = await play(await newPage());
      await goTo(page, PLACES.coin);
      await expectGame(page, { coins: 1 });
      await quickSave(page);
      await goTo(page, [0, 0]);
      await page.keyboard.press("F9");
      await expectGame(page, { coins: 1, at: PLACES.coin });
      await page.keyboard.press("Escape");
      for (const name of ["Saved games", /^Quick save The yard/]) await clickButton(page, name);
      const [download] = await Promise.all([page.waitForEvent("download"), clickButton(page, "Export to a file")]);
      expect(download.suggestedFilename()).toMatch(/^bells-\w+\.save$/);

      const other = await site.open(await newPage());
      await importFile(other, readFileSync(await download.path()));
      await expectGame(other, { state: "playing", coins: 1, at: PLACES.coin });
      for (const name of ["Delete", "Delete it"]) await clickButton(page, name);
      await eventually(() => stored(page)).toEqual({});
    });

    // Made once, in the loft. Never make it again; the maps of own-site.ts must stay as they are.
    const FIXTURE = new URL("fixtures/stored-1.save", import.meta.url);

    test("of version 1 go on from where they were", async () => {
      const page = await site.open(await newPage());
      await stored(page, { checkpoint: readFileSync(FIXTURE, "utf8") });
      await clickButton(await site.open(page), "Continue");
      await expectGame(page, { level: "loft", coins: 2, rings: 1, at: PLACES.checkpoint });
      await page.keyboard.press("Escape");
      await clickButton(page, "Restart");
      await expectGame(page, { level: "loft", coins: 1, at: [0, 0] });
    });

    test("are refused and kept if they are damaged, newer or foreign, and the game in progress goes on", async () => {
      const text = readFileSync(FIXTURE, "utf8");
      const { format: _format, version: _version, checksum: _checksum, ...contents } = JSON.parse(text);
      const newer = text.replace('"version":1', '"version":2');
      const page = await site.open(await newPage());
      await stored(page, { quick: newer });
      await clickButton(await site.open(page), "Continue");
      expect(await page.getByRole("alert").textContent()).toContain("newer than this game reads");
      for (const name of ["Back", "Play"]) await clickButton(page, name);
      await goTo(page, PLACES.coin);
      await expectGame(page, { coins: 1 });
      await quickSave(page);
      expect((await stored(page)).kept).toBe(newer);

      await page.keyboard.press("Escape");
      for (const [bad, words] of [
        [text.slice(0, 500), "mine.save: error: the save is damaged"],
        [seal({ ...contents, game: "chess" }), 'another game, "chess"'],
        [seal({ ...contents, level: { title: "The loft", fingerprint: "0" } }), "another version of this level"],
      ]) {
        await importFile(page, bad);
        await eventually(() => page.getByRole("alert").textContent()).toContain(words);
        await expectGame(page, { level: "yard", coins: 1 });
        await clickButton(page, words.includes("version") ? "Begin its level again" : "Back");
      }
      await expectGame(page, { level: "loft", state: "playing", coins: 1, rings: 1, at: [0, 0] });
    });

    test("that do not fit say so, and cost no earlier one", async () => {
      const page = await play(await newPage());
      await quickSave(page);
      const before = await stored(page);
      await page.evaluate(() => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException("", "QuotaExceededError");
        };
      });
      await goTo(page, PLACES.coin);
      await quickSave(page, "storage is full");
      expect([Object.keys(before), await stored(page)]).toEqual([["quick"], before]);
    });

    test("last until the page closes where storage is blocked", async () => {
      const page = await newPage();
      await page.addInitScript(() => {
        IDBFactory.prototype.open = () => {
          throw new DOMException("", "SecurityError");
        };
      });
      await goTo(await play(page), [50, 60]);
      await quickSave(page, "blocks storage");
      await goTo(page, [0, 0]);
      await page.keyboard.press("F9");
      await expectGame(page, { at: [50, 60] });
    });
  });
});
