import { describe, expect, it } from "vitest";
import { png } from "../../support/art.ts";
import { colorAt, colorOn, light, lightAt, lightRoom, surfacesAt, UP } from "../../support/light.ts";
import { box, entity, prism } from "../../support/maps.ts";

const EVEN = { delay: 3, _anglescale: 0, light: 100 };

describe("bounces", () => {
  // In a closed room lit evenly to L, every point gathers L times the reflectance, 0.7, with each bounce.
  it.each([
    [{ _bounce: 1 }, {}, 1.7],
    [{ _bounce: 3 }, {}, 1 + 0.7 + 0.7 ** 2 + 0.7 ** 3],
    [{ _bounce: 1, _bouncescale: 2 }, {}, 2.4],
    [{ _bounce: 1 }, { _bouncescale: 0 }, 1],
  ])("with %j and %j add up as a geometric series", async (worldKeys, keys, factor) => {
    const level = await lightRoom([light([0, 0, 96], { ...EVEN, ...keys })], worldKeys);
    for (const x of [0, 100, 256]) expect(lightAt(level, [x, 0, 0])).toEqual(expect.closeTo(50 * factor, -0.4));
  });

  it("are left out of fast light, as dirt is", async () => {
    const level = await lightRoom([light([0, 0, 96], EVEN)], { _bounce: 2, _dirt: 1 }, [], { light: "fast" });
    expect([0, 256].map((x) => lightAt(level, [x, 0, 0]))).toEqual([50, 50]);
  });

  it("take the hue of the walls with _bouncecolorscale", async () => {
    const files = { "textures/wall.png": png(16, 16, [200, 0, 0]) };
    const level = await lightRoom([light([0, 0, 96], EVEN)], { _bounce: 1, _bouncecolorscale: 1 }, [], { files });
    expect(colorAt(level, [0, 0, 0])).toEqual([expect.closeTo(97.5, -0.1), 50, 50]);
  });

  it("switch off with their light", async () => {
    const level = await lightRoom([light([0, 0, 96], { ...EVEN, targetname: "lamp" })], { _bounce: 1 });
    expect([0, 32].map((style) => lightAt(level, [0, 0, 0], UP, style))).toEqual([0, 85]);
  });
});

describe("dirt", () => {
  /** The mean of 1 - distance / 128 to one wall, over directions spread evenly in angle up to 88 degrees. */
  function occlusionBy(gap) {
    let sum = 0;
    for (let i = 0; i < 10_000; i++) {
      const towards =
        Math.sin(((Math.floor(i / 100) + 0.5) * 0.88 * Math.PI) / 180) * Math.cos(((i % 100) + 0.5) * 0.02 * Math.PI);
      if (towards > 0) sum += Math.max(0, 1 - gap / towards / 128);
    }
    return sum / 10_000;
  }

  it("darkens towards a wall as the integral says", async () => {
    const level = await lightRoom([], { _minlight: 400, _dirt: 1 });
    for (const gap of [16, 32, 64, 128]) {
      expect(lightAt(level, [256 - gap, 0, 0])).toEqual(expect.closeTo(200 * (1 - occlusionBy(gap)), -1.1));
    }
  });

  it("can be switched and scaled for one light", async () => {
    const corner = async (keys, worldKeys) =>
      lightAt(await lightRoom([light([0, 0, 96], { ...EVEN, ...keys })], worldKeys), [240, 0, 0]);
    expect(await corner({ _dirt: -1 }, { _dirt: 1 })).toBe(50);
    expect(await corner({ _dirt: 1, _dirtscale: 2 }, {})).toEqual(expect.closeTo(50 * (1 - 2 * occlusionBy(16)), -0.6));
    expect(await corner({}, { _dirt: 1, _dirtgain: 0.5 })).toEqual(
      expect.closeTo(50 * (1 - Math.sqrt(occlusionBy(16))), -0.6),
    );
  });
});

describe("phong shading", () => {
  const octagon = [
    [64, -32],
    [64, 32],
    [32, 64],
    [-32, 64],
    [-64, 32],
    [-64, -32],
    [-32, -64],
    [32, -64],
  ];
  const edgeOf = async (keys) => {
    const pillar = entity("func_detail", keys, [
      prism(
        octagon.map(([x, y]) => [x - 128, y]),
        16,
        176,
      ),
    ]);
    const level = await lightRoom([light([240, 32, 96], { delay: 3, _anglescale: 1, light: 400 }), pillar]);
    const edge = [-64, 32, 96];
    return surfacesAt(level, edge, [0.92, 0.38, 0])
      .map((surface) => colorOn(level, surface, edge)[0])
      .sort((a, b) => a - b);
  };

  it("gives both sides of an edge the light of the normal between them", async () => {
    const between = expect.closeTo(200 * Math.cos(Math.PI / 8), -0.8);
    expect(await edgeOf({ _phong: 1 })).toEqual([between, between]);
  });

  it.each([{}, { _phong_angle: 40 }])("leaves the edge sharp with %j", async (keys) => {
    expect(await edgeOf(keys)).toEqual([141, 200].map((value) => expect.closeTo(value, -0.4)));
  });
});

describe("surface lights", () => {
  const panel = box([-32, -32, 176], [32, 32, 192], (normal) => (normal[2] < 0 ? "lamp" : "wall"));

  it("hang a copy of the light 2 units off a small face", async () => {
    const level = await lightRoom([light([200, 200, 8], { _surface: "LAMP" })], {}, [panel]);
    expect([lightAt(level, [0, 0, 0]), lightAt(level, [208, 208, 0])]).toEqual([63, 0]);
  });

  it("come from a material's light key, in the texture's hue", async () => {
    const files = {
      "textures/materials.ini": "[lamp]\nlight = 300",
      "textures/lamp.png": png(16, 16, [0, 50, 100]),
    };
    expect(colorAt(await lightRoom([], {}, [panel], { files }), [0, 0, 0])).toEqual([
      0,
      expect.closeTo(31.5, -0.1),
      63,
    ]);
  });

  it("cover a large face evenly", async () => {
    const level = await lightRoom([light([0, 0, 8], { _surface: "lamp", light: 220 })], {}, [
      box([-256, -256, 176], [256, 256, 192], "lamp"),
    ]);
    const values = [-64, -16, 32, 80].map((x) => lightAt(level, [x, 16, 0]));
    expect(Math.min(...values)).toBeGreaterThan(0.9 * Math.max(...values));
    expect(values[0]).toBeGreaterThan(40);
  });
});
