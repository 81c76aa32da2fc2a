import { describe, expect, test } from "vitest";
import { Contents } from "../../../src/level/level.ts";
import { cellAt, contentsAt } from "../../../src/world/point.ts";
import { compileText, compileWithLog } from "../../support/compile.ts";
import { box, entity, mapText, playerStart, room, roomMap, wedge } from "../../support/maps.ts";
import { allRows, cornersOf, normalOf, openEdges, paintedArea, rowsOf } from "./probes.ts";

const FLOOR = 512 * 512;
const ROOM = 2 * FLOOR + 4 * 512 * 192;
/** A cube of 64 that stands on the floor. */
const crate = (texture) => box([64, 64, 0], [128, 128, 64], texture);
const SIDE = 64 * 64;
const IN_CRATE = [96, 96, 32];
const GLASS = { files: { "textures/materials.ini": "[glass]\nopacity = 0.5\n" } };

describe("the world", () => {
  test("a room is six faces round one cell, and the outside is solid", async () => {
    const { level, stats } = await compileWithLog(roomMap());
    expect(stats).toMatchObject({ worldNodes: 6, worldFaces: 6, cells: 1, portals: 0, splits: 0, leaked: false });
    expect(paintedArea(level, "wall")).toBe(ROOM);
    expect([contentsAt(level, [0, 0, 900]), cellAt(level, [0, 0, 900])]).toEqual([Contents.Solid, -1]);
  });

  test.each([
    ["func_group", true, Contents.Solid, true, 1],
    ["func_detail", false, Contents.Solid, true, 1],
    ["func_detail_wall", false, Contents.Solid, true, 1],
    ["func_detail_fence", false, Contents.Empty, false, 1],
    ["func_detail_illusionary", false, Contents.Empty, false, 0],
  ])("%s joins it", async (classname, partsCells, contents, hidesFloor, colliders) => {
    const level = await compileText(roomMap([], [entity(classname, {}, [crate("crate")])]));
    expect(level.entities.map(({ keys }) => keys.classname)).toEqual(["worldspawn", "info_player_start"]);
    expect(level.cells.count > 1).toBe(partsCells);
    expect(contentsAt(level, IN_CRATE)).toBe(contents);
    expect(paintedArea(level, "crate")).toBe(5 * SIDE);
    expect(paintedArea(level, "wall")).toBe(hidesFloor ? ROOM - SIDE : ROOM);
    expect(level.brushes.count).toBe(6 + colliders);
  });

  test.each(["glass", "{grate"])("%s stops movement but hides nothing and does not seal", async (texture) => {
    const level = await compileText(roomMap([crate(texture)]), GLASS);
    expect([paintedArea(level, "wall"), paintedArea(level, texture)]).toEqual([ROOM, 5 * SIDE]);
    expect([...level.brushes.contents]).toEqual(Array(7).fill(Contents.Solid));
    const walls = room([0, 0, 0], [128, 128, 128]).with(0, box([-16, 0, 0], [0, 128, 128], texture));
    expect((await compileWithLog(mapText(walls, [playerStart([64, 64, 32])]), GLASS)).stats.leaked).toBe(true);
  });

  test.each([
    ["*water", Contents.Water],
    ["*slime1", Contents.Slime],
    ["*lava", Contents.Lava],
  ])("%s is a cell with a face each way and no collision", async (texture, contents) => {
    const halves = [-256, 0].map((x) => box([x, -256, 0], [x + 256, 256, 16], texture));
    const level = await compileText(roomMap(halves));
    expect([level.cells.count, level.portals.count, level.brushes.count]).toEqual([2, 1, 6]);
    expect(contentsAt(level, [9, 9, 8])).toBe(contents);
    expect([paintedArea(level, "wall"), paintedArea(level, texture)]).toEqual([ROOM, 2 * FLOOR]);
  });

  test("sky seals, is drawn, and has no cell", async () => {
    const walls = room([0, 0, 0], [128, 128, 128]).with(5, box([0, 0, 128], [128, 128, 144], "sky1"));
    const level = await compileText(mapText(walls, [playerStart([64, 64, 32])]));
    expect(paintedArea(level, "sky1")).toBe(128 * 128);
    expect([contentsAt(level, [64, 64, 130]), cellAt(level, [64, 64, 130])]).toEqual([Contents.Sky, -1]);
    expect(contentsAt(level, [64, 64, -2])).toBe(Contents.Solid);
  });

  test("clip collides and does nothing else", async () => {
    const { level, stats } = await compileWithLog(roomMap([crate("clip")]));
    expect(stats).toMatchObject({ worldNodes: 6, worldFaces: 6 });
    expect(level.brushes.contents[6]).toBe(Contents.Clip);
    expect(level.leafBrushes.brush).toContain(6);
  });

  test("a skip side is solid but not drawn", async () => {
    const level = await compileText(roomMap([crate((normal) => (normal[2] > 0 ? "skip" : "crate"))]));
    expect([paintedArea(level, "crate"), contentsAt(level, IN_CRATE)]).toEqual([4 * SIDE, Contents.Solid]);
  });

  test("a hint side makes a portal and nothing else", async () => {
    const level = await compileText(
      roomMap([box([40, -256, 0], [90, 256, 192], (normal) => (normal[0] > 0 ? "hint" : "hintskip"))]),
    );
    expect([level.cells.count, level.portals.count, level.brushes.count]).toEqual([2, 1, 6]);
    expect(cornersOf(level, level.portals, 0).map(([x]) => x)).toEqual([90, 90, 90, 90]);
  });

  test("of two sides in one place, the later is drawn, and a drawn one before a skip", async () => {
    const level = await compileText(roomMap([crate("first"), crate("second"), crate("skip")]));
    expect([paintedArea(level, "first"), paintedArea(level, "second")]).toEqual([0, 5 * SIDE]);
  });

  test("a stack of like brushes shows as its last alone", async () => {
    const level = await compileText(roomMap([...Array(300).fill(crate("under")), crate("last")]));
    expect([paintedArea(level, "under"), paintedArea(level, "last")]).toEqual([0, 5 * SIDE]);
  });

  test("a floor of tiles is one face", async () => {
    const tiles = Array.from({ length: 16 }, (_, at) => {
      const [x, y] = [at % 4, at >> 2].map((step) => 128 * step - 256);
      return box([x, y, -8], [x + 128, y + 128, 0]);
    });
    expect((await compileText(roomMap(tiles))).faces.count).toBe(6);
  });

  test("a deep shaft is inside, though only a low slot leads into it", async () => {
    const ledge = box([0, 0, -30000], [60, 64, 0]);
    const lintel = box([56, 0, 4], [60, 64, 128]);
    const walls = room([0, 0, -30000], [64, 64, 128]);
    const level = await compileText(mapText([...walls, ledge, lintel], [playerStart([24, 32, 24])]));
    expect([contentsAt(level, [62, 32, -9000]), contentsAt(level, [99, 32, -9000])]).toEqual([
      Contents.Empty,
      Contents.Solid,
    ]);
    expect(openEdges(level)).toEqual([]);
  });

  test("a closet with no entity is filled, be it of structure or of detail", async () => {
    const closet = room([100, 100, 40], [160, 160, 100], "closet", 8);
    const outside = 6 * 76 * 76;
    for (const text of [roomMap(closet), roomMap([], [entity("func_detail", {}, closet)])]) {
      const level = await compileText(text);
      expect([paintedArea(level, "closet"), contentsAt(level, [130, 130, 70])]).toEqual([outside, Contents.Solid]);
    }
    const occupied = await compileText(roomMap(closet, [entity("light", { origin: [130, 130, 70] })]));
    expect(paintedArea(occupied, "closet")).toBe(outside + 6 * 60 * 60);
  });

  test("a face with more T-junctions than it may have corners is cut, and stays watertight", async () => {
    const strips = Array.from({ length: 512 }, (_, at) =>
      box([at - 256, 250, 0], [at - 255, 256, 192], at % 2 ? "odd" : "even"),
    );
    const level = await compileText(roomMap(strips));
    expect(Math.max(...allRows(level.faces).map((face) => level.faces.corners[2 * face + 1]))).toBeLessThanOrEqual(256);
    expect(paintedArea(level, "wall")).toBe(2 * 512 * 506 + (512 + 2 * 506) * 192);
    expect(openEdges(level)).toEqual([]);
  });
});

describe("brush entities", () => {
  test("each is a model, with its own hidden faces removed and none of the world's", async () => {
    const upper = box([64, 64, 64], [128, 128, 128], "crate");
    const level = await compileText(roomMap([], [entity("func_wall", {}, [crate("crate"), upper])]));
    expect(level.entities.map(({ model }) => model)).toEqual([0, -1, 1]);
    expect([paintedArea(level, "crate", 1), paintedArea(level, "wall")]).toEqual([10 * SIDE, ROOM]);
    expect(level.models.faces[3]).toBe(6);
    expect([...level.models.bounds.subarray(6)]).toEqual([64, 64, 0, 128, 128, 128]);
  });

  test.each([
    ["trigger_once", "wall"],
    ["trigger_once", "trigger"],
    ["func_wall", "trigger"],
    ["func_wall", "skip"],
  ])("a %s of %s is solid and unseen", async (classname, texture) => {
    const level = await compileText(roomMap([], [entity(classname, {}, [crate(texture)])]));
    expect(level.models.faces[3]).toBe(0);
    expect(rowsOf(level.models.brushes, 1).map((brush) => level.brushes.contents[brush])).toEqual([Contents.Solid]);
    expect(level.brushes.sides[2 * 6 + 1]).toBe(6);
  });

  test("an origin brush becomes the origin, and the texture stays where it was", async () => {
    const compile = (brushes) => compileText(roomMap([], [entity("func_wall", {}, brushes)]));
    const plain = await compile([crate("crate")]);
    const moved = await compile([box([60, 62, 0], [80, 82, 20], "origin"), crate("crate")]);
    expect(moved.entities[2].keys.origin).toBe("70 72 10");
    expect([...moved.models.bounds.subarray(6)]).toEqual([-6, -8, -10, 58, 56, 54]);
    const texels = (level) =>
      rowsOf(level.models.faces, 1).map((face) => {
        const [x, y, z] = cornersOf(level, level.faces, face)[0];
        const m = level.surfaces.mapping.subarray(8 * face);
        return [0, 4].map((at) => (m[at] * x + m[at + 1] * y + m[at + 2] * z + m[at + 3] + 1024) % 64);
      });
    expect(texels(moved)).toEqual(texels(plain));
  });
});

test("a ramp gains the two axial bevels that it lacks", async () => {
  const level = await compileText(roomMap([wedge([64, 64, 0], [128, 128, 32])]));
  const bevels = rowsOf(level.brushes.sides, 6).slice(5);
  expect(bevels.map((side) => normalOf(level, level.sides.plane[side]))).toEqual([
    [-1, 0, 0],
    [0, 0, 1],
  ]);
});
