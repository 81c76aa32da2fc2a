import { describe, expect, test } from "vitest";
import { Contents } from "../../../src/level/level.ts";
import { contentsAt } from "../../../src/world/point.ts";
import { compileText, compileWithLog } from "../../support/compile.ts";
import { box, entity, mapText, playerStart, room, roomMap } from "../../support/maps.ts";
import { materialOf, paintedArea, rowsOf } from "./probes.ts";

const SIDE = 64 * 64;
const IN_CRATE = [96, 96, 32];
const crate = (texture = "crate") => box([64, 64, 0], [128, 128, 64], texture);
/** The crate's sides take these textures in order, and the rest take the last. */
const mixed = (...textures) => {
  let side = 0;
  return crate(() => textures[Math.min(side++, textures.length - 1)]);
};
const flagged = (brush, contents, flags = 0) => brush.replaceAll("0 0 0 1 1", `0 0 0 1 1 ${contents} ${flags} 0`);
const worldContents = (level) => [...level.brushes.contents.subarray(6, level.models.brushes[1])];
const ownWarnings = (log) => log.warnings.filter((warning) => !warning.includes("checkerboard"));

describe("a brush with mixed textures", () => {
  test.each([
    [["crate", "*water"], Contents.Solid, [Contents.Solid]],
    [["*water", "crate"], Contents.Water, []],
    [["*slime", "*lava"], Contents.Slime, []],
    [["skip", "*water"], Contents.Solid, [Contents.Solid]],
    [["clip", "crate"], Contents.Empty, [Contents.Clip]],
    [["crate", "clip"], Contents.Solid, [Contents.Solid]],
    [["hint", "crate"], Contents.Empty, []],
  ])("%j is what its first side says, with a warning at the second", async (textures, contents, colliders) => {
    const text = roomMap([mixed(...textures)]);
    const { level, log } = await compileWithLog(text);
    expect([contentsAt(level, IN_CRATE), worldContents(level)]).toEqual([contents, colliders]);
    const line = text.split("\n").findIndex((each) => each.includes(` ${textures[1]} `)) + 1;
    expect(ownWarnings(log)).toEqual([expect.stringContaining(`test.map:${line}: warning: this side's`)]);
  });

  test.each([
    [["*waterskip", "*water"], Contents.Water],
    [["common/nodraw", "liquids/clear"], Contents.Water],
    [["common/caulk", "crate"], Contents.Solid],
    [["skip", "hint"], Contents.Empty],
  ])("%j is as meant", async (textures, contents) => {
    const { level, log } = await compileWithLog(roomMap([mixed(...textures)]));
    expect([contentsAt(level, IN_CRATE), ownWarnings(log)]).toEqual([contents, []]);
  });

  test("still seals the map with a side of clear water, which is drawn opaque", async () => {
    const floor = box([0, 0, -16], [128, 128, 0], (normal) => (normal[2] > 0 ? "*water" : "wall"));
    const text = mapText(room([0, 0, 0], [128, 128, 128]).with(4, floor), [playerStart([64, 64, 32])], {
      _wateralpha: 0.5,
    });
    const { level, stats } = await compileWithLog(text);
    const opacities = rowsOf(level.models.faces, 0).map((face) => materialOf(level, face).opacity);
    expect([stats.leaked, Math.min(...opacities)]).toEqual([false, 1]);
  });
});

describe("ericw-tools' classes and keys", () => {
  test.each(["func_detail", "func_detail_wall", "func_detail_fence"])(
    "sky in a %s seals the map",
    async (classname) => {
      const walls = room([0, 0, 0], [128, 128, 128]).slice(0, 5);
      const sky = entity(classname, {}, [box([0, 0, 128], [128, 128, 144], "sky1")]);
      expect((await compileWithLog(mapText(walls, [playerStart([64, 64, 32]), sky]))).stats.leaked).toBe(false);
    },
  );

  test("water in illusionary detail is still water", async () => {
    const level = await compileText(roomMap([], [entity("func_detail_illusionary", {}, [crate("*water")])]));
    expect(contentsAt(level, IN_CRATE)).toBe(Contents.Water);
  });

  test.each(["null", "bevel", "NULL"])("%s is skip", async (texture) => {
    const level = await compileText(roomMap([], [entity("func_detail", {}, [crate(texture)])]));
    expect([level.faces.count, worldContents(level)]).toEqual([6, [Contents.Solid]]);
  });

  test.each([
    ["func_group", { _omitbrushes: 1 }, "crate", 0, false],
    ["func_illusionary_visblocker", {}, "crate", 10, false],
    ["func_illusionary_visblocker", { _mirrorinside: 0 }, "*water", 5, false],
    ["func_detail_fence", { _mirrorinside: 2 }, "crate", 10, true],
    ["func_group", { _mirrorinside: 0 }, "*water", 5, false],
    ["func_areaportal", {}, "crate", 0, false],
  ])("a %s with %j", async (classname, keys, texture, sides, isSolid) => {
    const { level, log } = await compileWithLog(roomMap([], [entity(classname, keys, [crate(texture)])]));
    expect([paintedArea(level, texture), worldContents(level).length > 0, level.models.count]).toEqual([
      sides * SIDE,
      isSolid,
      1,
    ]);
    expect(ownWarnings(log).filter((warning) => !/class/.test(warning))).toEqual([]);
  });

  test.each([
    [{}, 9],
    [{ _noclipfaces: 1 }, 11],
  ])("two illusionary brushes with %j show %i sides", async (keys, sides) => {
    const stack = [crate(), box([64, 64, 64], [128, 128, 128], "crate")];
    const level = await compileText(roomMap([], [entity("func_detail_illusionary", keys, stack)]));
    expect(paintedArea(level, "crate")).toBe(sides * SIDE);
  });

  test.each([{ _chop_order: 1 }, { _chop: 0 }])("%j wins over a later brush", async (keys) => {
    const groups = [entity("func_group", keys, [crate("first")]), entity("func_group", {}, [crate("second")])];
    expect(paintedArea(await compileText(roomMap([], groups)), "first")).toBe(5 * SIDE);
  });

  test.each([
    [{}, "clip", 0, [Contents.Clip], 0],
    [{ _hulls: 3 }, "crate", 6, [Contents.Solid], 0],
    [{ _hulls: 6 }, "crate", 0, [Contents.Clip], 0],
    [{ _hulls: 1 }, "crate", 6, [], 1],
    [{ _hulls: "all" }, "crate", 6, [Contents.Solid], 1],
  ])("a func_wall with %j, of %s", async (keys, texture, faces, colliders, warnings) => {
    const { level, log } = await compileWithLog(roomMap([], [entity("func_wall", keys, [crate(texture)])]));
    const contents = rowsOf(level.models.brushes, 1).map((brush) => level.brushes.contents[brush]);
    expect([level.models.faces[3], contents, ownWarnings(log).length]).toEqual([faces, colliders, warnings]);
  });

  test.each([
    [{ origin: [900, 0, 0] }, true],
    [{ origin: [900, 0, 0], _nofill: 1 }, false],
    [{ origin: [0, 0, 0] }, false],
  ])("an entity outside with %j leaks: %s", async (keys, leaked) => {
    const text = mapText(room([64, 64, 0], [256, 256, 128]), [playerStart([128, 128, 32]), entity("info_null", keys)]);
    expect((await compileWithLog(text)).stats.leaked).toBe(leaked);
  });

  test("a rotate_object has its origin at its target", async () => {
    const pivot = entity("info_rotate", { targetname: "hub", origin: [64, 64, 32] });
    const level = await compileText(roomMap([], [entity("rotate_object", { target: "hub" }, [crate()]), pivot]));
    expect(level.entities[2].keys.origin).toBe("64 64 32");
    expect([...level.models.bounds.subarray(6)]).toEqual([0, 0, -32, 64, 64, 32]);
  });
});

describe("Quake 2's flags", () => {
  test.each([
    ["water", 0x20, 0x8, Contents.Water, [], { kind: "liquid" }],
    ["lava", 0x8, 0x8, Contents.Lava, [], { kind: "liquid" }],
    ["a window", 0x2, 0x10, Contents.Empty, [Contents.Solid], { opacity: 0.33 }],
    ["glass", 0, 0x20, Contents.Empty, [Contents.Solid], { opacity: 0.66 }],
    ["a grating", 0, 0x2000000, Contents.Empty, [Contents.Solid], { kind: "fence" }],
    ["mist", 0x40, 0, Contents.Empty, [], { kind: "wall" }],
    ["sky", 0, 0x84, Contents.Sky, [Contents.Sky], { kind: "sky" }],
    ["clip", 0x30000, 0x80, Contents.Empty, [Contents.Clip], undefined],
    ["a wall that is not drawn", 1, 0x80, Contents.Solid, [Contents.Solid], undefined],
    ["skip", 0, 0x200, Contents.Empty, [], undefined],
  ])("make %s", async (_, contents, flags, filling, colliders, material) => {
    const { level, log } = await compileWithLog(roomMap([flagged(crate("e1u1/thing"), contents, flags)]));
    expect([contentsAt(level, IN_CRATE), worldContents(level), ownWarnings(log)]).toEqual([filling, colliders, []]);
    expect(level.materials.filter(({ name }) => name === "e1u1/thing")).toMatchObject(material ? [material] : []);
  });

  test("make detail", async () => {
    const level = await compileText(roomMap([flagged(crate(), 0x8000000)]));
    expect([level.cells.count, contentsAt(level, IN_CRATE)]).toEqual([1, Contents.Solid]);
  });

  test("that do nothing here get one warning each", async () => {
    const ladder = flagged(crate(), 0x20000001, 0x2);
    const { log } = await compileWithLog(roomMap([ladder, ladder]));
    expect(ownWarnings(log)).toEqual([expect.stringMatching(/a ladder/), expect.stringMatching(/slippery/)]);
  });
});

describe("Quake 3's textures", () => {
  test.each([
    ["caulk", [Contents.Solid], 0],
    ["weapclip", [Contents.Solid], 0],
    ["playerclip", [Contents.Clip], 0],
    ["nodraw", [], 0],
    ["areaportal", [], 0],
    ["clusterportal", [], 0],
    ["botclip", [], 1],
    ["slick", [Contents.Solid], 1],
  ])("common/%s is unseen", async (name, colliders, warnings) => {
    const { level, log } = await compileWithLog(roomMap([crate(`common/${name}`)]));
    expect([level.materials.length, worldContents(level), ownWarnings(log).length]).toEqual([1, colliders, warnings]);
  });

  test("the surface flags that its editors leave are ignored", async () => {
    const level = await compileText(roomMap([flagged(mixed("common/caulk", "base/crate"), 0, 4)]));
    expect(level.materials.map(({ kind }) => kind)).toEqual(["wall", "wall"]);
  });
});
