// The square reaches 32 units each way. Seen from the front, u runs with y and v runs down z.
import { describe, expect, it } from "vitest";
import { parseGltf } from "../../../src/formats/gltf/parse.ts";
import { expectSurvivesDamage, sizeOf } from "../../support/art.ts";
import { asGltf, compressed, showroom, square, WALL } from "../../support/models.ts";

const [RED, GREEN, WHITE] = [
  [200, 0, 0],
  [0, 200, 0],
  [255, 255, 255],
];
const halves = (x) => (x < 8 ? RED : GREEN);
const at = (u, v = 0.5) => ({ y: 64 * u - 32, z: 128 - 64 * v });
const show = async (file, others = {}) =>
  showroom([["misc_mesh", { mesh: "a" }]], {
    [`maps/a.${typeof (await file) === "string" ? "gltf" : "glb"}`]: await file,
    ...others,
  });

function painted(colors = halves, width = 16, height = width) {
  const model = square();
  model.paint(width, height, colors);
  return model;
}

describe("a model's files", () => {
  const split = () => {
    const files = {};
    const text = asGltf(painted(), (json, resources) => {
      files["maps/a b.bin"] = resources[json.buffers[0].uri];
      files["maps/Skins/colours.png"] = resources[json.images[0].uri];
      json.buffers[0].uri = "a%20b.bin";
      json.images[0].uri = "skins/Colours.png";
    });
    return text.then((gltf) => ({ gltf, files }));
  };

  it("may lie beside it", async () => {
    const { gltf, files } = await split();
    const { look, log } = await show(gltf, files);
    expect([look(at(0.25)).color, look(at(0.75)).color, log.warnings]).toEqual([RED, GREEN, []]);
  });

  it("that are not UTF-8 are a warning, if that may garble a name", async () => {
    const warningsOf = async (change, encoding) => {
      const bytes = Buffer.from(await asGltf(square(), change), encoding);
      return (await showroom([["misc_mesh", { mesh: "a" }]], { "maps/a.gltf": bytes })).log.warnings;
    };
    const rename = ({ nodes }) => (nodes[0].name = "Tür");
    expect(await warningsOf(rename, "latin1")).toEqual([expect.stringMatching(/a\.gltf: .*not UTF-8.*"Tür"/)]);
    for (const encoding of ["utf8", "utf16le"]) expect(await warningsOf(rename, encoding)).toEqual([]);
    expect(await warningsOf(({ asset }) => (asset.copyright = "©"), "latin1")).toEqual([]);
  });

  it("are each a warning when lost, and the level still builds", async () => {
    const { gltf, files } = await split();
    const plain = await show(gltf, { "maps/a b.bin": files["maps/a b.bin"] });
    expect([plain.look().color, plain.log.warnings]).toEqual([
      WHITE,
      [expect.stringMatching(/Colours\.png" was not found/)],
    ]);
    const empty = await show(gltf);
    expect([empty.look().color, empty.log.warnings]).toEqual([WALL, [expect.stringMatching(/left out: .*"a b\.bin"/)]]);
  });

  it.each(["meshopt", "draco"])("may be compressed with %s", async (method) => {
    const { look } = await show(compressed(painted(), method));
    expect([look(at(0.25)), look(at(0.75)).color]).toEqual([{ color: RED, x: 0 }, GREEN]);
  });

  it("may require an extension that is not used, which is said", async () => {
    const { look, log } = await show(
      asGltf(painted(), (json) => {
        json.extensionsUsed = json.extensionsRequired = ["KHR_materials_sheen"];
        json.materials[0].normalTexture = { index: 0 };
      }),
    );
    expect([look(at(0.25)).color, log.warnings]).toEqual([RED, []]);
    expect(log.diagnostics.join()).toMatch(/drawn without the extension KHR_materials_sheen, normal maps/);
  });

  it("are stored once under several names", async () => {
    const entities = ["a", "a.glb"].map((mesh) => ["misc_mesh", { mesh }]);
    const { level } = await showroom(entities, { "maps/a.glb": await square().glb() });
    expect([level.meshes.length, level.meshVertices.count]).toEqual([2, 4]);
  });

  it.each(["utf16le", "latin1"])("are read from JSON that was saved as %s", async (encoding) => {
    const model = square();
    model.node.setName("Épée");
    const { parts } = await parseGltf(Buffer.from(await asGltf(model), encoding), "a.gltf", () => undefined);
    expect(parts.map(({ name }) => name)).toEqual(["Épée"]);
  });

  it("are read or refused whatever is changed in the JSON", async () => {
    const model = painted();
    model.animate(
      "go",
      model.node,
      "translation",
      [0, 1],
      [
        [0, 0, 0],
        [0, 0, 1],
      ],
    );
    const text = new TextEncoder().encode(await asGltf(model));
    await expectSurvivesDamage(text, async (bytes) => (await parseGltf(bytes, "a.gltf", () => undefined)).clip("go"));
  });
});

describe("a texture", () => {
  const transformed = (transform) =>
    show(
      asGltf(painted(), ({ materials }) => {
        materials[0].pbrMetallicRoughness.baseColorTexture.extensions = { KHR_texture_transform: transform };
      }),
    );

  it("is offset, scaled and turned", async () => {
    expect((await transformed({ offset: [0.5, 0] })).look(at(0.25)).color).toEqual(GREEN);
    expect((await transformed({ scale: [2, 1] })).look(at(0.3)).color).toEqual(GREEN);
    // A quarter turn makes the new u the old v.
    const { look } = await transformed({ rotation: Math.PI / 2 });
    expect([look(at(0.9, 0.2)).color, look(at(0.1, 0.8)).color]).toEqual([RED, GREEN]);
  });

  it.each([
    ["repeats", 10497, [GREEN, RED, GREEN]],
    ["is clamped", 33071, [RED, GREEN, GREEN]],
    ["is mirrored", 33648, [RED, GREEN, RED]],
  ])("%s as its sampler says", async (_, wrap, colors) => {
    const model = painted();
    model.material.getBaseColorTextureInfo().setWrapS(wrap);
    model.primitive.setAttribute(
      "TEXCOORD_0",
      model.values(
        "VEC2",
        model.uvs.flatMap(([u, v]) => [3 * u - 1, v]),
      ),
    );
    const { look } = await show(model.glb());
    expect([-0.25, 1.25, 1.75].map((u) => look(at((u + 1) / 3)).color)).toEqual(colors);
  });

  it("keeps a small palette's colours apart, and stays sharp under a filter if its sampler asks", async () => {
    const model = painted((x) => [50 * x, 0, 0], 5, 3);
    model.material.getBaseColorTextureInfo().setMagFilter(9728);
    const { look, renderer } = await show(model.glb());
    renderer.settings.filter = "bilinear";
    expect([0.199, 0.201, 0.999].map((u) => look(at(u)).color[0])).toEqual([0, 50, 200]);
  });

  it("is halved only where that loses nothing", async () => {
    const sideOf = async (colors) => {
      const { level } = await show(painted(colors, 512, 32).glb());
      return sizeOf(level, level.materials[level.meshes[0].parts[0].material].frames[0])[0];
    };
    expect(await sideOf((x) => [x >> 1, x & 64, 0])).toBe(256);
    expect(await sideOf((x, y) => (x === 77 && y === 7 ? RED : GREEN))).toBe(512);
  });
});

describe("colour", () => {
  it("comes from vertices too, which are linear", async () => {
    const model = square();
    model.primitive.setAttribute(
      "COLOR_0",
      model.values(
        "VEC4",
        model.uvs.flatMap(() => [1, 0.214, 0, 1]),
      ),
    );
    const [red, green, blue] = (await show(model.glb())).look().color;
    expect([red, Math.abs(green - 127) <= 1, blue]).toEqual([255, true, 0]);
  });

  it("is cut out at a mask's own cut-off", async () => {
    const model = painted((x) => [...RED, x < 8 ? 40 : 60]);
    model.material.setAlphaMode("MASK").setAlphaCutoff(0.2);
    const { look } = await show(model.glb());
    expect([look(at(0.25)).color, look(at(0.75)).color]).toEqual([WALL, RED]);
  });

  it("blends by each texel's alpha", async () => {
    const model = painted((x) => [...RED, [0, 64, 191, 255][x >> 2]]);
    model.material.setAlphaMode("BLEND");
    const { look } = await show(model.glb());
    for (const [step, share] of [0, 0.25, 0.75, 1].entries()) {
      const [red, , blue] = look(at((step + 0.5) / 4)).color;
      expect(Math.hypot(red - 200 * share, blue - 100 * (1 - share))).toBeLessThan(2);
    }
  });
});
