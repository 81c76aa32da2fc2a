import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { listLevels } from "../../src/compiler/open.ts";
import { memoryFiles } from "../../src/formats/memory-files.ts";
import { PALETTE } from "../support/art.ts";
import { expectRefusedOrSound, integers, mutate } from "../support/binary.ts";
import { openFirst } from "../support/imported.ts";
import { colorAt } from "../support/light.ts";
import { box, entity, mapText, roomMap } from "../support/maps.ts";
import { pak, quakeBsp } from "../support/quake.ts";

const { bsp, lit } = quakeBsp();
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, file]) => [path, typeof file === "string" ? strToU8(file) : file]),
    ),
    { mtime: "2000-01-01" },
  );
const open = (bytes, options = {}) => openFirst({ "/a.zip": bytes }, options);
const list = (bytes) => listLevels("/a.zip", memoryFiles([["/a.zip", bytes]]));

const RELEASE = zip({
  "Keep/maps/Keep.bsp": bsp,
  "Keep/maps/keep.lit": lit,
  "Keep/maps/b_shell0.bsp": bsp,
  "Keep/source/Keep.map": roomMap(),
  "Keep/gfx/palette.lmp": PALETTE,
  "__MACOSX/Keep/maps/._Keep.bsp": "junk",
});

describe("a .zip", () => {
  it("with one level opens it, compiled rather than as source, with the files round it", async () => {
    const { level, log } = await open(RELEASE);
    expect([await list(RELEASE), log.diagnostics]).toEqual([undefined, []]);
    const [red, green, blue] = colorAt(level, [16, 32, 0]);
    expect([green, blue]).toEqual([0, 2 * red]);
    expect((await open(RELEASE, { map: "keep.map" })).stats.brushes).toBe(6);
  });

  it("gives a map its prefabs and materials, and names its lines by the path through the archive", async () => {
    const instance = entity("misc_external_map", { _external_map: "crate.map" });
    const { level, log } = await open(
      zip({
        "maps\\main.map": roomMap([], [instance]),
        "maps/crate.map": mapText([box([64, 64, 0], [128, 128, 64], "glass")]),
        "textures/materials.ini": "[glass]\nopacity = 0.5\n",
      }),
    );
    expect(level.materials.map(({ opacity }) => opacity)).toEqual([1, 0.5]);
    expect(log.warnings[0]).toMatch(/^\/a\.zip\/maps\/main\.map:4: /);
  });

  it("with several lists them, those in a PAK too, and opens the one that is named", async () => {
    const bytes = zip({
      "one/a.map": roomMap(),
      "two/a.map": roomMap([box([64, 64, 0], [99, 99, 9])]),
      "pak0.pak": pak({ "maps/e1m1.bsp": bsp }),
    });
    expect(await list(bytes)).toEqual(["a", "e1m1", "two/a.map"]);
    await expect(open(bytes)).rejects.toThrow("choose one with --map");
    expect((await open(bytes, { map: "two/a.map" })).stats.brushes).toBe(7);
    expect((await open(bytes, { map: "E1M1" })).level.models.count).toBe(2);
  });

  it("is refused if it has no level, is cut short, or claims more than it can hold", async () => {
    await expect(open(zip({ "readme.txt": "hello" }))).rejects.toThrow("there is no level in this file");
    await expect(open(RELEASE.slice(0, 2000))).rejects.toThrow("not a whole .zip");
    const boastful = zip({ "a.map": roomMap() });
    boastful.set(integers(2 ** 30), Buffer.from(boastful).lastIndexOf("PK\x01\x02") + 24);
    await expect(open(boastful)).rejects.toThrow("the file is damaged");
  });

  it("with seeded damage is refused, or gives a sound level", () => {
    const directory = Buffer.from(RELEASE).indexOf("PK\x01\x02");
    const regions = [
      [0, 200],
      [directory, RELEASE.length - directory],
      [RELEASE.length - 22, 22],
    ];
    return expectRefusedOrSound(100, (seed) => open(mutate(RELEASE, regions, seed)));
  });
});
