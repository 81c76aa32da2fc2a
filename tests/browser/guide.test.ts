import { expect, test } from "vitest";
import { cameraOf, reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { entity } from "../support/maps.ts";
import { clickButton, holdUntil } from "./support/screen.ts";
import { exportedSite, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const stop = (targetname, x, keys) =>
  entity("info_guide_stop", { targetname, origin: [x, 0, 50], title: targetname, text: "<b>Words</b>", ...keys });
const STOPS = [
  stop("door", 0, { show: "door", switch: "doors", figures: "cells", text_off: "Off." }),
  stop("tree", 16, { show: "tree" }),
  stop("frozen", 400, { show: "frozen", switch: "freeze", orbit: "80 0 900" }),
];

describeInChrome("the guided tour", (newPage) => {
  const site = exportedSite(twoRooms({ entities: STOPS }));
  const linked = (page) => new URL(page.url()).searchParams.get("stop");

  test("is led by keys and a gamepad, and leaves a paused game as it was", async () => {
    const page = await newPage();
    await page.goto(`${site.plain.url}?camera=-99,50,46,0,30`);
    await reachState(page, "playing");
    await page.keyboard.press("Escape");
    const place = await cameraOf(page);
    await clickButton(page, "Guided tour");
    await eventually(() => page.locator(".card .text").innerHTML()).toBe("<p>&lt;b&gt;Words&lt;/b&gt;</p>");
    await holdUntil(page, "a", () => eventually(async () => (await cameraOf(page))[4]).toBeGreaterThan(1));

    const hold = (button, axes = [0, 0, 0, 0]) =>
      page.evaluate(
        (pad) => {
          navigator.getGamepads = () => [pad];
          dispatchEvent(new Event("gamepadconnected"));
        },
        { mapping: "standard", axes, buttons: Array.from({ length: 17 }, (_, i) => ({ pressed: i === button })) },
      );
    await hold(-1, [0, 0, 0, 1]);
    await eventually(async () => (await cameraOf(page))[3]).toBeGreaterThan(1);
    await hold(0);
    await eventually(() => linked(page)).toBe("tree");
    await eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(0);
    expect((await cameraOf(page))[0]).toBeLessThan(16);
    await hold(1);
    await reachState(page, "paused");
    expect([await cameraOf(page), linked(page)]).toEqual([place, null]);
  });

  test("opens at a link, and on a phone with reduced motion moves only when it is tapped", async () => {
    const options = { viewport: { width: 360, height: 640 }, hasTouch: true, settings: { reducedMotion: true } };
    const page = await newPage(options);
    const tap = (name) => page.getByRole("button", { name }).tap();
    const cells = () => withPlayer(page, ({ stats }) => stats.cellsVisited);
    await page.goto(`${site.plain.url}?stop=door`);
    await page.getByText("The door is open").waitFor();
    const open = await cells();
    await tap("Step");
    await eventually(() => page.locator(".figures .on").textContent().then(Number)).toBeLessThan(open);
    const sentence = `Cells visited: ${await cells()} on, ${open} off.`;
    await page.getByRole("switch", { name: "Doors close portals" }).tap();
    await eventually(() => page.locator(".card [role=status]").textContent()).toBe(sentence);
    expect(await page.locator(".card .text").textContent()).toBe("Off.");

    await tap("Next");
    await tap("Next");
    await eventually(async () => (await cameraOf(page))[2]).toBeCloseTo(50 + 900 * Math.sin((80 * Math.PI) / 180));
    await tap("Finish");
    await page.getByRole("button", { name: "Guided tour" }).waitFor();
  });
});
