import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { readLevel } from "../../../src/level/read.ts";
import { soundsOf } from "../../../src/level/sounds.ts";
import { listFiles } from "../../../tools/build/files.mjs";
import { FGD_PATH } from "../../../tools/editor/fgd.ts";
import { projectPath } from "../../../tools/node/project.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { box, entity, roomMap } from "../../support/maps.ts";
import { gameCode } from "../../support/project.ts";

const DING = readFileSync(projectPath("examples/collect/sounds/ding.wav"));
const BELL = `const bell = defineEntity({ classname: "misc_bell", keys: { rings: key.positive(3, "How many") }, assets: { sounds: ["ding"] } });`;
const exitTo = (map) => entity("trigger_changelevel", { map }, [box([64, 0, 0], [96, 32, 32], "trigger")]);
const BELLS = {
  "game.ts": gameCode(BELL, "entityTypes: [bell]"),
  "maps/a.map": roomMap([], [entity("misc_bell", { origin: "0 64 32" })]),
  "sounds/ding.wav": DING,
};
const read = (...parts) => readFileSync(join(...parts), "utf8");
const soundsIn = (bytes) => soundsOf(readLevel(new Uint8Array(bytes), "level")).map(({ name }) => name);

it("compiles a map that is named from its own folder, as TrenchBroom does, with the project's types", () => {
  const folder = scratchFolder(BELLS);
  const { status, stderr } = halfspace(join(folder, "maps"), "compile", "a.map", "--light", "none");
  expect([status, stderr.includes("misc_bell")]).toEqual([0, false]);
  expect(soundsIn(readFileSync(join(folder, "maps/a.level")))).toEqual(["ding"]);
  expect(read(folder, FGD_PATH)).toMatch(/= misc_bell [^\]]*rings\(float\) : "How many" : "3"/);
  expect(read(folder, FGD_PATH)).not.toContain("monster_sentinel");
});

it.each([
  ["is not a game", { "game.ts": "throw new Error('it ran');" }, "maps/a.map"],
  [
    "is outside the map's package",
    { "game.ts": gameCode("throw new Error('it ran');"), "maps/package.json": "{}" },
    "maps/a.map",
  ],
])("does not run a game.ts that %s", (_, files, map) => {
  const folder = scratchFolder({ ...files, [map]: roomMap() });
  expect(halfspace(folder, "compile", map, "--light", "none").status).toBe(0);
});

it("leaves an FGD that the author has made their own", () => {
  const folder = scratchFolder({ ...BELLS, [FGD_PATH]: "// Mine" });
  expect(halfspace(folder, "compile", "--light", "none").status).toBe(0);
  expect(read(folder, FGD_PATH)).toBe("// Mine");
});

it.each([
  ["syntax", { "game.ts": gameCode("\nconst = 1;") }, "game.ts", 3, /token/],
  ["an import", { "game.ts": gameCode('import "node:fs";') }, "game.ts", 2, /node:fs/],
  [
    "a name",
    { "game.ts": gameCode('defineEntity({ classname: "a", stpe() {} });') },
    "game.ts",
    2,
    /stpe is not an option/,
  ],
  [
    "another file",
    { "game.ts": gameCode('import "./parts/é.ts";'), "parts/é.ts": "type T = 1;\r\n\r\nlet a: any;\r\na.b.c = 1;" },
    join("parts", "é.ts"),
    4,
    /TypeError/,
  ],
  [
    "what the compiler calls",
    {
      "game.ts": gameCode(
        'const bell = defineEntity({ classname: "misc_bell", keys: { n: key.number(0, "") },\nassets: ({ n }) => n ? null.x : {} });',
        "entityTypes: [bell]",
      ),
      "maps/a.map": roomMap([], [entity("misc_bell", { origin: "0 64 32", n: 1 })]),
    },
    "game.ts",
    3,
    /TypeError/,
  ],
  ["the export", { "game.ts": "" }, "game.ts", undefined, /export default defineGame/],
  ["a level's path", { "game.ts": gameCode("", 'levels: ["a"]') }, "game.ts", 3, /"a" was not found/],
  ["a logo's path", { "game.ts": gameCode("", 'logo: "../logo.png"') }, "game.ts", 3, /outside the project/],
])("names the file and line of an error in %s, and exports nothing", (_, files, file, line, reason) => {
  const folder = scratchFolder({ ...BELLS, ...files });
  const { status, stderr } = halfspace(folder, "export", "--light", "none");
  const last = stderr.trim().split("\n").at(-1);
  expect([status, last.split(": error: ")[0]]).toEqual([1, line ? `${file}:${line}` : file]);
  expect(last).toMatch(reason);
  expect(existsSync(join(folder, "dist"))).toBe(false);
});

it("exports every level that is listed or led to, with its music, and then replaces that site", () => {
  const fields = 'title: "A <b> $& Game", entityTypes: [bell], levels: ["maps/a.map"], logo: "_art/my logo.svg"';
  const folder = scratchFolder({
    ...BELLS,
    "game.ts": gameCode(BELL, fields),
    "maps/a.map": roomMap([], [entity("misc_bell", { origin: "0 64 32" }), exitTo("Écluse"), exitTo("nowhere")]),
    "maps/écluse.map": roomMap([], [exitTo("ecluse")], { music: "music/theme.wav" }),
    "maps/ecluse.map": roomMap([], [], { music: "game.ts" }),
    "maps/draft.map": "{ not a map",
    "music/theme.wav": DING,
    "_art/my logo.svg": "<svg/>",
    "dist/CNAME": "mine",
  });
  const dist = join(folder, "dist");
  const { status, stderr } = halfspace(folder, "export", "--light", "none");
  expect(status, stderr).toBe(0);
  for (const line of [
    /a\.map:\d+: warning: .*"nowhere"/,
    /draft\.map: note: .*left out/,
    /ecluse\.map:1: warning: .*"game\.ts"/,
  ])
    expect(stderr).toMatch(line);
  const site = JSON.parse(read(dist, "site.json"));
  expect(site).toEqual({
    script: expect.stringMatching(/^game-\w+\.js$/),
    first: "a",
    levels: { a: "a.level.gz", écluse: "ecluse.level.gz", ecluse: "ecluse-2.level.gz" },
    files: { "_art/my logo.svg": "my_logo.svg", "music/theme.wav": "theme.wav" },
  });
  expect(soundsIn(gunzipSync(readFileSync(join(dist, "a.level.gz"))))).toEqual(["ding"]);
  expect(read(dist, "index.html")).toContain("<title>A &#60;b&#62; $&#38; Game</title>");
  expect(read(dist, "index.html") + read(dist, site.script)).not.toContain(folder);
  expect(
    listFiles(dist).filter((path) => !/^([a-z\d][\w.-]*\/?)+$/i.test(path) || /\/(lab|compile-worker)-/.test(path)),
  ).toEqual([]);

  writeFileSync(join(folder, "game.ts"), gameCode("", 'levels: ["maps/ecluse.map"], tools: ["lab", "open"]'));
  expect(halfspace(folder, "export", "--light", "none").status).toBe(0);
  const files = listFiles(dist);
  expect(files.filter((path) => /CNAME|\.gz$|theme|logo/.test(path))).toEqual(["CNAME", "ecluse.level.gz"]);
  expect([files.includes(site.script), files.filter((path) => /\/(lab|compile-worker)-/.test(path)).length]).toEqual([
    false,
    2,
  ]);
});

it("gives a game the abbey's parts when it asks", () => {
  const code = gameCode('import { sentinel } from "halfspace/games";', "entityTypes: [sentinel]");
  const folder = scratchFolder({
    "game.ts": code,
    "maps/a.map": roomMap([], [entity("monster_sentinel", { origin: "64 0 24" })]),
  });
  expect(halfspace(folder, "compile", "--light", "none").status).toBe(0);
  expect(read(folder, FGD_PATH).match(/monster_\w+/g)).toEqual(["monster_sentinel"]);
});
