import { describe, expect, it } from "vitest";
import { openBytes } from "../../../src/formats/files.ts";
import { decodeMiptex, parseTextureWad } from "../../../src/formats/wad.ts";
import { readLevel } from "../../../src/level/read.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { materialOf, PALETTE, png, sizeOf, texelOf, wad } from "../../support/art.ts";
import { compileWithLog } from "../../support/compile.ts";
import { box, entity, roomMap } from "../../support/maps.ts";

const block = (texture, at = 0) => box([40 * at - 200, 64, 0], [40 * at - 168, 96, 32], texture);
const flat = (red) => png(16, 16, [red, 0, 0]);

/** A room with a block of each texture. `art` is the `textures` folder. The level must pass validation. */
async function build(textures, art, worldKeys = {}, entities = []) {
  const files = Object.fromEntries(
    Object.entries({ "wall.png": flat(0), ...art }).map(([name, file]) => [`textures/${name}`, file]),
  );
  const { level, log } = await compileWithLog(roomMap(textures.map(block), entities, worldKeys), { files });
  const reds = (rows) => rows.map((row) => texelOf(level, row)[0]);
  const materials = textures.map((name) => materialOf(level, name));
  return { level: readLevel(writeLevel(level), "a.level"), materials, reds, warnings: log.warnings };
}
const fromWad = (textures) =>
  build(Object.keys(textures), { "a.wad": wad(textures), "palette.lmp": PALETTE }, { wad: "a.wad" });

describe("Quake's names", () => {
  it("make liquids: water and slime lit, each with its own opacity or else water's", async () => {
    const { materials } = await build(
      ["*water", "*slime1", "*lava", "*teleport"],
      {},
      { _wateralpha: 0.5, lavaalpha: 1 },
    );
    expect(materials.map(({ kind, lit, opacity }) => [kind, lit, opacity])).toEqual([
      ["liquid", true, 0.5],
      ["liquid", true, 0.5],
      ["liquid", false, 1],
      ["liquid", false, 0.5],
    ]);
  });

  it("animate, with the other sequence as the switched frames, each image stored once", async () => {
    const { level, materials, reds } = await fromWad({ "+1b": 11, "+0b": 10, "+ab": 20 });
    expect(materials.map(({ frames, switchedFrames }) => [reds(frames), reds(switchedFrames)])).toEqual([
      [[10, 11], [20]],
      [[10, 11], [20]],
      [[20], [10, 11]],
    ]);
    expect(level.textures.count).toBe(4);
  });

  it("cut holes at index 255 in fences only, and colour them like their neighbours", async () => {
    const paint = (x) => [255, 9, 230][x] ?? 9;
    const { level, materials } = await fromWad({ "{bars": paint, bars: paint });
    const row = (material) => [0, 1, 2].map((x) => texelOf(level, material.frames[0], x));
    expect(row(materials[0])).toEqual([
      [9, 246, 7, 0],
      [9, 246, 7, 255],
      [230, 25, 7, 1],
    ]);
    expect(row(materials[1])[0]).toEqual([255, 0, 7, 1]);
  });

  it("cut holes in the black of a sky's left half, and keep it twice as wide as high", async () => {
    const { level, materials } = await build(["sky1"], {
      "sky1.png": png(80, 40, (_, y) => (y < 20 ? [0, 0, 0] : [9, 9, 9])),
    });
    const [texture] = materials[0].frames;
    expect(materials[0]).toMatchObject({ kind: "sky", lit: false });
    expect(sizeOf(level, texture)).toEqual([96, 48]);
    expect(
      [
        [8, 8],
        [8, 40],
        [80, 8],
      ].map(([x, y]) => texelOf(level, texture, x, y)[3]),
    ).toEqual([0, 255, 255]);
  });

  it("cut holes in a WAD's sky at index 0 and at index 255", () => {
    const { textures } = parseTextureWad(openBytes(wad({ sky1: (x) => [0, 255][x] ?? 9 })), "a.wad");
    const { rgba } = decodeMiptex(textures.get("sky1")(), "sky1", "a.wad", PALETTE);
    expect([rgba[3], rgba[7], rgba[11]]).toEqual([0, 0, 255]);
  });

  it("take the worldspawn's sky box in the order +X, -X, +Y, -Y, up, down", async () => {
    const art = Object.fromEntries(
      ["rt", "lf", "bk", "ft", "up", "dn"].map((side, at) => [`env/dusk_${side}.png`, flat(at)]),
    );
    const { materials, reds, warnings } = await build(["sky1"], art, { sky: "Dusk_" });
    expect(reds([0, 1, 2, 3, 4, 5].map((side) => materials[0].environment + side))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(warnings).toEqual([]);
  });
});

it("gives a brush entity's alpha to its own faces alone", async () => {
  const entities = [
    entity("func_wall", { alpha: 0.25 }, [block("wall", 1)]),
    entity("func_detail", { alpha: 0.5 }, [block("wall", 2)]),
  ];
  const { level } = await build([], {}, {}, entities);
  const opacityOf = (model) =>
    level.materials[level.surfaces.material[level.faces.surface[level.models.faces[2 * model]]]].opacity;
  expect([opacityOf(0), opacityOf(1), level.materials.length]).toEqual([1, 0.25, 2]);
});

describe("a materials file", () => {
  it("sets every field of a material", async () => {
    const ini = `[a]
      kind = mirror\nframes = one, two\nswitched-frames = two\nframe-seconds = 3\nopacity = 0.5\nadditive = yes\nlit = no
      normal-map = large\nillumination-map = two\nshading = phong\nambient = 0.1\ndiffuse = 0.2\nspecular = 0.3
      shininess = 4\nreflectivity = 0.6\nsolid = wood\nsolid-colors = 1 2 3, 4 5 6\nsolid-period = 7\nsolid-turbulence = 8
      footstep = Metal`;
    const art = { "materials.ini": ini, "one.png": flat(1), "two.png": flat(2), "large.png": png(64, 32, [3, 0, 0]) };
    const {
      level,
      materials: [a],
      reds,
    } = await build(["a"], art);
    expect(a).toMatchObject({
      ...{ kind: "mirror", frameSeconds: 3, opacity: 0.5, additive: true, lit: false, shading: "phong", ambient: 0.1 },
      ...{ diffuse: 0.2, specular: 0.3, shininess: 4, reflectivity: 0.6, footstep: "metal" },
      solid: {
        pattern: "wood",
        colors: [
          [1, 2, 3],
          [4, 5, 6],
        ],
        period: 7,
        turbulence: 8,
      },
    });
    expect(reds([...a.frames, ...a.switchedFrames, a.normalMap, a.illuminationMap])).toEqual([1, 2, 2, 3, 2]);
    expect(sizeOf(level, a.normalMap)).toEqual([16, 16]);
  });

  it("makes normals that lean downhill from a bump map", async () => {
    // Heights rise by a pixel for each pixel right and down, so the normal is (-1, 1, 1) / sqrt(3).
    const art = {
      "materials.ini": "[wall]\nbump-map = h\nbump-depth = 51",
      "h.png": png(16, 16, (x, y) => [5 * (x + y), 0, 0]),
    };
    const { level } = await build([], art);
    expect(texelOf(level, materialOf(level, "wall").normalMap, 8, 8)).toEqual([55, 201, 201, 255]);
  });

  it("puts a glow map into the fourth byte", async () => {
    const art = { "materials.ini": "[wall]\nglow-map = g", "g.png": png(16, 16, (x) => [0, [0, 100, 255][x] ?? 0, 0]) };
    const { level } = await build([], art);
    expect([0, 1, 2].map((x) => texelOf(level, materialOf(level, "wall").frames[0], x)[3])).toEqual([255, 155, 1]);
  });

  it("warns, with the line, of an image that is not there", async () => {
    const { warnings } = await build([], { "materials.ini": "[wall]\nspecular = 1\nnormal-map = gone" });
    expect(warnings).toEqual([expect.stringMatching(/materials\.ini:3: warning: the image "gone"/)]);
  });
});
