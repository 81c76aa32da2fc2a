import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MAP_COLORS } from "../../src/app/hud/colors.ts";
import { decodePng } from "../../src/formats/image/png.ts";
import { reachState, waitFrames, withPlayer } from "../../tools/browser/player-page.ts";
import { clickButton, colorAt } from "./support/screen.ts";
import { AHEAD, COLORS, exportedSite } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

describeInChrome("the HUD", (newPage) => {
  const site = exportedSite();
  const open = async (query, options) => {
    const page = await newPage(options);
    await page.goto(`${site.plain.url}?${query}`);
    await reachState(page, "playing");
    return page;
  };
  const counter = (page, label) =>
    page
      .locator(".counter", { has: page.getByText(label, { exact: true }) })
      .locator("b")
      .textContent();
  const download = async (page, act) => {
    const [file] = await Promise.all([page.waitForEvent("download"), act()]);
    return readFileSync(await file.path());
  };

  test("one key cycles compact, full and off, and the numbers are the renderer's", async () => {
    const page = await open("camera=0,0,46,0,0");
    await waitFrames(page);
    const stats = await withPlayer(page, (player) => ({ ...player.stats }));
    expect(stats.cellsVisited).toBeLessThan(stats.cells);
    await eventually(() => counter(page, "Cells")).toBe(`${stats.cellsVisited} / ${stats.cells}`);
    await page.keyboard.press("h");
    await eventually(() => counter(page, "Faces")).toBe(String(stats.faces));
    const funnel = ["− by portals", "− by the frustum", "− as back faces", "− as covered", "= drawn"];
    const counts = await Promise.all(funnel.map(async (label) => Number(await counter(page, label))));
    expect(counts.reduce((sum, count) => sum + count)).toBe(stats.faces);
    expect(counts[4]).toBe(stats.facesDrawn);
    await page.keyboard.press("h");
    expect(await page.locator(".hud .panel").count()).toBe(0);
  });

  test.each([
    [1280, 720],
    [3840, 2160],
  ])("at %d by %d the full HUD is legible, fits and covers under a fifth of the view", async (width, height) => {
    const page = await open("camera=0,0,46,0,0&hud=full&portal-textures", { viewport: { width, height } });
    await eventually(() => counter(page, "Overdraw")).toBe("1.00");
    const panels = await page
      .locator(".hud .panel")
      .evaluateAll((all) => all.map((panel) => panel.getBoundingClientRect().toJSON()));
    expect(panels.reduce((sum, box) => sum + box.width * box.height, 0) / (width * height)).toBeLessThan(0.2);
    for (const box of panels) expect(box.bottom).toBeLessThan(0.88 * height);
    const rows = await page.locator(".hud .section .counter:visible").evaluateAll((all) =>
      all.map((row) => ({
        size: Number.parseFloat(getComputedStyle(row).fontSize),
        spill: row.scrollWidth - row.clientWidth,
      })),
    );
    expect(Math.min(...rows.map(({ size }) => size))).toBeGreaterThanOrEqual(Math.max(11, height / 80));
    expect(Math.max(...rows.map(({ spill }) => spill))).toBe(0);
  });

  test("each counter explains itself to the focus, the mouse and a finger", async () => {
    const page = await open("camera=0,0,46,0,0&hud=full", { viewport: { width: 1000, height: 640 }, hasTouch: true });
    const said = () => page.getByRole("tooltip", { includeHidden: true }).textContent();
    const row = (label) => page.locator(".counter", { hasText: label });
    expect(await page.locator(".hud .counter:not([aria-description*=' '])").count()).toBe(0);
    await row("Overdraw").dispatchEvent("pointerup", { pointerType: "touch" });
    expect(await said()).toContain("each pixel was shaded");

    await page.keyboard.press("Tab");
    expect(await said()).toContain("Frames shown in the last second");
    await page.keyboard.press("ArrowDown");
    expect(await said()).toContain("The mean time");
    await row("Cache hits").hover();
    expect(await said()).toContain("surface cache");
    await page.keyboard.press("Escape");
    expect([await said(), await withPlayer(page, ({ state }) => state)]).toEqual(["", "playing"]);
  });

  test("the map lights what is in view, and shows the room behind a shut door as culled", async () => {
    const page = await open("camera=0,0,46,0,0&hud=full", { viewport: { width: 1280, height: 720 } });
    const mapColor = (x, y) =>
      page.locator("canvas.map").evaluate(
        (map, [east, north]) => {
          const [red, green, blue] = map
            .getContext("2d")
            .getImageData(map.width * (0.5 + east / 2048), map.height * (0.5 - north / 2048), 1, 1).data;
          return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
        },
        [x, y],
      );
    await eventually(() => mapColor(180, 60)).toBe(MAP_COLORS.seen);
    expect(await mapColor(-150, 100)).toBe(MAP_COLORS.reached);
    expect(await mapColor(500, 0)).toBe(MAP_COLORS.unreached);
    expect(await mapColor(0, 600)).toBe(MAP_COLORS.solid);
  });

  test("each switch changes the counters and not the screenshot", async () => {
    const page = await open("camera=0,100,46,0,340&fly", { settings: { reducedMotion: true } });
    const screenshot = async () => {
      await waitFrames(page);
      return decodePng(await download(page, () => page.keyboard.press("p")), "screenshot");
    };
    const picture = await screenshot();
    expect([picture.width, picture.height]).toEqual([427, 240]);
    expect([...picture.rgba.subarray(4 * (427 * 110 + 213)).subarray(0, 3)]).toEqual(COLORS.yellow);
    for (const [key, removed] of [
      ["3", "facesRemovedByPortals"],
      ["2", "facesRemovedByFrustum"],
      ["1", "facesRemovedAsBackFaces"],
    ]) {
      expect(await withPlayer(page, ({ stats }, name) => stats[name], removed)).toBeGreaterThan(0);
      await page.keyboard.press(key);
      expect(Buffer.compare((await screenshot()).rgba, picture.rgba)).toBe(0);
      expect(await withPlayer(page, ({ stats }, name) => stats[name], removed)).toBe(0);
    }
  });

  test("behind a frozen culling camera nothing is drawn, and a link brings all of that back", async () => {
    const page = await open("camera=0,0,46,0,180&frozen=0,0,46,0,0&fly&hud=off");
    await waitFrames(page);
    expect(await colorAt(page, ...AHEAD)).not.toEqual(COLORS.blue);
    await page.keyboard.press("g");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.blue);

    for (const key of ["g", "o", "4", "h", "l"]) await page.keyboard.press(key);
    await eventually(() => Object.fromEntries(new URL(page.url()).searchParams)).toEqual({
      camera: "0,0,46,0,180",
      frozen: "0,0,46,0,180",
      fly: "1",
      hud: "compact",
      overlay: "windows",
      off: "coverage",
    });
  });

  test("the tour's figures are offered as JSON and as CSV", async () => {
    const page = await open("camera=0,0,46,0,0&hud=off", { viewport: { width: 320, height: 320 } });
    await page.evaluate(() => {
      // A thousand frames at the screen's pace would take seventeen seconds.
      globalThis.requestAnimationFrame = (callback) => setTimeout(() => callback(performance.now()));
    });
    await page.keyboard.press("t");
    await page.getByRole("dialog", { name: "Tour" }).waitFor({ timeout: 90_000 });
    const report = JSON.parse(String(await download(page, () => clickButton(page, "Save JSON"))));
    const [names, ...rows] = String(await download(page, () => clickButton(page, "Save CSV")))
      .trim()
      .split("\r\n")
      .map((line) => line.split(","));
    const column = (name) => rows.map((row) => Number(row[names.indexOf(name)]));
    expect(rows).toHaveLength(1024);
    expect(column("yaw").slice(0, 3)).toEqual([0, 5.625, 11.25]);
    expect(column("facesDrawn")).toEqual(report.frames.map((frame) => frame.facesDrawn));
    expect(report.fps / (1_024_000 / column("frameMs").reduce((sum, ms) => sum + ms))).toBeCloseTo(1, 1);
  });
});
