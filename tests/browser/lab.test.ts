import { expect, test } from "vitest";
import { reachState } from "../../tools/browser/player-page.ts";
import { clickButton } from "./support/screen.ts";
import { COLORS, exportedSite } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const LINKS = [
  "compare,scene_cycle,width_160,camera_1_2_46_4_5,cycle-orbit_10_-35,cycle-zoom_2,left_depth-sort,left-step_2," +
    "right_zbuffer,right-depth-bits_16,right-depth-value_z",
  "bsp,plan_pillars,splitter_first,balance_0.25,step_3,eye_5_6.5",
  "lines,solid_cube,hidden_on,orbit_10_20",
  "horizon,surface_well,curves_12,step_5,hidden_on,orbit_10_20",
  "shading,solid_torus,sides_8,shininess_10,lamp_1_-1",
  "perspective,divisions_2,triangles_off,orbit_30_20",
  "filtering,floor_grid,height_10,heading_45",
  "mapping,solid_cube,orbit_10_20",
  "art-gallery,corners_1_1_30_1_9_20,triangles_off,sight_off",
];

describeInChrome("the lab", (newPage) => {
  const site = exportedSite();

  test("opens from the menu, compares and steps, keeps its state in the address, and shows every exhibit", async () => {
    const page = await newPage({ viewport: { width: 900, height: 600 } });
    const address = () => new URL(page.url()).searchParams.get("lab");
    const textOf = (selector) => page.locator(selector).first().textContent();
    const differing = async () => Number.parseInt((await textOf(".difference .rejected")).replace(",", ""), 10);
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
    await eventually(differing).toBeGreaterThan(2000);
    expect(isLoaded()).toBe(true);
    expect(await textOf(".introduction")).toContain("Every renderer must decide");
    const spills = (cells) => cells.map((cell) => cell.scrollWidth - cell.clientWidth);
    expect(Math.max(...(await page.locator(".counters :is(th, td)").evaluateAll(spills)))).toBe(0);
    await page.getByRole("radio", { name: "This level" }).check();
    await page.getByLabel("The left algorithm").selectOption("portal");
    await eventually(differing).toBe(0);
    await eventually(() => middleOf("left")).toEqual([...COLORS.yellow, 255]);
    expect([await middleOf("left"), await middleOf("right")]).toEqual(Array(2).fill([...COLORS.yellow, 255]));

    await page.getByLabel("The left picture").press("w");
    await eventually(address).toMatch(/^compare,camera_32_0_/);
    await page.getByRole("radio", { name: "Cycle" }).check();
    await page.getByRole("button", { name: "Show me" }).first().click();
    await eventually(() => textOf(".pane.left .caption")).toContain("P is cut in two");
    expect(await differing()).toBeGreaterThan(500);
    await page.getByLabel("The right algorithm").selectOption("scanline");
    await eventually(differing).toBe(0);
    await page.getByLabel("Step of the right frame").press("ArrowLeft");
    await eventually(address).toContain("right-step_180");
    await page.reload();
    await eventually(() => textOf(".pane.right .caption")).toContain("No edge crosses row 179");

    await page.keyboard.press("0");
    await eventually(() => textOf(".exhibit h2")).toContain("Non-photorealistic");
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
    await eventually(address).toMatch(/^art-gallery,corners_6_9_/);

    await page.keyboard.press("Escape");
    await eventually(address).toBe(null);
    expect(await page.locator(".exhibit").count()).toBe(0);
  });

  // The lab drops from the address whatever it does not understand.
  test("keeps every key that links may carry", async () => {
    const page = await newPage({ viewport: { width: 640, height: 480 } });
    for (const link of LINKS) {
      await page.goto(`${site.plain.url}?lab=${link},unknown_1`);
      const fields = () => new URL(page.url()).searchParams.get("lab")?.split(",").sort();
      await eventually(fields).toEqual(link.split(",").sort());
    }
  });
});
