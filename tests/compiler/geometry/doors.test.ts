import { expect, test } from "vitest";
import { cellAt } from "../../../src/world/point.ts";
import { compileText } from "../../support/compile.ts";
import { box, boxWithHole, entity, roomMap } from "../../support/maps.ts";
import { allRows, rowsOf } from "./probes.ts";

const WALL = boxWithHole(
  [96, -256, 0],
  [128, 256, 192],
  [
    [96, -32, 0],
    [128, 32, 96],
  ],
);
const leaf = (from, to, texture = "door") => box([108, from, 0], [116, to, 96], texture);
const door = (...brushes) => entity("func_door", {}, brushes);

/** Whether a way leads from one side of the wall to the other, with these models shut. */
function isConnected(level, shut: number[]): boolean {
  const reached = new Set([cellAt(level, [0, 0, 48])]);
  for (const cell of reached) {
    for (const portal of rowsOf(level.cells.portals, cell).map((row) => level.cellPortals.portal[row])) {
      const doors = rowsOf(level.portals.doors, portal).map((row) => level.portalDoors.model[row]);
      if (doors.length > 0 && doors.every((model) => shut.includes(model))) continue;
      reached.add(level.portals.cells[2 * portal]).add(level.portals.cells[2 * portal + 1]);
    }
  }
  return reached.has(cellAt(level, [200, 0, 48]));
}

test.each([
  ["a door in the middle of a deep doorway", WALL, [door(leaf(-32, 32))]],
  ["a door that runs into the wall", WALL, [door(leaf(-40, 40))]],
  ["a door with skip on its edges", WALL, [door(leaf(-32, 32, (normal) => (normal[0] ? "door" : "skip")))]],
  ["a door with an origin brush", WALL, [door(leaf(-32, 32), box([104, 24, 0], [120, 40, 16], "origin"))]],
  ["a door in a frame of detail", [], [door(leaf(-32, 32)), entity("func_detail", {}, WALL)]],
  [
    "a door with a slot to slide into",
    [
      [96, 108, 32],
      [108, 116, 100],
      [116, 128, 32],
    ].flatMap(([from, to, side]) =>
      boxWithHole(
        [from, -256, 0],
        [to, 256, 192],
        [
          [from, -32, 0],
          [to, side, 96],
        ],
      ),
    ),
    [door(leaf(-32, 32))],
  ],
])("%s parts the rooms while it is shut", async (_, brushes, entities) => {
  const level = await compileText(roomMap(brushes, entities));
  expect([isConnected(level, []), isConnected(level, [1])]).toEqual([true, false]);
});

test("two leaves part the rooms only together", async () => {
  const level = await compileText(roomMap(WALL, [door(leaf(-32, 0)), door(leaf(0, 32))]));
  expect([[1], [2], [1, 2]].map((shut) => isConnected(level, shut))).toEqual([true, true, false]);
});

test.each([
  ["a gap at its side", leaf(-32, 31)],
  ["a fence texture", leaf(-32, 32, "{bars")],
  ["an undrawn back", leaf(-32, 32, (normal) => (normal[0] > 0 ? "skip" : "door"))],
  ["no doorway", box([-100, -32, 0], [-92, 32, 96])],
])("a door with %s closes nothing and costs no cell", async (_, brush) => {
  const level = await compileText(roomMap(WALL, [door(brush)]));
  expect(allRows(level.portalDoors)).toEqual([]);
  expect(level.cells.count).toBe((await compileText(roomMap(WALL))).cells.count);
});
