import { expect, it } from "vitest";
import { readLevel } from "../../src/level/read.ts";
import { writeLevel } from "../../src/level/write.ts";
import { compileWithLog } from "../support/compile.ts";
import { box, entity, extrusion, roomMap, wedge } from "../support/maps.ts";

const east = (width = 96, height = 112) => box([256, -width / 2, 0], [264, width / 2, height]);
const north = box([-48, 256, 16], [48, 264, 128]);
const portal = (keys, ...brushes) => entity("func_portal", keys, brushes);
const partner = portal({ targetname: "b" }, north);

async function compile(...entities) {
  const text = roomMap([], entities);
  const { level, log } = await compileWithLog(text);
  const lines = text.split("\n");
  const faults = log.warnings.flatMap((warning) => {
    const [, line, fault] = warning.match(/:(\d+): warning: this func_\w+ stays a wall, since (.*)/) ?? [];
    if (fault) expect(lines[line]).toMatch(/"classname" "func_(portal|monitor)"/);
    return fault ?? [];
  });
  return { level, faults, log };
}

it("links two openings that are sunk in walls of their own texture, and keeps them in the file", async () => {
  const { level, log } = await compile(portal({ target: "b" }, east()), partner);
  expect(log.warnings.filter((warning) => !warning.includes("missing"))).toEqual([]);
  const { linkedPortals, linkedSurfaces } = readLevel(writeLevel(level), "test.level");
  expect([...linkedPortals.partner]).toEqual([1, 0]);
  expect([...linkedPortals.plane]).toEqual([-1, 0, 0, -256, 0, -1, 0, -256]);
  expect(linkedSurfaces.count).toBe(2);
  linkedPortals.partner[0] = 0;
  expect(() => readLevel(writeLevel({ ...level, linkedPortals }), "test.level")).toThrow(/partner is no pair/);
});

const pointed = extrusion(
  [-48, 48, 0].map((y) => [256, y, y ? 0 : 112]),
  [8, 0, 0],
);

it.each([
  [/its opening is 64 by 112 and its partner's on line \d+ is 96 by 112/, [portal({ target: "b" }, east(64)), partner]],
  [/differ in shape/, [portal({ target: "b" }, pointed), partner]],
  [/it has no partner/, [partner]],
  [/no other func_portal has the targetname "c"/, [portal({ target: "c" }, east())]],
  [/tilted by 45 degrees/, [portal({ target: "b" }, wedge([192, -48, 0], [256, 48, 64])), partner]],
  [/it has 2 brushes/, [portal({ target: "b" }, east(), east(32)), partner]],
  [/it has 0 brushes/, [portal({ target: "b", origin: [0, 0, 64] }), partner]],
  [/two of its sides/, [portal({ target: "b" }, box([100, -48, 0], [108, 48, 112])), partner]],
  [/none of its sides is seen/, [portal({ target: "b" }, box([260, -48, 0], [264, 48, 112])), partner]],
  [/not opaque/, [portal({ target: "b" }, box([250, -48, 0], [256, 48, 112], "{fence")), partner]],
  [/2 others have the targetname/, [portal({ target: "b" }, east()), partner, partner]],
  [/it has no camera/, [entity("func_monitor", {}, [east()])]],
])("warns, at its line, that %s", async (fault, entities) => {
  const { level, faults } = await compile(...entities);
  expect(faults.join("\n")).toMatch(fault);
  expect(level.linkedPortals.count).toBe(0);
});

it("refuses a third portal, and keeps the pair", async () => {
  const third = portal({ target: "b" }, box([-264, -48, 0], [-256, 48, 112]));
  const { level, faults } = await compile(portal({ target: "b" }, east()), partner, third);
  expect(faults).toEqual([expect.stringMatching(/linked to another/)]);
  expect(level.linkedPortals.count).toBe(2);
});
