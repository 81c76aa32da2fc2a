import fc from "fast-check";
import { expect, it } from "vitest";
import { NONE } from "../../src/level/tables.ts";
import { cellAt } from "../../src/world/point.ts";
import { Scene, Shape } from "../../src/world/scene.ts";
import { compileText } from "../support/compile.ts";
import { generateMap } from "../support/maps.ts";

const RADIUS = 20;
const map = generateMap(4);
const sprites = [{ name: "ball", material: 0, left: -RADIUS, right: RADIUS, bottom: -RADIUS, top: RADIUS }];
const level = { ...(await compileText(map.text)), sprites };

function cellsByFigure({ links, level }) {
  const cells = new Map();
  for (let cell = 0; cell < level.cells.count; cell++) {
    for (let link = links.firstInCell[cell]; link !== NONE; link = links.nextInCell[link]) {
      cells.set(links.figure[link], (cells.get(links.figure[link]) ?? new Set()).add(cell));
    }
  }
  return cells;
}

it("lists each figure in every cell that its box reaches, as figures come, move and go", () => {
  const place = fc.tuple(...map.max.map((most) => fc.integer({ min: 0, max: most })));
  const steps = fc.array(fc.tuple(fc.nat(7), fc.option(place)), { minLength: 20, maxLength: 60 });
  const offsets = [-RADIUS, 0, RADIUS].map((offset) => 0.99 * offset);
  const probes = offsets.flatMap((x) => offsets.flatMap((y) => offsets.map((z) => [x, y, z])));

  let [reachedCount, listedCount] = [0, 0];
  const property = fc.property(steps, (moves) => {
    const scene = new Scene(level);
    const figures = new Map();
    for (const [name, origin] of moves) {
      const figure = figures.get(name) ?? scene.add(Shape.Sprite, 0);
      figures.set(name, figure);
      if (origin) {
        figure.origin.set(origin);
        scene.links.link(figure);
      } else {
        scene.remove(figure);
        figures.delete(name);
      }
    }
    const listed = cellsByFigure(scene);
    expect(scene.links.figureCount).toBe(figures.size);
    expect([...listed.keys()].every((id) => scene.figures[id])).toBe(true);
    for (const { id, origin } of figures.values()) {
      const reached = probes.map((probe) =>
        cellAt(
          level,
          probe.map((offset, axis) => origin[axis] + offset),
        ),
      );
      expect(reached.filter((cell) => cell !== NONE && !listed.get(id)?.has(cell))).toEqual([]);
      reachedCount += new Set(reached).size;
      listedCount += listed.get(id)?.size ?? 0;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
  // A box is also pushed past the corners of slanted cells that it does not quite touch.
  expect(listedCount).toBeLessThan(1.5 * reachedCount);
});

/** The cells of the leaves that a box touches, by its eight corners against each plane on the way down. */
function cellsOfLeaves(level, origin, reach, node = 0) {
  if (node < 0) return [level.leaves.cell[~node]].filter((cell) => cell !== NONE);
  const [x, y, z, distance] = level.planes.equation.subarray(4 * level.nodes.plane[node]);
  const middle = x * origin[0] + y * origin[1] + z * origin[2] - distance;
  const corners = [x, -x].flatMap((i) => [y, -y].flatMap((j) => [z, -z].map((k) => middle + reach * (i + j + k))));
  const [front, back] = level.nodes.children.subarray(2 * node);
  return [
    ...(Math.max(...corners) >= 0 ? cellsOfLeaves(level, origin, reach, front) : []),
    ...(Math.min(...corners) <= 0 ? cellsOfLeaves(level, origin, reach, back) : []),
  ];
}

it("keeps a figure that creeps and swells in just the cells of the leaves that it touches", () => {
  const scene = new Scene(level);
  const figure = scene.add(Shape.Sprite, 0);
  const [listed, touched] = [[], []];
  for (let step = 0; step < 1000; step++) {
    figure.origin.set([20.1 + 0.9 * step, 30.3 + 0.8 * step, 20.7 + 0.3 * step]);
    figure.scale = 1 + 0.5 * Math.sin(step / 25);
    scene.links.link(figure);
    listed.push([...(cellsByFigure(scene).get(figure.id) ?? [])].sort().join());
    touched.push([...new Set(cellsOfLeaves(level, figure.origin, RADIUS * figure.scale))].sort().join());
  }
  expect(listed).toEqual(touched);
  expect(new Set(touched).size).toBeGreaterThan(10);
});
