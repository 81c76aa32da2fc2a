import { describe, expect, it } from "vitest";
import { png } from "../../support/art.ts";
import { compileText } from "../../support/compile.ts";
import { colorAt, colorOn, light, lightAt, lightRoom, surfacesAt, UP } from "../../support/light.ts";
import { box, entity, mapText, playerStart, prism, room } from "../../support/maps.ts";

const EVEN = { delay: 3, _anglescale: 0, light: 100 };

describe("bounces", () => {
  // Each face of a cube of side 224 sends pi / 4 of its light from its middle. The ceiling is 224 straight above the
  // middle of the floor, and each wall's middle is 112 * sqrt(2) away at 45 degrees to both. A face of area A gives
  // A * cos * cos / (pi * distance squared) of what it sends, so the ceiling gives 1 / pi and so does each wall.
  const FIRST_BOUNCE = (Math.PI / 4) * (5 / Math.PI);
  const cube = (keys, worldKeys, files?) =>
    compileText(
      mapText(
        room([-112, -112, 0], [112, 112, 224]),
        [playerStart([0, 0, 24]), light([0, 0, 96], { ...EVEN, ...keys })],
        worldKeys,
      ),
      { light: "full", files },
    );
  const about = (factor) => expect.closeTo(50 * factor, -0.9);

  it.each([
    [{ _bounce: 1 }, {}, 1 + FIRST_BOUNCE],
    [{ _bounce: 1, _bouncescale: 0.5 }, {}, 1 + FIRST_BOUNCE / 2],
    [{ _bounce: 1 }, { _bouncescale: 0 }, 1],
  ])("with %j and %j come from the middle of each face", async (worldKeys, keys, factor) => {
    expect(lightAt(await cube(keys, worldKeys), [0, 0, 0])).toEqual(about(factor));
  });

  it("each add less than the one before", async () => {
    const totals = [];
    for (const _bounce of [0, 1, 2, 3]) totals.push(lightAt(await cube({}, { _bounce }), [0, 0, 0]));
    const [first, second, third] = totals.slice(1).map((total, i) => total - totals[i]);
    expect([first > second, second > third, third > 0]).toEqual([true, true, true]);
  });

  it("are left out of fast light, as dirt is", async () => {
    const level = await lightRoom([light([0, 0, 96], EVEN)], { _bounce: 2, _dirt: 1 }, [], { light: "fast" });
    expect([0, 256].map((x) => lightAt(level, [x, 0, 0]))).toEqual([50, 50]);
  });

  it("are as bright in a small room, whose probes are all at its walls", async () => {
    // In a cube of side 64 every face is nearer than 128, and so counts as that far off.
    const lamp = light([32, 32, 32], { ...EVEN, light: 300 });
    const map = mapText(room([0, 0, 0], [64, 64, 64]), [playerStart([32, 32, 24]), lamp], { _bounce: 1 });
    const share = lightAt(await compileText(map, { light: "full" }), [32, 32, 0]) / 150 - 1;
    // At a corner the faces give 0.083 in all, and the mean over the floor is 0.15.
    expect(share).toBeGreaterThan(0.11);
    expect(share).toBeLessThan(0.19);
  });

  it("lose their part to dirt each time", async () => {
    const secondOverFirst = async (_dirt) => {
      const totals = [];
      for (const _bounce of [0, 1, 2]) totals.push(lightAt(await cube({ light: 130 }, { _bounce, _dirt }), [0, 0, 0]));
      return (totals[2] - totals[1]) / (totals[1] - totals[0]);
    };
    expect(await secondOverFirst(1)).toBeLessThan(0.92 * (await secondOverFirst(0)));
  });

  it("stay grey with _bouncecolorscale, as in ericw-tools", async () => {
    const files = { "textures/wall.png": png(16, 16, [200, 0, 0]) };
    const level = await cube({}, { _bounce: 1, _bouncecolorscale: 1 }, files);
    expect(colorAt(level, [0, 0, 0])).toEqual(Array(3).fill(about(1 + FIRST_BOUNCE)));
  });

  it("take the hue of the walls with _bouncehue", async () => {
    const files = { "textures/wall.png": png(16, 16, [200, 0, 0]) };
    const level = await cube({}, { _bounce: 1, _bouncehue: 1 }, files);
    expect(colorAt(level, [0, 0, 0])).toEqual([about(1 + (0.95 * 5) / Math.PI), 50, 50]);
  });

  it.each([
    [0, 1],
    [1, 1 + FIRST_BOUNCE],
  ])("of a switchable light are in its style, with _bouncestyled %i", async (_bouncestyled, factor) => {
    const level = await cube({ targetname: "lamp" }, { _bounce: 1, _bouncestyled });
    expect([0, 32].map((style) => lightAt(level, [0, 0, 0], UP, style))).toEqual([0, about(factor)]);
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
    // The corner is 258 from the light, so halfway between these radii.
    const halved = { _dirt: 1, _dirtscale: 2, _dirt_off_radius: 158, _dirt_on_radius: 358 };
    expect(await corner(halved, {})).toEqual(expect.closeTo(50 * (1 - occlusionBy(16)), -0.6));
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
  const edgeOf = async (keys, worldKeys = {}) => {
    const pillar = entity("func_detail", keys, [
      prism(
        octagon.map(([x, y]) => [x - 128, y]),
        16,
        176,
      ),
    ]);
    const level = await lightRoom([light([240, 32, 96], { delay: 3, _anglescale: 1, light: 400 }), pillar], worldKeys);
    const edge = [-64, 32, 96];
    return surfacesAt(level, edge, [0.92, 0.38, 0])
      .map((surface) => colorOn(level, surface, edge)[0])
      .sort((a, b) => a - b);
  };

  it("gives both sides of an edge the light of the normal between them", async () => {
    const between = expect.closeTo(200 * Math.cos(Math.PI / 8), -0.8);
    expect(await edgeOf({ _phong: 1 })).toEqual([between, between]);
    expect(await edgeOf({}, { _phong: 1 })).toEqual([between, between]);
  });

  it.each([{}, { _phong_angle: 40 }])("leaves the edge sharp with %j", async (keys) => {
    expect(await edgeOf(keys)).toEqual([141, 200].map((value) => expect.closeTo(value, -0.4)));
  });
});

describe("surface lights", () => {
  const panel = box([-32, -32, 176], [32, 32, 192], (normal) => (normal[2] < 0 ? "lamp" : "wall"));

  const offTheGrid = box([32, 32, 176], [96, 96, 192], (normal) => (normal[2] < 0 ? "lamp" : "wall"));

  it("hang a copy 2 units off each piece of a face, cut along a grid of 128", async () => {
    const lamp = light([200, 200, 8], { _surface: "LAMP", delay: 3, _anglescale: 0, light: 100 });
    expect(lightAt(await lightRoom([lamp], {}, [panel]), [0, 0, 0])).toBe(4 * 50);
    const level = await lightRoom([light([200, 200, 8], { _surface: "LAMP" })], {}, [offTheGrid]);
    expect([lightAt(level, [64, 64, 0]), lightAt(level, [-208, -208, 0])]).toEqual([63, 0]);
  });

  it("hang at the centre of a piece's area, and not at the mean of its corners", async () => {
    // The mean of these corners is (43, 39.5), and the centroid of the trapezium is (48.4, 31.3).
    const corners = [
      [16, 8],
      [112, 8],
      [28, 71],
      [16, 71],
    ];
    const lamp = prism(corners, 40, 192, (normal) => (normal[2] < 0 ? "lamp" : "wall"));
    const level = await lightRoom([light([200, 200, 8], { _surface: "lamp", _anglescale: 0 })], {}, [lamp]);
    const expected = (x, y) => expect.closeTo((300 - Math.hypot(x - 48.4, y - 31.3, 38)) / 2, -0.2);
    expect([lightAt(level, [48, -96, 0]), lightAt(level, [176, 32, 0])]).toEqual([
      expected(48, -96),
      expected(176, 32),
    ]);
  });

  it("shine only from the brushes of their group", async () => {
    const grouped = entity("func_group", { _surflight_group: 2 }, [offTheGrid]);
    const lit = async (keys) =>
      lightAt(
        await lightRoom([light([0, 0, 8], { _surface: "lamp", ...keys }), grouped], { _minlight: 2 }),
        [64, 64, 0],
      );
    expect([await lit({}), await lit({ _surflight_group: 2 })]).toEqual([1, 63]);
  });

  it("give light by their area over the distance squared as radiosity lights, and glow themselves", async () => {
    const keys = {
      _surface: "lamp",
      _surface_radiosity: 1,
      light: 1000,
      _color: "1 1 1",
      _surflight_minlight_scale: 0.1,
    };
    const level = await lightRoom([light([0, 0, 8], keys), entity("func_group", { _lightignore: 1 }, [panel])]);
    expect(lightAt(level, [0, 0, 0])).toBe(Math.round((500 * 64 ** 2) / 175 ** 2));
    // Aslant, both cosines are 175 / 217, and each is rescaled to run from a half to one.
    const rescaled = 0.5 + (0.5 * 175) / Math.hypot(175, 128);
    expect(lightAt(level, [128, 0, 0])).toBe(Math.round((500 * 64 ** 2 * rescaled ** 2) / (175 ** 2 + 128 ** 2)));
    expect(lightAt(level, [0, 0, 176], [0, 0, -1])).toBe(50);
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

  it("of a material cover a large face evenly", async () => {
    const files = { "textures/materials.ini": "[lamp]\nlight = 220", "textures/lamp.png": png(16, 16, [99, 99, 99]) };
    const level = await lightRoom([], {}, [box([-256, -256, 176], [256, 256, 192], "lamp")], { files });
    const values = [-64, -16, 32, 80].map((x) => lightAt(level, [x, 16, 0]));
    expect(Math.min(...values)).toBeGreaterThan(0.9 * Math.max(...values));
    expect(values[0]).toBeGreaterThan(40);
  });
});
