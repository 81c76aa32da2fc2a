import { expect, test } from "vitest";
import { reachState, waitFrames } from "../../tools/browser/player-page.ts";
import { entity } from "../support/maps.ts";
import { exportedSite, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const SCREENS = [
  [390, 844],
  [844, 390],
  [320, 568],
  [667, 375],
];
const GOAL = "Find the silver key in the crypt, open the gate of the tower, and ring the bell at the top of it.";

/** The names of each two visible elements that overlap. The goal may cover the HUD for the seconds that it shows. */
function overlaps(page) {
  return page.evaluate(() => {
    const boxes = [...document.querySelectorAll(".touch > *, .gauges, .hud .panel, .toast")]
      .map((element) => ({ name: element.className, box: element.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 0);
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const pairs = boxes.flatMap((a, i) =>
      boxes.slice(i + 1).flatMap((b) => (meet(a.box, b.box) ? [`${a.name} and ${b.name}`] : [])),
    );
    return { count: boxes.length, pairs: pairs.filter((pair) => !/panel.*toast/.test(pair)) };
  });
}

describeInChrome("on a phone", (newPage) => {
  const armor = entity("item_armor1", { origin: "0 0 0" });
  const site = exportedSite(twoRooms({ keys: { _goal: GOAL }, entities: [armor] }));
  const open = async ([width, height], query) => {
    const page = await newPage({ hasTouch: true, isMobile: true, viewport: { width, height } });
    await page.goto(`${site.plain.url}?${query}`);
    return page;
  };

  test.each([
    ["compact", 8],
    ["full", 9],
  ])("nothing covers the controls or the health, with the %s HUD", async (hud, count) => {
    const page = await open(SCREENS[0], `hud=${hud}`);
    await page.getByRole("button", { name: "Play" }).tap();
    await reachState(page, "playing");
    await page.locator(".gauge[data-item=armor]").waitFor();
    for (const [width, height] of SCREENS) {
      await page.setViewportSize({ width, height });
      await waitFrames(page);
      // The goal goes by itself, sooner than a busy machine may get here.
      await page.locator(".toast").evaluate((toast, text) => toast.replaceChildren(text, text), GOAL);
      expect({ width, ...(await overlaps(page)) }).toEqual({ width, count, pairs: [] });
    }
  });

  test("the lab keeps its selected tab in sight, and has buttons in place of keys", async () => {
    const page = await open(SCREENS[1], "lab=art-gallery");
    const isTabInSight = () =>
      page.locator("nav [aria-current]").evaluate((tab) => {
        const [inner, outer] = [tab, tab.parentElement].map((element) => element.getBoundingClientRect());
        return inner.left >= outer.left - 1 && inner.right <= outer.right + 1;
      });
    await eventually(isTabInSight).toBe(true);
    await page.setViewportSize({ width: 390, height: 844 });
    await eventually(isTabInSight).toBe(true);
    expect(await page.locator(".lab main").innerText()).not.toMatch(/keys/i);

    await page.getByRole("button", { name: "Algorithms" }).tap();
    await eventually(() => page.locator(".compare .hint").innerText()).toBe("Drag a picture to turn the scene.");
    await eventually(() => page.url()).toContain("camera_");
    const before = page.url();
    await page.getByRole("button", { name: "Forward", exact: true }).tap();
    await eventually(() => page.url()).not.toBe(before);
  });
});
