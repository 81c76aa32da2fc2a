import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../src/geometry/random.ts";
import { png } from "../../support/art.ts";
import { compileText } from "../../support/compile.ts";
import { colorOn, cornersOfFace, light, lightAt, lightRoom, normalOfFace, surfacesAt } from "../../support/light.ts";
import { box, entity, generateMap, mapText, playerStart, prism, room } from "../../support/maps.ts";

/** Gives 100 to whatever it sees. */
const EVEN = { delay: 3, _anglescale: 0, light: 200 };
/** Halfway between the light and the floor, so its shadow reaches from -80 to 80 and a little more. */
const slab = (texture?) => box([-40, -40, 79], [40, 40, 80], texture);
const LAMP = light([0, 0, 160], EVEN);

describe("shadows", () => {
  it("are as large as similar triangles say, with a smoothed edge", async () => {
    const level = await lightRoom([LAMP], {}, [slab()]);
    expect([0, 64, 80, 96].map((x) => lightAt(level, [x, 0, 0]))).toEqual([0, 0, 50, 100]);
  });

  it.each([
    ["func_wall", {}, 100],
    ["func_wall", { _shadow: 1 }, 0],
    ["func_wall", { _shadowworldonly: 1 }, 0],
    ["func_wall", { _shadowself: 1 }, 100],
    ["func_wall", { _shadow: 1, _light_alpha: 0 }, 100],
    ["func_wall", { shadow: 1 }, 0],
    ["func_detail_illusionary", {}, 100],
    ["func_detail_illusionary", { _shadow: 1 }, 0],
    ["func_detail", {}, 0],
    ["func_detail", { _shadow: -1 }, 100],
    ["func_detail", { _object_channel_mask: 2 }, 100],
  ])("under a %s with %j leave %i", async (classname, keys, expected) => {
    expect(lightAt(await lightRoom([LAMP, entity(classname, keys, [slab()])]), [0, 0, 0])).toBe(expected);
  });

  it("fall from an unseen entity made of skip", async () => {
    expect(lightAt(await lightRoom([LAMP, entity("func_wall", { _shadow: 1 }, [slab("skip")])]), [0, 0, 0])).toBe(0);
  });

  it("are cast by water only if it is an entity that asks to", async () => {
    expect(lightAt(await lightRoom([LAMP], {}, [slab("*water")]), [0, 0, 0])).toBe(100);
    expect(lightAt(await lightRoom([LAMP, entity("func_wall", { _shadow: 1 }, [slab("*water")])]), [0, 0, 0])).toBe(0);
  });

  it("do not creep out from under a brush that hovers just over the floor", async () => {
    const level = await lightRoom([light([-160, 0, 100], EVEN)], {}, [box([-56, -64, 0.5], [64, 64, 60])]);
    expect(lightAt(level, [-57, 0, 0])).toBe(100);
  });

  it("have edges as sharp as the luxels that the map asks for", async () => {
    const level = await lightRoom([LAMP], { _world_units_per_luxel: 4 }, [slab()]);
    expect([76, 80, 84].map((x) => lightAt(level, [x, 0, 0]))).toEqual([0, 50, 100]);
  });

  it("of a fence have its holes", async () => {
    // The texture is solid for x from 0 to 32 of every 64, which falls on the floor twice as large.
    const files = { "textures/{bars.png": png(64, 64, (x) => [99, 99, 99, x < 32 ? 255 : 0]) };
    const level = await lightRoom([LAMP], {}, [box([-128, -128, 79], [128, 128, 80], "{bars")], { files });
    expect([-96, -32, 32, 96].map((x) => lightAt(level, [x, 0, 0]))).toEqual([0, 100, 0, 100]);
  });

  it("agree with a brute-force test of random boxes", async () => {
    const random = seededRandom(7);
    const between = (low, high) => Math.round(low + random() * (high - low)) + 0.37;
    const boxes = Array.from({ length: 30 }, () => {
      const min = [between(-250, 190), between(-250, 190), between(8, 100)];
      return [min, min.map((value) => value + Math.round(between(4, 50)))];
    });
    const source = [13, -21, 180];
    const level = await lightRoom(
      [light(source, EVEN)],
      {},
      boxes.map(([min, max]) => box(min, max)),
      { light: "fast" },
    );
    const isHidden = (point) => {
      return boxes.some(([min, max]) => {
        const spans = point.map((from, i) => [min[i], max[i]].map((side) => (side - from) / (source[i] - from)));
        return (
          Math.max(...spans.map((span) => Math.min(...span))) < Math.min(...spans.map((span) => Math.max(...span)))
        );
      });
    };
    const points = Array.from({ length: 29 * 29 }, (_, i) => [16 * (i % 29) - 224, 16 * Math.floor(i / 29) - 224, 0]);
    const hidden = points.map(([x, y]) => isHidden([x, y, 0.25]));
    expect(hidden.filter(Boolean).length).toBeGreaterThan(100);
    expect(points.filter((point, i) => lightAt(level, point) < 50 !== hidden[i])).toEqual([]);
  });
});

describe("a thin wall between a lit room and a dark one", () => {
  const walls = {
    "on the luxel grid": [
      [0, -300],
      [2, -300],
      [2, 300],
      [0, 300],
    ],
    "off it": [
      [5, -300],
      [6, -300],
      [6, 300],
      [5, 300],
    ],
    "at a slant": [
      [-90, -300],
      [-88, -300],
      [72, 300],
      [70, 300],
    ],
  };
  it.each(
    Object.entries(walls).flatMap(([name, outline]) =>
      ["func_group", "func_detail"].map((kind) => [name, kind, outline]),
    ),
  )("%s, as a %s, lets nothing through and leaves no dark fringe", async (_, kind, outline) => {
    const wall = entity(kind, {}, [prism(outline, 0, 192)]);
    const level = await lightRoom([light([-180, 0, 96], EVEN), wall, playerStart([180, 0, 24])], {
      _bounce: 2,
      _bouncescale: 0.01,
    });
    const side = ([x, y]) => x - (outline[0][0] + ((y + 300) / 600) * (outline[3][0] - outline[0][0]));
    let checked = 0;
    for (let face = 0; face < level.faces.count; face++) {
      const corners = cornersOfFace(level, face);
      const isLit = corners.every((corner) => side(corner) < 0.1);
      for (const corner of corners) {
        const value = colorOn(level, level.faces.surface[face], corner)[0];
        expect(value).toEqual(isLit ? expect.closeTo(101, -0.6) : 0);
        checked++;
      }
    }
    expect(checked).toBeGreaterThanOrEqual(48);
  });
});

describe("portals", () => {
  it("hide no light that would have arrived", async () => {
    for (const seed of [1, 2]) {
      const { text, eyes } = generateMap(seed, [3, 2, 2]);
      const lights = eyes.map((eye) => light(eye, { delay: 1, light: 40 })).join("\n");
      // A sky that is no part of the world turns the culling off. Like lava, it has no lightmap and casts no shadow.
      const [x, y, z] = eyes[0];
      const speck = (texture) => entity("func_wall", {}, [box([x + 8, y, z], [x + 9, y + 1, z + 1], texture)]);
      const [culled, all] = await Promise.all(
        ["*lava", "sky1"].map((texture) => compileText(`${text}${lights}\n${speck(texture)}`, { light: "fast" })),
      );
      expect(culled.luxels.count).toBeGreaterThan(10_000);
      expect(Buffer.compare(culled.luxels.color, all.luxels.color)).toBe(0);
    }
  });
});

describe("coplanar faces", () => {
  it("agree along their edge, however their textures lie", async () => {
    const turned = box([0, -256, 0], [256, 256, 16], "other").replace(/(other) .*/g, "$1 5 3 30 1.5 0.75");
    const brushes = [box([-256, -256, 0], [0, 256, 16]), turned, box([-20, 30, 16], [9, 61, 90])];
    const level = await lightRoom([light([-40, -60, 70], { delay: 2, light: 100 })], { _bounce: 1, _dirt: 1 }, brushes);
    const ys = Array.from({ length: 100 }, (_, i) => 5 * i - 248).filter((y) => y < 30 || y > 61);
    const gaps = ys.map((y) => {
      const values = surfacesAt(level, [0, y, 16]).map((surface) => colorOn(level, surface, [0, y, 16])[0]);
      expect(values.length).toBeGreaterThan(1);
      return Math.max(...values) - Math.min(...values);
    });
    expect(Math.max(...gaps)).toBeLessThan(5);
  });
});

describe("brush entities", () => {
  it("are lit where they stand, with or without an origin brush", async () => {
    const brushes = [box([96, -32, 8], [160, 32, 32]), box([120, -8, 8], [136, 8, 24], "origin")];
    const level = await lightRoom([light([128, 0, 128]), entity("func_door", {}, brushes)]);
    const first = level.models.faces[2];
    const top = [0, 1, 2, 3, 4, 5].map((i) => first + i).find((face) => normalOfFace(level, face)[2] === 1);
    expect(colorOn(level, level.faces.surface[top], [0, 0, 16])[0]).toBe(102);
  });

  it("light a face that is hidden in a wall like the rest of them", async () => {
    const level = await lightRoom([LAMP, entity("func_door", {}, [box([-32, -32, -8], [32, 32, 32])])]);
    // Only the top sees the light; the sides are dark.
    expect(lightAt(level, [0, 0, -8], [0, 0, -1])).toEqual(expect.closeTo(20, -1));
  });

  it("are nowhere darker than their surroundings with _autominlight, and black in walls without", async () => {
    const door = (_autominlight) =>
      lightRoom([LAMP, entity("func_door", { _autominlight }, [box([-32, -32, -8], [32, 32, 32])])]);
    expect(lightAt(await door(1), [32, 0, 16], [1, 0, 0])).toBe(100);
    expect(lightAt(await door(-1), [0, 0, -8], [0, 0, -1])).toBe(0);
  });

  it.each([
    [{}, {}, 0],
    [{ alpha: 0.5 }, {}, 100],
    [{ _light_twosided: 1 }, {}, 100],
    [{}, { _bleed: 1 }, 100],
  ])("with %j under a light with %j get %i from behind", async (keys, lightKeys, expected) => {
    const level = await lightRoom([light([0, 0, 160], { ...EVEN, ...lightKeys }), entity("func_wall", keys, [slab()])]);
    expect(lightAt(level, [0, 0, 79], [0, 0, -1])).toBe(expected);
  });

  it("take only the lights of their channel, or none", async () => {
    const table = (keys) => entity("func_wall", keys, [box([-32, -32, 0], [32, 32, 32])]);
    const lights = [LAMP, light([0, 0, 160], { ...EVEN, light: 60, _light_channel_mask: 2 })];
    expect(lightAt(await lightRoom([...lights, table({ _object_channel_mask: 2 })]), [0, 0, 32])).toBe(30);
    expect(lightAt(await lightRoom([...lights, table({ _lightignore: 1, _minlight: 10 })]), [0, 0, 32])).toBe(5);
  });
});

describe("the sky", () => {
  const yard = (worldKeys, entities = [], brushes = [], skySides = false) => {
    const walls = room([-256, -256, 0], [256, 256, 192], (normal) =>
      skySides && normal[2] === 0 ? "sky1" : "wall",
    ).slice(0, 5);
    const sky = box([-272, -272, 192], [272, 272, 208], "sky1");
    return compileText(mapText([...walls, sky, ...brushes], [playerStart([0, 0, 24]), ...entities], worldKeys), {
      light: "full",
    });
  };

  it.each([
    [{ _sunlight: 200, _sun_mangle: "0 -45 0" }, []],
    [{}, [light([0, 0, 0], { _sun: 1, light: 200, mangle: "0 -45 0" })]],
  ])("lets in a sun whose shadows are as long as the wall is high", async (keys, entities) => {
    const level = await yard(keys, entities);
    const lit = Math.round(100 * (0.5 + 0.5 * Math.SQRT1_2));
    expect([-80, -48, 200].map((x) => lightAt(level, [x, 0, 0]))).toEqual([0, lit, lit]);
  });

  it("gives half of an overhead sun to every wall", async () => {
    const level = await yard({ _sunlight: 200 });
    const walls = [
      [1, 0, 0],
      [-1, 0, 0],
      [0, 1, 0],
      [0, -1, 0],
    ];
    expect(walls.map((normal) => lightAt(level, [-256 * normal[0], -256 * normal[1], 96], normal))).toEqual([
      50, 50, 50, 50,
    ]);
  });

  it("keeps a shadow as wide as its beam where the edges fall on luxels", async () => {
    const level = await yard({ _sunlight: 200 }, [], [box([-16, -256, 96], [16, 256, 112])]);
    expect([-32, -16, 0, 16, 32].map((x) => lightAt(level, [x, 0, 0]))).toEqual([100, 50, 0, 50, 100]);
  });

  it("has a dome of four rings and a pole", async () => {
    const level = await yard({ sunlight2: 400, _anglescale: 1 }, [], [], true);
    const sines = [9, 27, 45, 63].reduce((sum, degrees) => sum + 16 * Math.sin((degrees * Math.PI) / 180), 1);
    expect(lightAt(level, [0, 0, 0])).toBe(Math.round((200 * sines) / 65));
  });

  it("is not shaded by a room above it", async () => {
    const level = await yard({ _sunlight: 200 }, [playerStart([0, 0, 340])], room([-256, -256, 300], [256, 256, 400]));
    expect([lightAt(level, [0, 0, 0]), lightAt(level, [0, 0, 300])]).toEqual([100, 0]);
  });

  it("blurs a shadow over the penumbra", async () => {
    const level = await yard({ _sunlight: 200, _sun_mangle: "0 -45 0", _sunlight_penumbra: 10, _anglescale: 0 });
    const [dark, half, bright] = [-176, -64, 32].map((x) => lightAt(level, [x, 0, 0]));
    expect([dark, bright]).toEqual([0, 100]);
    expect(half).toEqual(expect.closeTo(50, -1.3));
  });

  it("gives all of the dome to open ground, and half to a wall", async () => {
    const level = await yard({ _sunlight2: 200, _anglescale: 0 }, [], [box([-16, -16, 0], [16, 16, 128])], true);
    expect(lightAt(level, [0, 0, 128])).toBe(100);
    expect(lightAt(level, [16, 0, 64], [1, 0, 0])).toEqual(expect.closeTo(50, -0.9));
  });
});
