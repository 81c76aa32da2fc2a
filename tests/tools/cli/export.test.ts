import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { listFiles } from "../../../tools/build/files.mjs";
import { portableName } from "../../../tools/build/portable-name.ts";
import { writeSiteFolder } from "../../../tools/serve/site-folder.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { roomMap } from "../../support/maps.ts";

const write = (folder, files) => writeSiteFolder(folder, new Map(Object.entries(files)));
const read = (...parts) => readFileSync(join(...parts), "utf8");

it.each([
  ["e1m1", "e1m1"],
  ["my map", "my_map"],
  ["écluse", "ecluse"],
  ["e\u0301cluse", "ecluse"],
  ["_draft", "draft"],
  [".#~a?b%20", "a_b_20"],
  ["地図", ""],
  ["карта 2", "2"],
  ["Gemfile", "the-Gemfile"],
  ["con", "the-con"],
  ["control", "control"],
])("publishes %j as %j", (name, stem) => expect(portableName(name)).toBe(stem));

it("replaces an earlier export's level, whatever their names, and keeps the owner's files", () => {
  const folder = scratchFolder({ "écluse.map": roomMap(), "地図.map": roomMap(), "site/mine.level.gz": "mine" });
  const levelsAfter = (map) => {
    expect(halfspace(folder, "export", map, "-o", "site", "--light", "none").status).toBe(0);
    const levels = listFiles(join(folder, "site")).filter((path) => path.endsWith(".gz"));
    return [JSON.parse(read(folder, "site/site.json")).level, levels];
  };
  expect(levelsAfter("écluse.map")).toEqual(["ecluse.level.gz", ["ecluse.level.gz", "mine.level.gz"]]);
  expect(levelsAfter("地図.map")).toEqual(["level.level.gz", ["level.level.gz", "mine.level.gz"]]);
});

it("removes old files, but not one that has been edited since, nor one that only looks like ours", () => {
  const folder = scratchFolder({ "assets/mine-12345678.js": "mine" });
  write(folder, { "assets/old.js": "old", "assets/edited.js": "old", "index.html": "old" });
  writeFileSync(join(folder, "assets/edited.js"), "edited");
  write(folder, { "index.html": "new" });
  expect(listFiles(join(folder, "assets"))).toEqual(["edited.js", "mine-12345678.js"]);
  expect(read(folder, "index.html")).toBe("new");
});

it("clears an export of the first release, which left no list", () => {
  const folder = scratchFolder({
    "index.html": '<script src="./assets/app-AAAAAAAA.js"></script><script src="assets/mine-12345678.js"></script>',
    "site.json": '{"level":"_cluse.level.gz"}',
    "_cluse.level.gz": "",
    "assets/app-AAAAAAAA.js": 'import("./_virtual_built-in-assets-B-BBBBBB.js"); new URL(`door_1-CCCCCCCC.wav`)',
    "assets/_virtual_built-in-assets-B-BBBBBB.js": "",
    "assets/door_1-CCCCCCCC.wav": "",
    "assets/mine-12345678.js": "",
  });
  write(folder, { "index.html": "new" });
  expect(listFiles(folder)).toEqual(["assets/mine-12345678.js", "halfspace-export.json", "index.html"]);
});

it.each(["index.html", "site.json", "licences.txt"])("writes nothing over the owner's %s", (name) => {
  const folder = scratchFolder({ [name]: "mine" });
  expect(() => write(folder, { "a.js": "", [name]: "ours" })).toThrow(/would be overwritten/);
  expect([listFiles(folder), read(folder, name)]).toEqual([[name], "mine"]);
});

it.each([
  ["is cut short", (list) => list.slice(0, 9)],
  ["leads out of the folder", (list) => list.replace("a.js", "../a.js")],
])("refuses a list that %s", (_, damage) => {
  const folder = scratchFolder({ "a.js": "same" });
  const list = join(folder, "site/halfspace-export.json");
  write(join(folder, "site"), { "a.js": "same" });
  writeFileSync(list, damage(read(list)));
  expect(() => write(join(folder, "site"), {})).toThrow(/halfspace-export\.json: error: .*damaged/);
  expect(existsSync(join(folder, "a.js"))).toBe(true);
});
