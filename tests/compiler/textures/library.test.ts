import { describe, expect, it } from "vitest";
import { materialOf, PALETTE, png, texelOf, tga, wad } from "../../support/art.ts";
import { compileWithLog } from "../../support/compile.ts";
import { box, roomMap } from "../../support/maps.ts";

/** Compiles a room of `wall`. The red of that texture tells which file it came from. */
async function build(files, worldKeys = {}, options = {}) {
  const { level, log } = await compileWithLog(roomMap([], [], worldKeys), { files, ...options });
  const wall = materialOf(level, "wall");
  return { wall, red: texelOf(level, wall.frames[0])[0], said: log.diagnostics };
}
const image = (red) => png(16, 16, [red, 0, 0]);
const palette = { "gfx/palette.lmp": PALETTE };

describe("a WAD", () => {
  it.each([
    ["as written", "../art/a.wad", "art/a.wad"],
    ["in another case, with backslashes", "..\\ART\\A.WAD", "art/a.wad"],
    ["by an absolute path", "/game/art/a.wad", "art/a.wad"],
    ["from the game's folder", "art/a.wad", "art/a.wad"],
    ["beside the map, for another machine's path", "C:\\quake\\a.wad", "maps/A.wad"],
    ["in a folder of WADs above the map", "/home/someone/a.wad", "wads/a.wad"],
    ["without its extension, among empty entries", " ; a ;", "maps/a.wad"],
  ])("is found %s", async (_, written, path) => {
    expect(await build({ ...palette, [path]: wad({ WALL: 40 }) }, { wad: written })).toMatchObject({
      red: 40,
      said: [],
    });
  });

  it("is sought as written, then in the WAD path, then near the map", async () => {
    const near = { ...palette, "maps/a.wad": wad({ wall: 1 }), "far/a.wad": wad({ wall: 2 }) };
    const options = { wadPath: ["/game/far"] };
    expect((await build(near, { _wad: "D:/a.wad" }, options)).red).toBe(2);
    expect((await build(near, { _wad: "a.wad" }, options)).red).toBe(1);
  });

  it("yields to a later WAD", async () => {
    const files = { ...palette, "maps/a.wad": wad({ wall: 1 }), "maps/b.wad": wad({ wall: 2 }) };
    expect((await build(files, { wad: "a.wad;b.wad" })).red).toBe(2);
  });

  it("is named with its key's line when it is missing", async () => {
    const { said } = await build({ "textures/wall.png": image(1) }, { wad: "D:\\gone.wad" });
    expect(said).toEqual([expect.stringMatching(/test\.map:3: warning: .*gone\.wad/)]);
  });
});

describe("the palette", () => {
  const files = { "maps/a.wad": wad({ wall: 15 }) };

  it("is the one named, before the one above the map", async () => {
    const all = { ...files, ...palette, "own.lmp": new Uint8Array(768).fill(99) };
    expect((await build(all, { wad: "a.wad" }, { palette: "/game/own.lmp" })).red).toBe(99);
  });

  it("is found in a game's folder beside the map's, loose or in its first PAK", async () => {
    const pak = Buffer.concat([Buffer.alloc(12), Buffer.alloc(768, 77), Buffer.alloc(64)]);
    pak.write("PACK");
    pak.write("gfx/palette.lmp", 780);
    for (const [at, value] of [
      [4, 780],
      [8, 64],
      [836, 12],
      [840, 768],
    ])
      pak.writeInt32LE(value, at);
    expect(await build({ ...files, "ID1/PAK0.PAK": pak }, { wad: "a.wad" })).toMatchObject({ red: 77, said: [] });
    expect(await build({ ...files, "lq1/gfx/palette.lmp": PALETTE }, { wad: "a.wad" })).toMatchObject({
      red: 15,
      said: [],
    });
  });

  it("is approximated, with a note, where there is none", async () => {
    const { red, said } = await build(files, { wad: "a.wad" });
    expect(red).toBeGreaterThan(200);
    expect(said).toEqual([expect.stringMatching(/note: no palette was found/)]);
  });

  it("is not missed where no WAD2 texture is used", async () => {
    expect(await build({ "maps/a.wad": wad({ wall: 15 }, PALETTE) }, { wad: "a.wad" })).toMatchObject({
      red: 15,
      said: [],
    });
  });

  it("is refused if it has another size", async () => {
    await expect(build({ "p.lmp": "short" }, {}, { palette: "/game/p.lmp" })).rejects.toThrow(/p\.lmp: .*768 bytes/);
  });
});

describe("folders of images", () => {
  it("are searched in order: named, WADs, beside the map, built in", async () => {
    const sources = [
      ["named/deep/WALL.TGA", tga(1, 1, 3, 8, 0, [1])],
      ["maps/a.wad", wad({ wall: 2 }, PALETTE)],
      ["Textures/wall.png", image(3)],
      ["assets/textures/wall.png", image(4)],
    ];
    const options = { textures: ["/game/named"], assetFolder: "/game/assets" };
    for (let first = 0; first < sources.length; first++) {
      const files = { "named/other.txt": "", ...Object.fromEntries(sources.slice(first)) };
      expect((await build(files, { wad: "a.wad" }, options)).red).toBe(first + 1);
    }
  });

  it("tell long names apart by their folders", async () => {
    const name = "a_name_far_longer_than_sixteen_letters";
    const files = { [`textures/one/${name}.png`]: image(1), [`textures/two/${name}.png`]: image(2) };
    const { level } = await compileWithLog(roomMap([box([64, 64, 0], [96, 96, 32], `two/${name}`)]), { files });
    expect(texelOf(level, materialOf(level, `two/${name}`).frames[0])[0]).toBe(2);
  });

  it("keep built-in materials off an author's image of the same name", async () => {
    const builtIn = { "assets/textures/wall.png": image(4), "assets/textures/materials.ini": "[wall]\nkind = mirror" };
    const options = { assetFolder: "/game/assets" };
    expect((await build(builtIn, {}, options)).wall.kind).toBe("mirror");
    expect((await build({ ...builtIn, "textures/wall.png": image(3) }, {}, options)).wall.kind).toBe("wall");
  });

  it("must exist if they are named", async () => {
    await expect(build({}, {}, { textures: ["/game/typo"] })).rejects.toThrow(/typo: error: .*missing/);
  });
});

it("gives missing textures a checkerboard and one warning, which leaves tool textures out", async () => {
  const brushes = ["gone", "clip", "__TB_empty", "__proto__"].map((name, at) =>
    box([40 * at, 64, 0], [40 * at + 8, 96, 32], name),
  );
  const { level, log } = await compileWithLog(roomMap(brushes));
  const [texture] = materialOf(level, "gone").frames;
  expect(log.warnings).toEqual([expect.stringMatching(/3 textures are missing.*: __proto__, gone, wall;/)]);
  expect(texelOf(level, texture, 0, 0)).toEqual(texelOf(level, texture, 16, 16));
  expect(texelOf(level, texture, 0, 0)).not.toEqual(texelOf(level, texture, 16, 0));
});
