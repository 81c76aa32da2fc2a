import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { startPlay } from "../../tools/browser/play-process.ts";
import { cameraOf, reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { hostFolder, isDroppedByJekyll } from "../../tools/browser/static-host.ts";
import { listFiles } from "../../tools/build/files.mjs";
import { FGD_PATH } from "../../tools/editor/fgd.ts";
import { projectPath } from "../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../support/command-line.ts";
import { box, entity } from "../support/maps.ts";
import { gameCode } from "../support/project.ts";
import { clickButton, colorAt } from "./support/screen.ts";
import { AHEAD, COLORS, twoRooms, writeProject } from "./support/site.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const example = (path) => readFileSync(projectPath("examples", path));

describeInChrome("a project", (newPage) => {
  test("shows each save with the player in place, and each error with its line", async () => {
    const thing = entity("misc_thing", { origin: "600 128 64" });
    const project = writeProject(twoRooms({ entities: [thing] }));
    const save = (path, content) => {
      mkdirSync(dirname(join(project.folder, path)), { recursive: true });
      writeFileSync(join(project.folder, path), content);
    };
    const saveThing = (fields) =>
      save(
        "thing.ts",
        `import { defineEntity } from "halfspace/game";\nexport const thing = defineEntity({ classname: "misc_thing",\n${fields}\n});`,
      );
    save("game.ts", gameCode('import { thing } from "./thing.ts";', 'levels: ["rooms.map"], entityTypes: [thing]'));
    const server = await startPlay(project.map);
    onTestFinished(async () => {
      await server.close();
      project.remove();
    });
    const page = await newPage();
    const problems = () =>
      page
        .locator(".problems, .game-problems")
        .allTextContents()
        .then((texts) => texts.join(""));
    const says = (text) => page.getByText(text, { exact: true }).waitFor();

    // The first code lacks a file, and the page waits for it.
    await page.goto(server.url);
    await eventually(problems).toMatch(/game\.ts:2: error: .*thing\.ts/);
    saveThing('step: (self) => self.game.say("one")');
    await reachState(page, "title");
    await withPlayer(page, (player) => player.play({ origin: [400, 10, 46], pitch: 0, yaw: 0 }));
    await says("one");

    const builds = () => server.stderr().match(/is ready/g)?.length;
    await eventually(builds).toBe(1);
    saveThing('step: (self) => self.game.say("two")');
    await says("two");
    expect(builds()).toBe(1);

    saveThing("step: (self) => self.game.say(;");
    await eventually(problems).toMatch(/thing\.ts:3: error: /);
    await says("two");
    saveThing("step(self) {\nself.game.nothing();\n}");
    await eventually(problems).toMatch(/^\S*thing\.ts:4: error: TypeError: .*nothing/);
    saveThing('description: globalThis.document ? missing : ""');
    await eventually(problems).toMatch(/thing\.ts:3: error: ReferenceError/);

    // A new asset has the level compiled again, and so does a save of that asset.
    save("meshes/thing.glb", example("collect/meshes/coin.glb"));
    save("sounds/thing.wav", example("collect/sounds/ding.wav"));
    saveThing(`assets: { meshes: ["thing"], sounds: ["thing"] },
      spawn(self) { self.game.say(self.showMesh("thing") ? "shown" : "missing"); self.loop("thing"); }`);
    await says("shown");
    await eventually(problems).toBe("");
    expect(readFileSync(join(project.folder, FGD_PATH), "utf8")).toContain("meshes/thing.glb");
    const meshPixels = () => withPlayer(page, ({ stats }) => stats.depthTestedPixels);
    await eventually(meshPixels).toBeGreaterThan(0);
    const ofCoin = await meshPixels();
    save("meshes/thing.glb", example("shooter/meshes/crab.glb"));
    await eventually(meshPixels).toBeGreaterThan(2 * ofCoin);
    const ownSounds = () =>
      page.evaluate(() =>
        globalThis.Howler._howls.filter(({ _src }) => _src.startsWith("data:")).map((howl) => howl.duration()),
      );
    await eventually(ownSounds).toEqual([expect.closeTo(0.5, 1)]);
    save("sounds/thing.wav", example("shooter/sounds/thump.wav"));
    await eventually(ownSounds).toEqual([expect.closeTo(0.3, 1)]);

    save("rooms.map", twoRooms({ entities: [thing], brushes: [box([600, -64, 0], [632, 64, 192], "blue")] }));
    await eventually(() => colorAt(page, ...AHEAD)).toEqual(COLORS.blue);
    expect((await cameraOf(page)).slice(0, 2)).toEqual([expect.closeTo(400, 0), expect.closeTo(10, 0)]);
    await reachState(page, "playing");
  });

  test("is published with threads and under its own title, in less than 1 MB with no lab, compiler or abbey", async () => {
    const folder = scratchFolder();
    // This is more than one room: it has two, an enemy and a weapon.
    halfspace(folder, "init", ".");
    expect(halfspace(folder, "export").status).toBe(0);
    const dist = join(folder, "dist");
    const policy = { "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
    const host = await hostFolder(dist, policy, isDroppedByJekyll);
    onTestFinished(host.close);
    const page = await newPage({ serviceWorkers: "allow" });
    const complaints = [];
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(`${host.url}?threads=2`);
    await reachState(page, "title");
    await clickButton(page, "Play");
    await page.waitForFunction(() => globalThis.Howler._howls.every((howl) => howl.state() === "loaded"));
    await eventually(() => withPlayer(page, ({ stats }) => stats.threads)).toBe(2);
    expect([await page.title(), complaints]).toEqual(["My Game", []]);

    const read = (name) => readFileSync(join(dist, name));
    const downloaded = [...new Set(host.requested)];
    const sizes = downloaded.map((name) => (name.endsWith(".gz") ? read(name) : gzipSync(read(name))).length);
    expect(downloaded.filter((name) => name.endsWith(".gz"))).toEqual(["first.level.gz"]);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_000_000);
    expect(downloaded.filter((name) => /sentinel|wisp/.test(name))).toEqual([]);

    // Each word is in the whole app, and is in no script of this site.
    const holders = (root, word) =>
      listFiles(root).filter((path) => path.endsWith(".js") && readFileSync(join(root, path)).includes(word));
    for (const word of ["Warnock", "func_detail_illusionary", "monster_sentinel"]) {
      expect(holders(projectPath("build", "app"), word), word).not.toEqual([]);
      expect(holders(dist, word), word).toEqual([]);
    }
  });
});
