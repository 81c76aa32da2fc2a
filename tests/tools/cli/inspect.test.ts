import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { writeLevel } from "../../../src/level/write.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { compileText } from "../../support/compile.ts";
import { boxWithHole, roomMap } from "../../support/maps.ts";

it("exports two rooms and their doorway as three cells in a row, with the level's text kept as text", async () => {
  const wall = boxWithHole(
    [64, -256, 0],
    [80, 256, 192],
    [
      [64, -32, 0],
      [80, 32, 96],
    ],
  );
  const level = await compileText(roomMap(wall, [], { message: "<b>&\x1b" }));
  const folder = scratchFolder({ "a.level": writeLevel(level) });
  const { cells, portals, graph } = JSON.parse(halfspace(folder, "inspect", "a.level", "--json").stdout);
  const doorway = graph.cells.find((cell) => cell.portals.length === 2);
  expect([cells, portals, doorway.bounds]).toEqual([3, 2, [64, -32, 0, 80, 32, 96]]);
  expect(graph.portals.map(({ area }) => area)).toEqual([64 * 96, 64 * 96]);

  const { stdout } = halfspace(folder, "inspect", "a.level", "--dot", "x/a.dot", "--svg", "x/a.svg");
  const [dot, svg] = ["x/a.dot", "x/a.svg"].map((name) => readFileSync(join(folder, name), "utf8"));
  expect(stdout).toMatch(/^<b>&\\u001b \(sealed, unlit\)[\s\S]*portals +2/);
  expect(dot.match(/\d -- \d/g)).toEqual(graph.portals.map((portal) => portal.cells.join(" -- ")));
  expect([svg.match(/<circle/g).length, svg.match(/<title>portal/g).length]).toEqual([3, 2]);
  expect(svg).toContain("&#60;b&#62;&#38;\\u001b");
});
