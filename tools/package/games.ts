// Plays each example game from its title to its end.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { reachState, withPlayer } from "../browser/player-page.ts";
import { fly } from "./pilot.ts";

const PLAYING_MS = 120_000;

const click = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const tally = (page: Page) => withPlayer(page, ({ world }) => ({ ...world?.tally }));
const readout = (page: Page, text: RegExp) =>
  page.locator(".status").filter({ hasText: text }).waitFor({ timeout: PLAYING_MS });

async function begin(page: Page, title: string): Promise<void> {
  await reachState(page, "title");
  assert.equal(await page.title(), title);
  await click(page, "Play");
  await reachState(page, "playing");
}

async function reachEnd(page: Page, heading: string): Promise<string> {
  await reachState(page, "ended", PLAYING_MS);
  assert.equal(await page.getByRole("heading").textContent(), heading);
  return page.locator(".menu").innerText();
}

async function collect(page: Page): Promise<void> {
  await begin(page, "Loose Change");
  await fly(page, { seek: ["misc_gate"] });
  await page.getByText("2 more to find").waitFor({ timeout: PLAYING_MS });
  await fly(page, { seek: ["item_coin", "misc_gate"] });
  assert.match(await reachEnd(page, "Every coin found"), /Score\s+70\b/i);
  await fly(page, { goal: [-120, 160] });
  await click(page, "Next level");
  await readout(page, /Score\s*80(?!\d)/);

  await page.keyboard.press("Escape");
  await click(page, "Saved games");
  await click(page, "Save now");
  await page.getByText("Saved", { exact: true }).waitFor();
  await page.reload();
  await click(page, "Continue");
  await readout(page, /Score\s*80(?!\d)/);
  const coins = await withPlayer(page, ({ level, world }) => [
    level,
    world?.entities.filter(({ keys }) => keys.classname === "item_coin").length,
  ]);
  assert.deepEqual(coins, ["second", 1]);
  await fly(page, { seek: ["item_coin", "misc_gate"] });
  assert.match(await reachEnd(page, "Every coin found"), /Score\s+180\b[\s\S]*Play again/i);
}

async function gallery(page: Page): Promise<void> {
  const seen: string[] = [];
  const look = async () => seen.push(await page.locator("body").ariaSnapshot(), await page.title());
  await reachState(page, "title");
  await look();
  assert.ok(
    await page.getByRole("img", { name: "The Long Room" }).evaluate(({ style }) => {
      const image = Object.assign(new Image(), { src: JSON.parse(style.content.slice("url(".length, -1)) });
      return image.decode().then(() => true);
    }),
  );
  await begin(page, "The Long Room");
  for (const [index, title] of ["An Angel", "Armillary Sphere", "Trefoil", "An Urn"].entries()) {
    await fly(page, { goal: [-240 + 176 * index, 0] });
    await page.getByText(`${title}. `).waitFor({ timeout: PLAYING_MS });
  }
  await readout(page, /4 of 4/);
  await look();
  assert.equal(await withPlayer(page, ({ world }) => world?.player.weapon), "");
  await fly(page, { goal: [700, 0] });
  await reachEnd(page, "Thank you for coming");
  await look();
  assert.doesNotMatch(seen.join("\n"), /halfspace|health|\bfire\b|visibility lab|inspect/i);
}

async function shooter(page: Page): Promise<void> {
  await begin(page, "Crabs in the Foundry");
  // The gun and the coals lie on the way to the exit.
  await fly(page, { goal: [1200, 0], shoot: "monster_crab" });
  await reachEnd(page, "The foundry is quiet");
  const { kills, enemyTotal } = await tally(page);
  assert.deepEqual(
    [kills, enemyTotal, await withPlayer(page, ({ world }) => world?.player.weapon)],
    [5, 5, "coal_gun"],
  );
}

/** By its folder in `examples`. Each is given a page that has a pilot and has opened the game. */
export const PLAYTHROUGHS = { collect, gallery, shooter };
