import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { hostFolder } from "../../tools/browser/static-host.ts";
import { entity } from "../support/maps.ts";
import { doomCorridor, doomSound, doomSprites, quakeModels } from "../support/monsters.ts";
import { clickButton, colorAt, holdUntil } from "./support/screen.ts";
import { halfspace, twoRooms, writeProject } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const QUAKE = {
  "rooms.map": twoRooms({ entities: [entity("monster_army", { origin: [200, 0, 24], angle: 180 })] }),
  ...quakeModels("soldier", "v_shot", "backpack"),
};
const DOOM = {
  "game.wad": doomCorridor(
    [{}, {}],
    [[200, 64, 3004, 180]],
    [...doomSprites(["POSS"], "ABCDEFGHIJKL", 32, 56), ["DSPISTOL", doomSound(new Array(2000).fill(128))]],
  ),
};

describeInChrome("an imported level", (newPage) => {
  test.each([
    ["Quake", QUAKE, "shells"],
    ["Doom", DOOM, "bullets"],
  ])("of %s has a monster that is seen, wounds the player and is shot dead", async (_name, files, ammo) => {
    const { folder, remove } = writeProject();
    onTestFinished(remove);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    await halfspace("export", join(folder, Object.keys(files)[0]), "--light", "none", "-o", join(folder, "site"));
    const host = await hostFolder(join(folder, "site"));
    onTestFinished(host.close);
    const page = await newPage();
    await page.goto(host.url);
    await clickButton(page, "Play");
    await reachState(page, "playing");
    const read = () =>
      withPlayer(
        page,
        ({ world: { player, tally } }, item) => ({ ...tally, health: player.health, ammo: player.count(item) }),
        ammo,
      );
    // However slow the machine, the player outlives the test.
    await withPlayer(page, ({ world }) => Object.assign(world.player, { health: 5000 }).health);
    const before = await read();

    // Both monsters are red, and nothing else ahead is.
    const isRedAhead = async () => {
      const [red, green, blue] = await colorAt(page, 324, 200);
      return red > 2 * Math.max(green, blue);
    };
    await eventually(isRedAhead).toBe(true);
    await eventually(async () => (await read()).health).toBeLessThan(5000);
    await holdUntil(page, "q", () => eventually(async () => (await read()).kills).toBe(1));
    expect((await read()).ammo).not.toBe(before.ammo);
    expect(await page.getByText(/no sound|cannot play/).count()).toBe(0);
  });
});
