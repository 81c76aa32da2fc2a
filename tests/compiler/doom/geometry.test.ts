import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../src/geometry/random.ts";
import { Contents } from "../../../src/level/level.ts";
import { contentsAt } from "../../../src/world/point.ts";
import { Sweep } from "../../../src/world/sweep.ts";
import { newGame } from "../../../tools/node/usual-game.ts";
import { corridor, doomWad, levelLumps, PICTURES, square } from "../../support/doom.ts";
import { eyeOn, openFirst, play } from "../../support/imported.ts";

async function build(lumps) {
  const { level, stats, log } = await openFirst({ "/game.wad": doomWad([...PICTURES, ...lumps]) });
  expect(stats?.leaked).toBe(false);
  expect(log.warnings).toEqual([]);
  return level;
}

function heightsAt(level, x, y, z = 64) {
  if (contentsAt(level, [x, y, z]) !== Contents.Empty) return "solid";
  return [-1000, 1000].map((end) => Math.round(new Sweep(level).run([x, y, z], [x, y, end]).end[2]) + 0);
}

const isWithin = (ring, x, y) =>
  ring.filter(([x0, y0], at) => {
    const [x1, y1] = ring[(at + 1) % ring.length];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  }).length %
    2 ===
  1;

describe("a Doom sector", () => {
  it.each([1, 2, 3])(
    "has its heights wherever a count of crossings puts it, among jagged holes (seed %i)",
    async (seed) => {
      const random = seededRandom(seed);
      const star = (radius) =>
        Array.from({ length: 14 }, (_, corner) => {
          const [angle, reach] = [(-2 * Math.PI * corner) / 14, radius * (0.6 + 0.4 * random())];
          return [Math.round(reach * Math.cos(angle)), Math.round(reach * Math.sin(angle))];
        });
      const [outer, middle, pillar] = [star(900), star(450), star(200)];
      const sectors = [
        { rings: [outer, middle.toReversed()] },
        { rings: [middle, pillar.toReversed()], floor: -40, ceiling: 100 },
      ];
      const level = await build(levelLumps({ sectors, things: [[490, 0, 1]] }));
      for (let sample = 0; sample < 300; sample++) {
        const [x, y] = [1800 * random() - 900, 1800 * random() - 900].map((value) => value * random());
        const depth = [outer, middle, pillar].filter((ring) => isWithin(ring, x, y)).length;
        expect(heightsAt(level, x, y)).toEqual(["solid", [0, 128], [-40, 100], "solid"][depth]);
      }
    },
  );

  it("is sealed and keeps its floor when a wall is missing, even with a thing far beyond the gap", async () => {
    const level = await build(
      levelLumps({
        sectors: [{ rings: [square(0, 0, 128, 128)] }],
        lines: { "128 128 128 0": null },
        things: [
          [32, 64, 1],
          [900, 64, 2028],
        ],
      }),
    );
    expect(heightsAt(level, 100, 64)).toEqual([0, 128]);
    expect(play(newGame(level), 2, { forward: 1 })[0]).toBeLessThan(144);
  });

  it.each([
    ["an unseen bridge", 16],
    ["deep water", -16],
  ])(
    "that names only itself is %s: felt at its own height, and seen at that of the sector round it",
    async (_, floor) => {
      const inner = square(128, 128, 192, 192);
      const sectors = [
        { rings: [square(0, 0, 320, 320)], below: "NUKAGE1" },
        { rings: [inner], floor },
      ];
      const lines = Object.fromEntries(
        inner.map((from, at) => [[...from, ...inner[(at + 1) % 4]].join(" "), { sectors: [1, 1] }]),
      );
      const level = await build(levelLumps({ sectors, lines }));
      expect(heightsAt(level, 160, 160)).toEqual([floor, 128]);
      for (const [x, y] of square(100, 100, 220, 220)) expect(heightsAt(level, x, y)).toEqual([0, 128]);
      const look = await eyeOn(level);
      expect(look(160, 160, 64, 89, 0)).toEqual(look(260, 260, 64, 89, 0));
    },
  );

  it("is sealed when its floor waits to come down from far above every ceiling", async () => {
    const level = await build(corridor([{ east: { type: 23, tag: 1 } }, { floor: 640, tag: 1 }]));
    expect(play(newGame(level), 22, { forward: 1 })).toEqual([241, 64, 0]);
  });

  it("is walled off from one that it touches with no line of two sides", async () => {
    const sectors = [{ rings: [square(0, 0, 128, 128)] }, { rings: [square(128, -8, 256, 136)] }];
    const level = await build(levelLumps({ sectors }));
    expect(play(newGame(level), 2, { forward: 1 })[0]).toBeLessThan(128);
    expect((await eyeOn(level))(64, 64.5, 64.5, 0, 0)).not.toEqual([0, 0, 0]);
  });
});

describe("the player", () => {
  const reach = async (lumps) => play(newGame(await build(lumps)), 2, { forward: 1 })[0];

  it("climbs 24 units, even into an opening of 56, but not 25", async () => {
    expect(await reach(corridor([{}, { floor: 24, ceiling: 80 }, {}]))).toBeGreaterThan(256);
    expect(await reach(corridor([{}, { floor: 25 }]))).toBeLessThan(128);
  });

  it.each([5, 8, 16])(
    "climbs %i units into an opening of 56, whose lintel is too low for a full step",
    async (floor) => {
      expect(await reach(corridor([{}, { floor, ceiling: floor + 56 }, {}]))).toBeGreaterThan(256);
    },
  );

  it("passes under 56 units but not 54", async () => {
    expect(await reach(corridor([{}, { ceiling: 56 }, {}]))).toBeGreaterThan(256);
    expect(await reach(corridor([{}, { ceiling: 54 }, {}]))).toBeLessThan(128);
  });

  it("passes a gap of 32 units", async () => {
    const ring = [0, 0, 0, 128, 128, 128, 128, 80, 400, 80, 400, 48, 128, 48, 128, 0];
    const rings = [Array.from({ length: 8 }, (_, at) => ring.slice(2 * at, 2 * at + 2))];
    expect(await reach(levelLumps({ sectors: [{ rings }] }))).toBeGreaterThan(350);
  });

  it("is stopped by an impassable line, but not by a see-through texture", async () => {
    expect(await reach(corridor([{ east: { flags: 1 } }, {}]))).toBeLessThan(128);
    expect(await reach(corridor([{ east: { middle: "BARS", flags: 16 } }, {}]))).toBeGreaterThan(200);
  });
});
