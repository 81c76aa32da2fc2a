import { describe, expect, it } from "vitest";
import { newGame } from "../../../tools/node/usual-game.ts";
import { corridor, doomWad, PICTURES } from "../../support/doom.ts";
import { eyeOn, openFirst, play } from "../../support/imported.ts";

const build = async (lumps, options = {}) =>
  (await openFirst({ "/game.wad": doomWad([...PICTURES, ...lumps]) }, options)).level;
/** Shows each texture at its own colours, whose red is its palette index. */
const unlit = (level) => ({ ...level, lightmaps: { ...level.lightmaps, count: 0 } });

/** The palette index on the line at x = 128, so far from its left end and at that height. */
async function indexOnWall(sectors, across, z) {
  return (await eyeOn(unlit(await build(corridor(sectors)))))(100, 128 - across - 0.5, z - 0.5, 0, 0)[0];
}

describe("a wall's texture", () => {
  const near = { floor: 3, ceiling: 125 };
  const far = { floor: 30, ceiling: 90 };
  // The texture COUNT has index 16 * row + column.
  it.each([
    ["hangs from the ceiling", [near], {}, 100, 125 - 100],
    ["stands on the floor when lower unpegged", [near], { flags: 16 }, 100, 3 + 112 - 100],
    ["of a step hangs from its top", [near, far], {}, 20, 30 - 20],
    ["of a step hangs from the near ceiling when unpegged", [near, far], { flags: 16 }, 20, 125 - 20],
    ["of a lintel stands on its lower edge", [near, far], {}, 100, 90 + 16 - 100],
    ["of a lintel hangs from the ceiling when unpegged", [near, far], { flags: 8 }, 100, 125 - 100],
  ])("%s", async (_, [first, ...rest], east, z, row) => {
    expect(await indexOnWall([{ ...first, east }, ...rest], 37, z)).toBe(16 * (row % 16) + (37 % 16));
  });

  it("is moved left and up by its offsets", async () => {
    expect(await indexOnWall([{ east: { offsets: [5, -3] } }], 2, 120)).toBe(16 * (8 - 3) + 2 + 5);
  });

  it("is pasted from patches, later over earlier and cut at the edges", async () => {
    const look = await eyeOn(unlit(await build(corridor([{ east: { middle: "pasted" } }]))));
    const at = (x, y) => look(100, 127.5 - x, 127.5 - y, 0, 0)[0];
    expect([at(3, 1), at(19, 1), at(20, 2)]).toEqual([16 + 3, 16 * 5 + 3, 77]);
  });

  it("between two sectors is drawn once, with holes, from both sides", async () => {
    const look = await eyeOn(unlit(await build(corridor([{ east: { middle: "BARS" } }, {}]))));
    expect([look(100, 125.5, 120.5, 0, 0)[0], look(150, 2.5, 120.5, 0, 180)[0]]).toEqual([200, 200]);
    expect([look(100, 117.5, 120.5, 0, 0)[0], look(100, 125.5, 100.5, 0, 0)[0]]).toEqual([16 * 7 + 10, 16 * 11 + 2]);
  });

  it("gives way to sky between two skies, and only there", async () => {
    const sky = { above: "F_SKY1" };
    expect(await indexOnWall([sky, { ...sky, ceiling: 64 }], 0, 100)).toBe(99);
    expect(await indexOnWall([sky, { ceiling: 64 }], 0, 100)).toBe(16 * 12);
  });
});

describe("a flat", () => {
  it("lies on the world's grid, north at its top", async () => {
    expect((await eyeOn(unlit(await build(corridor([{}])))))(64 + 10, 128 - 22, 20, 90, 0)[0]).toBe(16 * 5 + 2);
  });

  it("runs through its animation from its own frame", async () => {
    const level = unlit(await build(corridor([{ below: "NUKAGE2" }])));
    const game = newGame(level);
    const look = await eyeOn(level, game);
    const seen = [0.1, 0.23, 0.23].map((seconds) => play(game, seconds) && look(100, 100, 20, 90, 0)[0]);
    expect(seen).toEqual([20, 30, 10]);
  });
});

describe("sector light", () => {
  it.each(["none", "fast"])(
    "dims each sector's floor and walls up to its very edge, with --light %s",
    async (light) => {
      const level = await build(corridor([{ light: 208 }, { light: 96 }]), { light });
      const look = await eyeOn(level);
      const brightness = ([red, green]) => (red + green) / 255;
      for (const [pitch, yaw] of [
        [90, 0],
        [0, 90],
      ]) {
        expect(brightness(look(126, 100, 20, pitch, yaw))).toBeGreaterThan(0.85);
        expect(brightness(look(130, 100, 20, pitch, yaw))).toBeCloseTo(0.32, 1);
      }
    },
  );

  it("blinks between its own level and its darkest neighbour's", async () => {
    const level = await build(corridor([{ light: 208, type: 2 }, { light: 96 }, { light: 208 }]));
    const game = newGame(level);
    const look = await eyeOn(level, game);
    const green = (x) => look(x, 126, 20, 90, 0)[1];
    const seen = [0.05, 0.1].map((seconds) => play(game, seconds) && green(66));
    expect(seen.sort((a, b) => a - b)).toEqual([green(194), green(322)]);
  });
});

describe("a thing", () => {
  it("is a sprite that stands on its floor, on its own skills only", async () => {
    const level = await build(
      corridor(
        [{}, { floor: 16 }],
        [
          [32, 64, 1],
          [192, 64, 2028, 0, 4],
        ],
      ),
    );
    const [hard, normal] = [await eyeOn(level, newGame(level, { skill: 2 })), await eyeOn(level)];
    const shows = (look, z) => look(140, 64, z, 0, 0).join() === "123,132,0";
    expect([17, 63, 65].map((z) => shows(hard, z))).toEqual([true, true, false]);
    expect(shows(normal, 40)).toBe(false);
  });
});
