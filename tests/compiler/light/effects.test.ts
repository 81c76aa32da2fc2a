// Light that is tinted, switched or shadowed by meshes on its way. The lamp gives 100 to whatever it sees.
import { Document, WebIO } from "@gltf-transform/core";
import { describe, expect, it } from "vitest";
import { Camera } from "../../../src/world/camera.ts";
import { newGame } from "../../../tools/node/usual-game.ts";
import { open, picture, colorAt as pixelAt } from "../../render/support.ts";
import { png } from "../../support/art.ts";
import { compileWithLog } from "../../support/compile.ts";
import { colorAt, gridPointNear, light, lightAt, lightRoom, UP } from "../../support/light.ts";
import { box, entity, roomMap } from "../../support/maps.ts";

const EVEN = { delay: 3, _anglescale: 0, light: 200 };
const LAMP = light([0, 0, 160], EVEN);
/** At a height of 80 it is halfway to the floor, so its shadow reaches from -80 to 80. */
const slab = (texture?, z = 80) => box([-40, -40, z - 1], [40, 40, z], texture);

describe("glass", () => {
  const files = {
    "textures/materials.ini": "[glass]\nopacity = 0.5",
    "textures/glass.png": png(16, 16, [255, 51, 0]),
    "textures/pane.png": png(16, 16, [255, 51, 0]),
  };

  // Half of the light passes as it is, and half is multiplied by 1, 0.2 and 0.
  it.each([
    ["a translucent material", [], [slab("glass")], [100, 60, 50]],
    ["two panes", [], [slab("glass"), slab("glass", 40)], [100, 36, 25]],
    ["alpha with _shadow", [entity("func_wall", { alpha: 0.5, _shadow: 1 }, [slab("pane")])], [], [100, 60, 50]],
    ["alpha alone", [entity("func_wall", { alpha: 0.5 }, [slab("pane")])], [], [100, 100, 100]],
    ["_light_alpha", [entity("func_detail", { _light_alpha: 0.75 }, [slab("pane")])], [], [100, 40, 25]],
    ["_shadow -1", [entity("func_detail", { _shadow: -1 }, [slab("glass")])], [], [100, 100, 100]],
  ])("from %s tints the light under it", async (_, entities, brushes, color) => {
    const level = await lightRoom([LAMP, ...entities], {}, brushes, { files });
    expect([colorAt(level, [0, 0, 0]), colorAt(level, [224, 0, 0])]).toEqual([color, [100, 100, 100]]);
  });

  it("tints sunlight, and only once along the edge between two faces", async () => {
    const halves = [box([-64, -64, 79], [0, 64, 80], "glass"), box([0, -64, 79], [64, 96, 80], "glass")];
    const sky = box([-256, -256, 180], [256, 256, 192], "sky1");
    const level = await lightRoom([], { _sunlight: 200 }, [...halves, sky], { files, light: "fast" });
    expect(colorAt(level, [0, 0, 0])).toEqual([100, 60, 50]);
  });
});

describe("a projected texture", () => {
  // Its top left is red, its top right green, and its bottom half grey. A texel of 128 leaves the light as it is.
  const files = {
    "textures/slide.png": png(64, 32, (x, y) => (y >= 16 ? [64, 64, 64] : x < 32 ? [128, 0, 0] : [0, 255, 0])),
  };

  it.each([{ _project_mangle: "0 0 0" }, { angles: "0 0 0" }, { mangle: "0 0 0", angle: 170 }])(
    "aimed by %j falls upright on a wall",
    async (keys) => {
      // From 128 away, 90 degrees make a picture 256 wide and 128 high. Seen along +x, +y is to the left.
      const lamp = light([128, 0, 96], { ...EVEN, _project_texture: "slide", ...keys });
      const level = await lightRoom([lamp], {}, [box([-256, -256, 0], [-240, -240, 16], "slide")], { files });
      const places = [
        [64, 128],
        [-64, 128],
        [112, 48],
        [144, 48],
        [0, 176],
      ];
      expect(places.map(([y, z]) => colorAt(level, [256, y, z], [-1, 0, 0]))).toEqual([
        [100, 0, 0],
        [0, 200, 0],
        [50, 50, 50],
        [0, 0, 0],
        [0, 0, 0],
      ]);
      expect(lightAt(level, [-256, 0, 96], [1, 0, 0])).toBe(0);
    },
  );
});

describe("a switchable shadow", () => {
  const layersAt = (level, x) => [0, 32].map((style) => lightAt(level, [x, 0, 0], UP, style));

  it("has the light that it blocks in a style, which is dark until its door moves", async () => {
    const door = entity("func_door", { _switchableshadow: 1, targetname: "hatch", wait: -1 }, [slab()]);
    const trigger = entity("trigger_once", { target: "hatch", delay: 0.5 }, [box([-32, -32, 0], [32, 32, 64])]);
    const level = await lightRoom([LAMP, door, trigger]);
    expect([0, 80, 96].map((x) => layersAt(level, x))).toEqual([
      [0, 100],
      [50, 50],
      [100, 0],
    ]);
    const game = newGame(level);
    expect(game.scene.styles[32]).toBe(0);
    for (let step = 0; step < 60; step++) game.advance(1 / 60);
    expect(game.scene.styles[32]).toBe(1);
  });

  it("takes the style of a light that targets it, which itself gives none", async () => {
    const lever = light([0, 0, 40], { targetname: "lever", _switchableshadow_target: "hatch" });
    const level = await lightRoom([LAMP, lever, entity("func_wall", { targetname: "hatch" }, [slab()])]);
    expect([0, 96].map((x) => layersAt(level, x))).toEqual([
      [0, 100],
      [100, 0],
    ]);
  });

  it("lets animated light through", async () => {
    const level = await lightRoom([
      light([0, 0, 160], { ...EVEN, style: 5 }),
      entity("func_wall", { _switchableshadow: 1 }, [slab()]),
    ]);
    expect([5, 32].map((style) => lightAt(level, [0, 0, 0], UP, style))).toEqual([100, 0]);
  });
});

describe("a mesh", () => {
  /** A level triangle with corners at the origin, 32 units ahead and 32 to the left. Its u runs ahead. */
  function triangle(image?) {
    const document = new Document();
    const buffer = document.createBuffer();
    const values = (type, ...array) =>
      document.createAccessor().setType(type).setArray(Float32Array.from(array)).setBuffer(buffer);
    const material = document.createMaterial("leaf");
    if (image)
      material
        .setAlphaMode("MASK")
        .setBaseColorTexture(document.createTexture().setImage(image).setMimeType("image/png"));
    const primitive = document.createPrimitive().setMaterial(material);
    primitive.setAttribute("POSITION", values("VEC3", 0, 0, 0, 0, 0, 1, 1, 0, 0));
    primitive.setAttribute("TEXCOORD_0", values("VEC2", 0, 0, 1, 0, 0, 1));
    document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
    return new WebIO().writeBinary(document);
  }
  // Three times the size and halfway to the floor, its shadow has sides of 192.
  const withMesh = async (keys, image?) =>
    lightRoom([LAMP, entity("misc_mesh", { origin: [0, 0, 80], mesh: "leaf", scale: 3, ...keys })], {}, [], {
      files: { "meshes/leaf.glb": await triangle(image) },
    });
  const onFloor = (level, places) => places.map(([x, y]) => lightAt(level, [x, y, 0]));

  it.each([
    [{}, [100, 100, 100, 100]],
    [{ _shadow: 1 }, [0, 0, 100, 100]],
    [{ _shadow: 1, angle: 90 }, [100, 100, 100, 0]],
  ])("with %j leaves %j on the floor", async (keys, expected) => {
    expect(
      onFloor(await withMesh(keys), [
        [32, 32],
        [144, 16],
        [112, 112],
        [-32, 32],
      ]),
    ).toEqual(expected);
  });

  it("lets light through the holes in its texture, and does not shadow the grid that lights it", async () => {
    const level = await withMesh(
      { _shadow: 1 },
      png(16, 16, (x) => [99, 99, 99, x < 8 ? 255 : 0]),
    );
    expect(
      onFloor(level, [
        [64, 16],
        [128, 16],
      ]),
    ).toEqual([0, 100]);
    expect(gridPointNear(level, [30, 30, 30]).total).toBeGreaterThan(98);
  });
});

it("draws luxels that are finer than a mip level's texels as it draws coarse ones", async () => {
  const pixels = async (keys) => {
    const renderer = await open(await lightRoom([light([40, 0, 96], { light: 400 })], keys), 16, 16);
    picture(renderer, Camera.at(0, 0, 180, 90, 0));
    const row = Array.from({ length: 16 }, (_, i) => pixelAt(renderer, i, i)[0]);
    renderer.dispose();
    return row;
  };
  const coarse = await pixels({});
  expect(Math.max(...coarse) - Math.min(...coarse)).toBeGreaterThan(20);
  expect(await pixels({ _lightmap_scale: 4 })).toEqual(coarse.map((value) => expect.closeTo(value, -0.7)));
});

it("warns at the line of a key that does nothing here", async () => {
  const text = roomMap([], [LAMP, entity("func_detail", { _switchableshadow: 1 }, [slab()])], { _dirtmode: 1 });
  const { log } = await compileWithLog(text, { light: "fast" });
  for (const key of ['"_dirtmode" "1"', '"_switchableshadow" "1"']) {
    expect(log.warnings).toContainEqual(
      expect.stringMatching(`test.map:${text.split("\n").indexOf(key) + 1}: .*${key} is ignored`),
    );
  }
});
