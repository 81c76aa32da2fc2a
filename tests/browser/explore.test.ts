import { expect, test } from "vitest";
import { cameraOf, reachState, waitFrames, withPlayer } from "../../tools/browser/player-page.ts";
import { box, entity } from "../support/maps.ts";
import { clickButton, holdUntil } from "./support/screen.ts";
import { exportedSite, twoRooms } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

describeInChrome("exploring", (newPage) => {
  // The way ahead leads through a deadly trigger, and then a door that needs a key which the level does not have.
  const deadly = entity("trigger_hurt", { dmg: 1000 }, [box([64, -256, 0], [128, 256, 192], "trigger")]);
  const locked = entity("func_door", { angle: -1, spawnflags: 8 }, [box([400, -256, 0], [416, 256, 192], "blue")]);
  const site = exportedSite(twoRooms({ entities: [deadly, locked] }));
  const open = async (query = "", options = {}) => {
    const page = await newPage(options);
    await page.goto(site.plain.url + query);
    return page;
  };
  const walkToTheEnd = async (page) => {
    await reachState(page, "playing");
    await holdUntil(page, "w", () => eventually(async () => (await cameraOf(page))[0]).toBeGreaterThan(600));
    expect((await cameraOf(page))[2]).toBeCloseTo(46, -1);
    expect(await withPlayer(page, ({ state }) => state)).toBe("playing");
    expect(await page.locator(".gauge.health").isVisible()).toBe(false);
  };

  test("Explore walks unhurt through a locked door, a restart still explores, and Play is the game again", async () => {
    const page = await open();
    const pauseAnd = async (name) => {
      await page.evaluate(() => dispatchEvent(new Event("blur")));
      await clickButton(page, name);
    };
    await clickButton(page, "Explore");
    await walkToTheEnd(page);
    await pauseAnd("Restart");
    await waitFrames(page);
    await walkToTheEnd(page);
    await pauseAnd("Quit to title");
    await clickButton(page, "Play");
    await holdUntil(page, "w", () => page.getByRole("heading", { name: "You have fallen" }).waitFor());
  });

  test("a link with a camera opens in it", async () => {
    await walkToTheEnd(await open("?camera=0,0,46,0,0"));
  });

  test("a touch screen has a button for the HUD in place of Fire", async () => {
    const page = await open("?camera=0,0,46,0,0", { hasTouch: true, isMobile: true });
    await page.getByRole("button", { name: "HUD" }).tap();
    await eventually(() => page.locator(".hud .panel").count()).toBe(2);
    expect(await page.locator(".touch .fire").isVisible()).toBe(false);
  });
});
