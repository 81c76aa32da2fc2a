// Values are worked out on paper from the formulas in docs/lighting.md. The default range halves them all.
import { describe, expect, it } from "vitest";
import { colorAt, directionAt, light, lightAt, lightRoom, stylesOf, surfacesAt, UP } from "../../support/light.ts";
import { box, entity } from "../../support/maps.ts";

const near = (value) => expect.closeTo(value, -0.4);

describe("a point light", () => {
  // From (0, 0, 96), the floor at (128, 0, 0) is 160 away at a cosine of 0.6, so the angle gives 0.5 + 0.5 * 0.6 = 0.8.
  it.each([
    ["linear", {}, 300 - 96, (300 - 160) * 0.8],
    ["linear, with wait", { wait: 1.5 }, 300 - 144, (300 - 240) * 0.8],
    ["linear, with _falloff", { _falloff: 192, wait: 9 }, 150, 50 * 0.8],
    ["inverse", { delay: 1 }, 400, 240 * 0.8],
    ["inverse square", { delay: 2, light: 180 }, 320, 115.2 * 0.8],
    ["unfading", { delay: 3 }, 300, 240],
    ["unfading, in other spellings", { _delay: "infinite", _light: 200, anglesense: 1 }, 200, 120],
    ["the sum of its samples, if linear", { light: 200, _deviance: 0.1, _samples: 2 }, 208, 80 * 0.8],
    ["softened square", { delay: 5 }, 300 * (128 / 224) ** 2, 300 * (128 / 288) ** 2 * 0.8],
    ["wholly by angle", { delay: 3, _anglescale: 1 }, 300, 180],
    ["not by angle", { delay: 3, _anglescale: 0 }, 300, 300],
  ])("is %s", async (_, keys, below, aside) => {
    const level = await lightRoom([light([0, 0, 96], keys)]);
    expect(lightAt(level, [0, 0, 0])).toEqual(near(below / 2));
    expect(lightAt(level, [128, 0, 0])).toEqual(near(aside / 2));
  });

  it.each([
    [{ _dist: 2 }, 54],
    [{ _range: 1 }, 204],
    [{ _gamma: 2 }, 255 * Math.sqrt(102 / 255)],
    [{ _maxlight: 50 }, 50],
    [{ range: 1 }, 204],
    [{ _minlight: 20, _addmin: 1 }, 112],
  ])("obeys the worldspawn's %j", async (keys, expected) => {
    expect(lightAt(await lightRoom([light([0, 0, 96])], keys), [0, 0, 0])).toEqual(near(expected));
  });

  it.each(["255 128 0", "1 0.5 0"])("takes the colour %s", async (_color) => {
    const level = await lightRoom([light([0, 0, 96], { delay: 3, _color })]);
    expect(colorAt(level, [0, 0, 0])).toEqual([150, 75, 0].map(near));
  });

  it("keeps its hue where it is too bright to store", async () => {
    const level = await lightRoom([light([0, 0, 96], { delay: 3, light: 5000, _color: "1 0.4 0.2" })]);
    expect(colorAt(level, [0, 0, 0])).toEqual([255, 102, 51].map(near));
  });

  it("gives nothing at a light of 0", async () => {
    expect(lightAt(await lightRoom([light([0, 0, 96], { light: 0 })], { _minlight: 2 }), [0, 0, 0])).toBe(1);
  });

  it("shines from the surface of a wall, and from just inside it", async () => {
    for (const x of [-256, -257])
      expect(lightAt(await lightRoom([light([x, 0, 96], { delay: 3 })]), [-128, 0, 0])).toEqual(near(120));
  });

  it("is split by _deviance without growing brighter", async () => {
    const level = await lightRoom([light([0, 0, 96], { delay: 3, _deviance: 8 })]);
    expect(lightAt(level, [128, 0, 0])).toEqual(near(120));
  });
});

describe("a spotlight", () => {
  const target = entity("info_null", { origin: [0, 0, 10], targetname: "spot" });

  it.each([{ mangle: "0 -90 0" }, { target: "spot" }])("aimed by %j lights a cone of 40 degrees", async (keys) => {
    // 176 * tan 20 = 64.
    const level = await lightRoom([light([0, 0, 176], { delay: 3, _anglescale: 0, ...keys }), target]);
    expect([48, 64, 80].map((x) => lightAt(level, [x, 0, 0]))).toEqual([150, expect.closeTo(75, -1), 0]);
  });

  it("ends past its target by the radius of its cone, with _spotlightautofalloff", async () => {
    // The target is 64 away, where a cone of 45 degrees a side has a radius of 64. The floor is 74 of the 128 away.
    const level = await lightRoom([light([0, 0, 74], { target: "SPOT", _cone: 45 }), target], {
      _spotlightautofalloff: 1,
    });
    expect(lightAt(level, [0, 0, 0])).toEqual(near(150 * (1 - 74 / 128)));
  });

  it("fades from its inner cone to its outer", async () => {
    const keys = { delay: 3, _anglescale: 0, mangle: "0 -90 0", angle: 120, _softangle: 60 };
    const level = await lightRoom([light([0, 0, 96], keys)], {}, [], { light: "fast" });
    expect(lightAt(level, [128, 0, 0])).toEqual(near((150 * (0.6 - 0.5)) / (Math.sqrt(0.75) - 0.5)));
  });
});

describe("minimum and negative light", () => {
  it("makes _minlight a floor, not an addition", async () => {
    const level = await lightRoom([light([0, 0, 96], { light: 200 })], { _minlight: 40 });
    expect([0, 240].map((x) => lightAt(level, [x, 0, 0]))).toEqual([52, 20]);
  });

  it("gives a brush its own minimum and colour", async () => {
    const keys = { _minlight: 200, _minlight_color: "0 1 0" };
    const level = await lightRoom([entity("func_detail", keys, [box([0, 0, 0], [64, 64, 32])])], { light: 20 });
    expect([colorAt(level, [32, 32, 32]), colorAt(level, [-64, 0, 0])]).toEqual([
      [0, 100, 0],
      [10, 10, 10],
    ]);
  });

  it.each([
    [{ _minlight: -1 }, [0, 0, 0]],
    [{ _minlight: 200, _minlight_exclude7: "WALL" }, [0, 0, 0]],
    [{ _minlight: 200 }, [100, 50, 0]],
    [{ _minlight: 200, _maxlight: 40 }, [40, 20, 0]],
    [{ _minlight: 200, _lightcolorscale: 0.5 }, [100, 75, 50]],
  ])("gives a brush with %j the light %j", async (keys, color) => {
    const level = await lightRoom([entity("func_detail", keys, [box([0, 0, 0], [64, 64, 32])])], {
      light: 20,
      _mincolor: "1 0.5 0",
    });
    expect(colorAt(level, [32, 32, 32])).toEqual(color);
  });

  it("mottles the minimum by up to 48", async () => {
    const level = await lightRoom([], { _minlight: 100, _minlight_mottle: 1 });
    const values = Array.from({ length: 30 }, (_, i) => lightAt(level, [16 * i - 240, 32, 0]));
    expect([Math.min(...values), Math.max(...values)]).toEqual([expect.closeTo(53, -0.8), expect.closeTo(71, -0.8)]);
  });

  it("raises only what a local minimum sees", async () => {
    const lights = [light([-128, 0, 96], { delay: 4, light: 60 }), light([-128, 0, 96], { light: 200 })];
    const level = await lightRoom(lights, {}, [box([0, -128, 0], [16, 128, 192])]);
    expect(
      [
        [-128, 0, 0],
        [-128, 224, 0],
        [128, 0, 0],
      ].map((point) => lightAt(level, point)),
    ).toEqual([52, 30, 0]);
  });

  it("subtracts a negative light, even from the minimum, and stops at black", async () => {
    const level = await lightRoom(
      [light([0, 0, 96], { light: -136 }), light([128, 128, 32], { light: -400, wait: 4 })],
      { _minlight: 100 },
    );
    expect(
      [
        [0, 0, 0],
        [128, 128, 0],
        [-200, 0, 0],
      ].map((point) => lightAt(level, point)),
    ).toEqual([30, 0, 50]);
  });
});

describe("styles", () => {
  it("keeps an animated light in a layer of its own", async () => {
    const level = await lightRoom([light([0, 0, 96]), light([0, 0, 96], { style: 5, light: 200 })]);
    expect([0, 5].map((style) => lightAt(level, [0, 0, 0], UP, style))).toEqual([102, 52]);
  });

  it.each(["none", "full"])("numbers switchable lights from 32 by name, with light %s", async (mode) => {
    const lights = ["a", "__proto__", "a"].map((targetname) => light([0, 0, 96], { targetname, light: 200 }));
    const level = await lightRoom(lights, {}, [], { light: mode });
    expect(level.entities.filter(({ keys }) => keys.targetname).map(({ keys }) => keys.style)).toEqual([
      "32",
      "33",
      "32",
    ]);
    if (mode === "full") expect([32, 33].map((style) => lightAt(level, [0, 0, 0], UP, style))).toEqual([104, 52]);
  });

  it("keeps the four brightest", async () => {
    const level = await lightRoom(
      [200, 120, 300, 250, 110, 280].map((value, i) => light([0, 0, 96], { style: i + 1, light: value })),
    );
    expect(stylesOf(level, surfacesAt(level, [0, 0, 0])[0])).toEqual([1, 3, 4, 6]);
  });
});

describe("the direction of light", () => {
  const files = { "textures/materials.ini": "[wall]\nspecular = 0.5" };

  it("points at a lone light, and shortens between two", async () => {
    const one = await lightRoom([light([0, 0, 96])], {}, [], { files });
    expect(directionAt(one, [128, 0, 0])).toEqual([-0.8, 0, 0.6].map((value) => expect.closeTo(value, 1)));
    const two = await lightRoom([light([-128, 0, 96]), light([128, 0, 96])], {}, [], { files });
    expect(directionAt(two, [0, 0, 0])).toEqual([0, 0, 0.6].map((value) => expect.closeTo(value, 1)));
  });

  it("is not stored for plain materials", async () => {
    expect((await lightRoom([light([0, 0, 96])])).luxelDirections.count).toBe(0);
  });
});
