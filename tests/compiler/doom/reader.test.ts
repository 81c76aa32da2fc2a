import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { listLevels } from "../../../src/compiler/open.ts";
import { memoryFiles } from "../../../src/formats/memory-files.ts";
import { readLevel } from "../../../src/level/read.ts";
import { materialOf, texelOf } from "../../support/art.ts";
import { expectRefusedOrSound, integers, letters, mutate, shorts } from "../../support/binary.ts";
import { halfspace, scratchFolder } from "../../support/command-line.ts";
import { corridor, doomWad, flat, type Lumps, levelLumps, PICTURES, patch, textureLump } from "../../support/doom.ts";
import { exercise, openFirst } from "../../support/imported.ts";

import { doomSound, doomSprites } from "../../support/monsters.ts";

const ROOM = corridor([{}]);
const BUSY = corridor(
  [
    { east: { type: 1 }, light: 100, type: 1 },
    { ceiling: 0 },
    { below: "NUKAGE1", type: 5, east: { type: 62, tag: 1, middle: "BARS" } },
    { floor: 64, tag: 1, east: { type: 11, middle: "SW1TEST" } },
  ],
  [
    [32, 64, 1],
    [90, 30, 5],
    [440, 64, 2028],
    [300, 64, 2011],
  ],
);
const IWAD = doomWad([...PICTURES, ...ROOM, ...corridor([{}], undefined, "E1M2")]);
const openLumps = (lumps: Lumps) => openFirst({ "/bad.wad": doomWad([...PICTURES, ...lumps]) });
const withLump = (name, change, lumps = ROOM): Lumps =>
  lumps.map(([title, bytes]) => [title, title === name ? change(bytes) : bytes]);

describe("a Doom WAD", () => {
  it("lists its levels, and names them when none or a wrong one is chosen", async () => {
    expect(await listLevels("/game.wad", memoryFiles([["/game.wad", IWAD]]))).toEqual(["E1M1", "E1M2"]);
    await expect(openFirst({ "/game.wad": IWAD })).rejects.toThrow("holds 2 levels; choose one with --map: E1M1, E1M2");
    await expect(openFirst({ "/game.wad": IWAD }, { map: "E9M9" })).rejects.toThrow('has no level "E9M9"');
    expect((await openFirst({ "/game.wad": IWAD }, { map: "e1m2" })).level.entities[0].keys.message).toBe("E1M2");
  });

  it("that is a PWAD lays its patches and flats over the IWAD's", async () => {
    const own: Lumps = [
      ["COUNT", patch(16, 16, () => 5)],
      ["FF_START", []],
      ["FLOOR", flat(() => 6)],
      ["FF_END", []],
    ];
    const mod = doomWad([...own, ...corridor([{ above: "NUKAGE1" }])], "PWAD");
    const { level } = await openFirst({ "/mod.wad": mod, "/games/base.wad": IWAD }, { iwad: "/games/base.wad" });
    const indexOf = (name) => texelOf(level, materialOf(level, `e1m1/${name}`).frames[0])[0];
    expect(["count", "flats/floor", "flats/nukage1"].map(indexOf)).toEqual([5, 6, 10]);
  });

  it("that is a PWAD finds an IWAD beside it, or asks for one", async () => {
    const mod = doomWad(ROOM, "PWAD");
    await expect(openFirst({ "/mod.wad": mod })).rejects.toThrow("--iwad");
    expect((await openFirst({ "/mod.wad": mod, "/DOOM.WAD": IWAD })).log.warnings).toEqual([]);
  });

  it("warns of a texture that it lacks, whatever its name", async () => {
    const { log } = await openLumps(corridor([{ east: { middle: '../"A B' } }]));
    expect(log.warnings).toEqual([expect.stringContaining("e1m1/~2e~2e~2f~22a~20b")]);
  });

  it.each([
    ["the Hexen format", [...ROOM, ["BEHAVIOR", [0]]]],
    [
      "the UDMF format",
      [
        ["MAP01", []],
        ["TEXTMAP", letters('namespace = "zdoom";')],
        ["ENDMAP", []],
      ],
    ],
    ["has no SECTORS lump", ROOM.slice(0, -1)],
    ['"SIDEDEFS" ends in the middle of a record', withLump("SIDEDEFS", (bytes) => bytes.slice(1))],
    [
      '"LINEDEFS" names vertex 900, but there are 8',
      withLump("LINEDEFS", (bytes) => [...shorts(900), ...bytes.slice(2)]),
    ],
    ["a picture of 30000 by 30000", [...ROOM, ["TEXTURE1", textureLump({ COUNT: [30000, 30000, 0, 0, 0] })]]],
    ['"TEXTURE1" is cut short', [...ROOM, ["TEXTURE1", integers(2 ** 31 - 1)]]],
  ])("is refused with the words: %s", async (words, lumps) => {
    await expect(openLumps(lumps as Lumps)).rejects.toThrow(words);
  });

  it("is refused when a few bytes would make endless work", async () => {
    const runs = Array.from({ length: 2000 }, () => [0, 255, ...new Array(257).fill(0)]).flat();
    const shared = [...shorts(4096, 16, 0, 0), ...integers(...new Array(4096).fill(8 + 4 * 4096)), ...runs, 255];
    const pictures: Lumps = [
      ["TEXTURE1", textureLump({ COUNT: [4096, 16, 0, 0, 0] })],
      ["COUNT", shared],
    ];
    await expect(openLumps([...ROOM, ...pictures])).rejects.toThrow("pictures need over");
    const rings = Array.from({ length: 400 }, (_, at) => [
      [
        [at, -1],
        [at, 400],
      ],
      [
        [-1, at],
        [400, at],
      ],
    ]).flat();
    await expect(openLumps(levelLumps({ sectors: [{ rings }] }))).rejects.toThrow("too tangled");
  });

  it("with seeded damage is refused, or gives a sealed level that plays", async () => {
    const lumps = [...PICTURES, ...BUSY];
    const sound = doomWad(lumps);
    let end = 12;
    const regions = lumps.flatMap(([name, { length }]) => {
      end += length;
      return length > 0 && !/^(NUKAGE|FLOOR|PLAYPAL|....A[01])/.test(name)
        ? [[end - length, Math.min(length, 400)]]
        : [];
    });
    regions.push([0, 12], [end, sound.length - end]);
    await expectRefusedOrSound(80, async (seed) => {
      const { level, stats } = await openFirst({ "/bad.wad": mutate(sound, regions, seed) });
      expect(stats?.leaked).toBe(false);
      if (seed % 8 === 0) await exercise(level);
    });
  });
});

describe("--emit-map", () => {
  it("writes a map that compiles to the very same level, and spares one that has been edited", () => {
    const arms = [
      ...doomSprites(["PISG"], "ABC"),
      ...doomSprites(["TROO"], "ABCDEFGHIJKLM"),
      ["DSPISTOL", doomSound([1, 2, 3])],
    ];
    const folder = scratchFolder({
      "game.wad": doomWad([
        ...PICTURES,
        ...arms,
        ...withLump("THINGS", (things) => [...things, ...shorts(200, 64, 0, 3001, 7)], BUSY),
      ]),
    });
    const emit = () =>
      halfspace(
        folder,
        "compile",
        "game.wad",
        "--map",
        "E1M1",
        "--emit-map",
        "edit/a.map",
        "-o",
        "first.level",
        "--light",
        "none",
      );
    expect(emit().status).toBe(0);
    expect(halfspace(folder, "compile", "edit/a.map", "-o", "second.level", "--light", "none")).toMatchObject({
      status: 0,
      stderr: "",
    });
    const [first, second] = ["first", "second"].map((name) => readFileSync(join(folder, `${name}.level`)));
    const { lightmaps, sprites } = readLevel(second, "second.level");
    expect(lightmaps.count).toBeGreaterThan(0);
    expect(sprites.map(({ name }) => name)).toEqual(expect.arrayContaining(["doom/pisg", "doom/troo"]));
    expect(second.equals(first)).toBe(true);

    writeFileSync(join(folder, "edit/a.map"), "// edited");
    expect(emit()).toMatchObject({ status: 1, stderr: expect.stringContaining("would write over") });
    expect(readFileSync(join(folder, "edit/a.map"), "utf8")).toBe("// edited");
  });
});
