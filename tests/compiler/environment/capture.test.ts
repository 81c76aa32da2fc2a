import { describe, expect, it } from "vitest";
import { png } from "../../support/art.ts";
import { compileWithLog } from "../../support/compile.ts";
import { light } from "../../support/light.ts";
import { box, entity, mapText, playerStart, room } from "../../support/maps.ts";

/** By the way that each wall lies from the middle: +X, -X, +Y, -Y, +Z, -Z. */
const COLORS = [
  [200, 0, 0],
  [0, 200, 0],
  [0, 0, 200],
  [200, 200, 0],
  [0, 200, 200],
  [200, 0, 200],
];
const wallOf = (normal) => {
  const axis = normal.findIndex((value) => value !== 0);
  return `side${2 * axis + (normal[axis] < 0 ? 0 : 1)}`;
};

async function capture(brushes, entities, at = "0 0 0") {
  const files = {
    ...Object.fromEntries(COLORS.map((color, i) => [`textures/side${i}.png`, png(16, 16, color)])),
    "textures/white.png": png(16, 16, [240, 240, 240]),
    "textures/glass.png": png(16, 16, [0, 0, 100]),
    "textures/materials.ini": `[side5]\nenvironment-at = ${at}\nenvironment-size = 16\n[glass]\nopacity = 0.25\nlit = no`,
  };
  const text = mapText(
    [...room([-128, -128, -128], [128, 128, 128], wallOf), ...brushes],
    [playerStart([0, 0, 0]), ...entities],
  );
  const { level, log } = await compileWithLog(text, { files, light: "fast" });
  const first = level.materials.find(({ name }) => name === "side5").environment;
  const pixel = (side, x, y) => {
    const start = 4 * (level.textures.texels[2 * (first + side)] + 16 * y + x);
    return [...level.texels.color.subarray(start, start + 3)];
  };
  return { pixel, log };
}

describe("a captured cube map", () => {
  it("shows each wall on its side, times the light", async () => {
    const { pixel } = await capture([], [light([0, 0, 0], { delay: 3, _anglescale: 0, light: 128 })]);
    expect(COLORS.map((_, side) => pixel(side, 5, 9))).toEqual(COLORS.map((color) => color.map((value) => value / 2)));
  });

  it("has up at the top and -Y at the right when it looks along +X", async () => {
    const { pixel } = await capture([], [entity("func_wall", {}, [box([120, -128, 64], [128, -64, 128], "white")])]);
    expect([pixel(0, 14, 1), pixel(0, 1, 1), pixel(0, 14, 14)]).toEqual([[240, 240, 240], COLORS[0], COLORS[0]]);
  });

  it("looks through glass", async () => {
    const { pixel } = await capture([box([64, -32, -32], [72, 32, 32], "glass")], []);
    expect(pixel(0, 8, 8)).toEqual([150, 0, 25]);
  });

  it("warns of a point inside a wall", async () => {
    const { log } = await capture([], [], "0 0 -136");
    expect(log.warnings.join()).toMatch(/materials.ini:\d+: .*inside a wall/);
  });
});
