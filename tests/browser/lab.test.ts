import { expect, test } from "vitest";
import { reachState } from "../../tools/browser/player-page.ts";
import { clickButton } from "./support/screen.ts";
import { COLORS, exportedSite } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

describeInChrome("the lab", (newPage) => {
  const site = exportedSite();

  test("opens from the menu, compares and steps, keeps its state in the address, and shows every exhibit", async () => {
    const page = await newPage({ viewport: { width: 900, height: 600 } });
    const address = () => new URL(page.url()).searchParams.get("lab");
    const textOf = (selector) => page.locator(selector).first().textContent();
    const middleOf = (side) =>
      page
        .locator(`.pane.${side} canvas`)
        .evaluate((canvas) => [...canvas.getContext("2d").getImageData(160, 88, 1, 1).data]);
    const isLoaded = () => site.plain.requested.some((name) => /assets\/(mount|lab)-/.test(name));

    await page.goto(`${site.plain.url}?camera=0,0,46,0,0`);
    await reachState(page, "playing");
    await page.keyboard.press("Escape");
    await reachState(page, "paused");
    expect(isLoaded()).toBe(false);
    await clickButton(page, "Visibility lab");
    await eventually(() => textOf(".difference")).toContain("Other surface: 0 px");
    expect(isLoaded()).toBe(true);
    expect([await middleOf("left"), await middleOf("right")]).toEqual(Array(2).fill([...COLORS.yellow, 255]));

    await page.keyboard.press("w");
    await eventually(address).toMatch(/^compare,eye_32_0_/);
    await page.getByRole("radio", { name: "Cycle" }).check();
    await clickButton(page, "Show me");
    await eventually(() => textOf(".difference")).toMatch(/Other surface: [1-9]/);
    await page.getByLabel("The right algorithm").selectOption("scanline");
    await eventually(() => textOf(".difference")).toContain("Other surface: 0 px");
    await page.getByLabel("Step of the right frame").press("ArrowLeft");
    await eventually(address).toContain("right-step_180");
    await page.reload();
    await eventually(() => textOf(".pane.right .caption")).toContain("Row 179: 0 active edges");

    for (const [index, title] of [
      "BSP",
      "Lines",
      "horizon",
      "Shading",
      "perspective",
      "filters",
      "mappings",
      "gallery",
    ].entries()) {
      await page.keyboard.press(String(index + 2));
      await eventually(() => textOf(".exhibit h2")).toContain(title);
      await page.keyboard.press("ArrowLeft");
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    await page.keyboard.press("a");
    await eventually(() => textOf(".exhibit [role=status]")).toContain("for 19 corners");
    // Corner (4, 6) is dragged to (6, 9), and then across the far wall, which is refused.
    const plan = await page.getByLabel("The floor plan", { exact: true }).boundingBox();
    const moveTo = (x, y) =>
      page.mouse.move(plan.x + ((x + 0.5) * plan.width) / 64, plan.y + ((y + 0.5) * plan.height) / 40);
    await moveTo(4, 6);
    await page.mouse.down();
    await moveTo(6, 9);
    await moveTo(40, 38);
    await page.mouse.up();
    await eventually(() => textOf(".exhibit figcaption")).toContain("must not cross");
    await eventually(address).toMatch(/^gallery,plan_6_9_/);

    await page.keyboard.press("Escape");
    await eventually(address).toBe(null);
    expect(await page.locator(".exhibit").count()).toBe(0);
  });
});
