import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { startPlay } from "../../tools/browser/play-process.ts";
import { cameraOf, reachState, waitFrames } from "../../tools/browser/player-page.ts";
import { box, entity, mapText } from "../support/maps.ts";
import { clickButton, colorAt, drop, holdUntil } from "./support/screen.ts";
import { AHEAD, COLORS, flatTexture, twoRooms, writeProject } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

describeInChrome("live editing", (newPage) => {
  const edit = async (map) => {
    const project = writeProject(map);
    const server = await startPlay(project.map);
    onTestFinished(async () => {
      await server.close();
      project.remove();
    });
    const page = await newPage();
    await page.goto(`${server.url}?camera=400,10,46,0,0&hud=off`);
    return { page, project };
  };
  const withPillar = (texture) => twoRooms({ brushes: [box([600, -64, 0], [632, 64, 192], texture)] });

  test("saves appear where the player stands, and an error shows over the last good level", async () => {
    const { page, project } = await edit(twoRooms());
    const expectAhead = (color) => eventually(() => colorAt(page, ...AHEAD)).toEqual(color);
    await expectAhead(COLORS.red);
    await holdUntil(page, "s", () => eventually(async () => (await cameraOf(page))[0]).toBeLessThan(399));
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    await waitFrames(page, 40);
    const [x, y] = await cameraOf(page);

    writeFileSync(`${project.map}.draft`, withPillar("blue"));
    renameSync(`${project.map}.draft`, project.map);
    await expectAhead(COLORS.blue);
    expect((await cameraOf(page)).slice(0, 2)).toEqual([expect.closeTo(x, 0), expect.closeTo(y, 0)]);

    writeFileSync(project.map, '{\n"classname" "worldspawn"\n{\n( 0 0');
    await eventually(() => page.locator(".problems").textContent()).toMatch(/rooms\.map:4: error: /);
    await expectAhead(COLORS.blue);

    writeFileSync(project.map, withPillar("yellow"));
    await expectAhead(COLORS.yellow);
    expect(await page.locator(".problems").textContent()).toBe("");
    writeFileSync(join(project.folder, "textures", "yellow.png"), flatTexture([90, 10, 140]));
    await expectAhead([90, 10, 140]);
  });

  test("a prefab appears once it is there and follows each save, and a dropped .zip opens like a folder", async () => {
    const map = twoRooms({ entities: [entity("misc_external_map", { _external_map: "pillar", origin: [600, 0, 0] })] });
    const pillar = (texture) => mapText([box([0, -64, 0], [32, 64, 192], texture)]);
    const { page, project } = await edit(map);
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.red);
    for (const texture of ["blue", "yellow"]) {
      writeFileSync(join(project.folder, "pillar.map"), pillar(texture));
      await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS[texture]);
    }

    const archive = zipSync({
      "maps/rooms.map": strToU8(map),
      "maps/pillar.map": strToU8(pillar("green")),
      "textures/yellow.png": flatTexture([90, 10, 140]),
    });
    await drop(page.locator(".halfspace"), { "release.zip": archive });
    await clickButton(page, "Play");
    await eventually(() => colorAt(page, ...AHEAD)).toEqual([90, 10, 140]);
  });

  test("light follows the geometry, and the game goes on under it", async () => {
    const { page, project } = await edit(twoRooms());
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.red);
    writeFileSync(
      project.map,
      twoRooms({ entities: [entity("light", { origin: [700, 0, 46], light: 300, _color: "0 1 0" })] }),
    );
    await eventually(async () => (await colorAt(page, ...AHEAD)).map(Math.sign)).toEqual([0, 1, 0]);
    await holdUntil(page, "s", () => eventually(async () => (await cameraOf(page))[0]).toBeLessThan(390));
  });

  test("a map that starts broken plays once it is mended, and a leak shows its trail", async () => {
    const { page, project } = await edit("{ nonsense");
    await reachState(page, "failed");
    writeFileSync(project.map, twoRooms({ without: 1 }));
    await reachState(page, "playing");
    await eventually(() => page.locator(".problems").textContent()).toContain("leak");
    const trailPixels = () =>
      page.locator("canvas.picture").evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return new Uint32Array(data.buffer).filter((pixel) => pixel === 0xff5e6bff).length;
      });
    await eventually(trailPixels).toBeGreaterThan(10);
    writeFileSync(project.map, twoRooms());
    await eventually(trailPixels).toBe(0);
  });
});
