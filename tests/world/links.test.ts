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

function cellsByInstance({ links, level }) {
  const cells = new Map();
  for (let cell = 0; cell < level.cells.count; cell++) {
    for (let link = links.firstInCell[cell]; link !== NONE; link = links.nextInCell[link]) {
      cells.set(links.instance[link], (cells.get(links.instance[link]) ?? new Set()).add(cell));
    }
  }
  return cells;
}

it("lists each instance in every cell that its box reaches, as instances come, move and go", () => {
  const place = fc.tuple(...map.max.map((most) => fc.integer({ min: 0, max: most })));
  const steps = fc.array(fc.tuple(fc.nat(7), fc.option(place)), { minLength: 20, maxLength: 60 });
  const offsets = [-RADIUS, 0, RADIUS].map((offset) => 0.99 * offset);
  const probes = offsets.flatMap((x) => offsets.flatMap((y) => offsets.map((z) => [x, y, z])));

  let [reachedCount, listedCount] = [0, 0];
  const property = fc.property(steps, (moves) => {
    const scene = new Scene(level);
    const instances = new Map();
    for (const [name, origin] of moves) {
      const instance = instances.get(name) ?? scene.add(Shape.Sprite, 0);
      instances.set(name, instance);
      if (origin) {
        instance.origin.set(origin);
        scene.links.link(instance);
      } else {
        scene.remove(instance);
        instances.delete(name);
      }
    }
    const listed = cellsByInstance(scene);
    expect(scene.links.instanceCount).toBe(instances.size);
    expect([...listed.keys()].every((id) => scene.instances[id])).toBe(true);
    for (const { id, origin } of instances.values()) {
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

it("keeps an instance that creeps and swells in just the cells of the leaves that it touches", () => {
  const scene = new Scene(level);
  const instance = scene.add(Shape.Sprite, 0);
  const [listed, touched] = [[], []];
  for (let step = 0; step < 1000; step++) {
    instance.origin.set([20.1 + 0.9 * step, 30.3 + 0.8 * step, 20.7 + 0.3 * step]);
    instance.scale = 1 + 0.5 * Math.sin(step / 25);
    scene.links.link(instance);
    listed.push([...(cellsByInstance(scene).get(instance.id) ?? [])].sort().join());
    touched.push([...new Set(cellsOfLeaves(level, instance.origin, RADIUS * instance.scale))].sort().join());
  }
  expect(listed).toEqual(touched);
  expect(new Set(touched).size).toBeGreaterThan(10);
});
