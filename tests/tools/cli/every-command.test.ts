// Runs the built program as a real process, since a Node can fail it in ways that a test in this process would not see.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { decodePng } from "../../../src/formats/image/png.ts";
import { readLevel } from "../../../src/level/read.ts";
import { startPlayOf } from "../../../tools/browser/play-process.ts";
import { entryPath, projectPath } from "../../../tools/node/project.ts";
import { COLORS, flatTexture, twoRooms } from "../../browser/support/site.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { readValidGlb } from "../../support/glb.ts";
import { entity } from "../../support/maps.ts";
import { REFUSED_NODES, SUPPORTED_NODES } from "../../support/nodes.ts";

const FILES = {
  "rooms.map": twoRooms({ entities: [entity("light", { origin: "128 0 96" })] }),
  "cameras.txt": "0 0 46 0 0\n0 0 46 0 180\n",
  ...Object.fromEntries(Object.entries(COLORS).map(([name, color]) => [`textures/${name}.png`, flatTexture(color)])),
};
const VIEWS = "--cameras cameras.txt --size 64x36 --threads 2";

function expectRooms(bytes) {
  const { entities, luxels } = readLevel(new Uint8Array(bytes), "level");
  expect([entities[0].keys.message, luxels.count > 0]).toEqual(["Two rooms", true]);
}

const COMMANDS = {
  async play({ node, folder }) {
    const server = await startPlayOf(entryPath("halfspace"), [join(folder, "rooms.map")], node);
    onTestFinished(server.close);
    await expect.poll(server.stderr, { timeout: 60_000 }).toContain("rooms is ready");
    expect(await (await fetch(server.url)).text()).toContain("<title>Halfspace</title>");
    expectRooms(await (await fetch(`${server.url}live/level`)).arrayBuffer());
  },
  compile({ run, read }) {
    expect(JSON.parse(run("compile rooms.map --threads 2 --json"))).toMatchObject({ leaked: false, warnings: [] });
    expectRooms(read("rooms.level"));
  },
  export({ run, read }) {
    run("export rooms.map -o José");
    expectRooms(gunzipSync(read("José/rooms.level.gz")));
    expect(read("José", /src="\.\/(assets\/app.*?)"/.exec(read("José/index.html"))[1]).length).toBeGreaterThan(0);
  },
  async convert({ run, read }) {
    run("convert rooms.map -o out/José.glb --threads 2");
    const { json } = await readValidGlb(read("out/José.glb"));
    expect([json.scenes[0].name, json.extensionsUsed]).toEqual(["Two rooms", ["MOZ_lightmap"]]);
  },
  init({ run, read }) {
    run("init José");
    expect(read("José/maps/first.map").equals(readFileSync(projectPath("examples/starter/maps/first.map")))).toBe(true);
    // That takes bundling the game's code, and running it.
    expect(String(read("José/editor/Halfspace/Halfspace.fgd"))).toContain("monster_crab");
  },
  render({ run, read }) {
    run(`render rooms.map ${VIEWS} --unlit -o views`);
    const middleOf = (view) => [...decodePng(read(`views/${view}.png`), "view").rgba.subarray(4 * (18 * 64 + 32))];
    expect([0, 1].map((view) => middleOf(view).slice(0, 3))).toEqual([COLORS.yellow, COLORS.blue]);
    expect(JSON.parse(read("views/stats.json"))).toMatchObject([{ threads: 2 }, { threads: 2 }]);
  },
  bench({ run }) {
    const { frames, threads, facesDrawn } = JSON.parse(run(`bench rooms.map ${VIEWS} --json`));
    expect([frames, threads, facesDrawn > 0]).toEqual([2, 2, true]);
  },
  inspect({ run }) {
    expect(JSON.parse(run("inspect rooms.map --json"))).toMatchObject({ title: "Two rooms", leaked: false });
  },
};

it("has a case here for every command", () => {
  const [, commands] = halfspace(".", "--help").stdout.split("Commands:");
  expect(commands.match(/(?<=^ {2})[\w-]+/gm).sort()).toEqual([...Object.keys(COMMANDS), "help"].sort());
});

describe.each([["this Node", process.execPath], ...SUPPORTED_NODES])("on %s", (_, node) => {
  it.each(Object.keys(COMMANDS))("%s does its work", async (name) => {
    const folder = scratchFolder(FILES);
    const run = (line) => {
      const args = [entryPath("halfspace"), ...line.split(" ")];
      const { status, stdout, stderr } = spawnSync(node, args, { cwd: folder, encoding: "utf8" });
      // Node complains on standard error of a flag that it does not know, and of what it has deprecated.
      expect([status, stderr.replace("Building the app...\n", "")]).toEqual([0, ""]);
      return stdout;
    };
    await COMMANDS[name]({ node, folder, run, read: (...parts) => readFileSync(join(folder, ...parts)) });
  });
});

it.each(REFUSED_NODES)("tells %s what it needs, in the program and in a checkout's scripts", (_, node) => {
  for (const program of [[entryPath("halfspace")], [projectPath("tools/build/run.mjs"), "halfspace"]]) {
    const { status, stdout, stderr } = spawnSync(node, [...program, "compile", "--json"], { encoding: "utf8" });
    expect([status, JSON.parse(stdout).kind]).toEqual([1, "node"]);
    expect(stderr).toMatch(/^error: Halfspace needs Node 20\.19 .* but this is Node \d.*\n$/);
  }
});
