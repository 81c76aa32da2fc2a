import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readLevel } from "../../../src/level/read.ts";
import { png } from "../../support/art.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { boxWithHole, mapText, playerStart, room, roomMap } from "../../support/maps.ts";

const TEXTURES = { "textures/wall.png": png(16, 16, [90, 80, 70]) };
const LEAKY = mapText(room([-256, -256, 0], [256, 256, 192]).slice(1), [playerStart([0, 0, 24])]);
const TWO_ROOMS = roomMap(
  boxWithHole(
    [64, -256, 0],
    [80, 256, 192],
    [
      [64, -32, 0],
      [80, 32, 96],
    ],
  ),
);

it("compiles all of maps/ beside the maps, going on past one that fails and leaving its old level", () => {
  const maps = {
    "maps/a.map": '{\n"classname" "worldspawn"\n{\n( 1 2 x',
    "maps/a.level": "old",
    "maps/b.MAP": roomMap(),
  };
  const folder = scratchFolder({ ...TEXTURES, ...maps });
  const { status, stdout, stderr } = halfspace(folder, "compile");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^maps.a\.map:4: error: .*\n$/);
  expect(stdout).toMatch(/b\.level .*no warnings[\s\S]*cells +1\b/);
  expect(readdirSync(join(folder, "maps")).sort()).toEqual(["a.level", "a.map", "b.MAP", "b.level"]);
  expect(readFileSync(join(folder, "maps/a.level"), "utf8")).toBe("old");
});

it("makes the output's folders, and prints the level's own figures as JSON and its portals for the editor", () => {
  const folder = scratchFolder({ "a.map": TWO_ROOMS });
  const { status, stdout, stderr } = halfspace(folder, "compile", "a.map", "-o", "x/y/b.level", "--json", "--prt");
  const { nodes, cells, portals } = readLevel(readFileSync(join(folder, "x/y/b.level")), "b.level");
  const stats = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(stats).toMatchObject({
    worldNodes: nodes.count,
    cells: cells.count,
    leaked: false,
    warnings: [stderr.trim()],
  });
  expect(Object.keys(stats)).toEqual(expect.arrayContaining(["worldFaces", "maxDepth", "meanDepth", "splits"]));
  expect(stats.seconds.total).toBeGreaterThan(stats.seconds.tree);

  const lines = readFileSync(join(folder, "x/y/b.prt"), "utf8").split("\n");
  expect(lines).toHaveLength(4 + portals.count);
  expect(lines.slice(0, 3)).toEqual(["PRT1", "3", "2"]);
  expect(lines[3]).toMatch(/^4 \d \d( \((64|80) -?32 (0|96)\)){4}$/);
});

it("writes a leak's trail, refuses the map only with --leak-test, and removes the trail once it is sealed", () => {
  const folder = scratchFolder({ ...TEXTURES, "a.map": LEAKY });
  const written = () => ["a.level", "a.pts"].filter((name) => existsSync(join(folder, name)));
  expect([halfspace(folder, "compile", "a.map", "--leak-test").status, written()]).toEqual([1, ["a.pts"]]);
  expect(readFileSync(join(folder, "a.pts"), "utf8")).toMatch(/^0 0 24\n(\S+ \S+ \S+\n)+$/);
  expect([halfspace(folder, "compile", "a.map").status, written()]).toEqual([0, ["a.level", "a.pts"]]);
  writeFileSync(join(folder, "a.map"), roomMap());
  expect([halfspace(folder, "compile", "a.map", "--leak-test").status, written()]).toEqual([0, ["a.level"]]);
});

it("says that an option has no effect on a kind of file", () => {
  const folder = scratchFolder({ ...TEXTURES, "a.map": roomMap() });
  const compiled = halfspace(folder, "compile", "a.map", "--light", "none", "--map", "e1m1");
  expect(compiled).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^a\.map: warning: --map is ignored.*\n$/),
  });
  const inspected = halfspace(folder, "inspect", "a.level", "--light", "full");
  expect(inspected).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning: --light is ignored/) });
});

it.each([
  [2, "a.map --light bright", /none, fast, full/],
  [2, "a.map --balance 2", /from 0 to 1/],
  [2, "a.map --threads 1.5", /whole number/],
  [2, "a.map -o b.map", /written over b\.map/],
  [2, "a.map b.map -o c.level", /2 maps/],
  [2, "a.map -o a.pts", /written over a\.pts/],
  [2, "--emit-map a.wad", /name the map or Doom WAD first/],
  [1, "gone.map", /^gone\.map: error: there is no such file\n$/],
  [1, "a.map -o b.map/c.level", /c\.level: error: the file cannot be written/],
])("exits with %i for compile %s, and changes nothing", (status, args, message) => {
  const folder = scratchFolder({ "a.map": roomMap(), "b.map": "mine" });
  expect(halfspace(folder, "compile", ...args.split(" "))).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect([readdirSync(folder).sort(), readFileSync(join(folder, "b.map"), "utf8")]).toEqual([
    ["a.map", "b.map"],
    "mine",
  ]);
});
