import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { listLevels } from "../../src/compiler/open.ts";
import { memoryFiles } from "../../src/formats/memory-files.ts";
import { parseZip } from "../../src/formats/zip.ts";
import { PALETTE } from "../support/art.ts";
import { expectRefusedOrSound, integers, mutate } from "../support/binary.ts";
import { openFirst } from "../support/imported.ts";
import { colorAt } from "../support/light.ts";
import { box, entity, mapText, roomMap } from "../support/maps.ts";
import { pak, quakeBsp } from "../support/quake.ts";

const { bsp, lit } = quakeBsp();
const zip = (files, level = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, file]) => [path, typeof file === "string" ? strToU8(file) : file]),
    ),
    { mtime: "2000-01-01", level },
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

/** Written by Python's zipfile. */
const ZIP64 = [
  "UEsDBC0AAAAIAAAAISjjUT2N//////////8GABQAw6kudHh0AQAQABcAAAAAAAAACgAAAAAAAADLSM3JyVfIQCcBUEsBAi0DLQAAAAgAAAAh",
  "KONRPY3//////////wYAFAAAAAAAAAAAAIABAAAAAMOpLnR4dAEAEAAXAAAAAAAAAAoAAAAAAAAAUEsGBiwAAAAAAAAALQAtAAAAAAAAAAAA",
  "AQAAAAAAAAABAAAAAAAAAEgAAAAAAAAAQgAAAAAAAABQSwYHAAAAAIoAAAAAAAAAAQAAAFBLBQYAAAAAAQABAEgAAABCAAAAAgBoaQ==",
].join("");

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

  it.each([0, 6])("is refused if any bit of a file's data has changed (level %i)", (level) => {
    const text = "0 0 64 ".repeat(9);
    const sound = zip({ a: text }, level);
    for (let bit = 8 * 31; bit < 8 * (Buffer.from(sound).indexOf("PK\x01\x02") - 1); bit++) {
      const read = parseZip(sound.with(bit >> 3, sound[bit >> 3] ^ (1 << (bit & 7))), "a.zip").get("a");
      // A few bits of a deflated stream make no difference.
      const outcome = (() => {
        try {
          return String(Buffer.from(read()));
        } catch (error) {
          return error.message;
        }
      })();
      if (outcome !== text)
        expect(outcome).toMatch(/^a\.zip: error: the file is damaged: "a" (does not match|cannot be)/);
    }
  });

  it("says which file needs a password", () => {
    const locked = zip({ "a.map": roomMap() });
    locked[Buffer.from(locked).lastIndexOf("PK\x01\x02") + 8] |= 1;
    expect(parseZip(locked, "a.zip").get("a.map")).toThrow('"a.map" needs a password');
  });

  it("may be Zip64, end with a comment, and have a name in UTF-8 with no flag to say so", () => {
    const bytes = Buffer.from(ZIP64, "base64");
    expect([...parseZip(bytes, "a.zip")].map(([path, read]) => [path, String(Buffer.from(read()))])).toEqual([
      ["é.txt", "hello hello hello hello"],
    ]);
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
