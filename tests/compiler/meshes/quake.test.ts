import { describe, expect, it } from "vitest";
import { defineEntity, defineGame } from "../../../src/api/game.ts";
import { parseMdl } from "../../../src/formats/quake/mdl.ts";
import { parseSpr } from "../../../src/formats/quake/spr.ts";
import { withAllPoses } from "../../../src/level/packed-poses.ts";
import { readLevel } from "../../../src/level/read.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { expectSurvivesDamage, PALETTE } from "../../support/art.ts";
import { mdl, showroom, spr, WALL } from "../../support/models.ts";
import { pak } from "../../support/quake.ts";

const colorOf = (index) => [index, 255 - index, 7];
const frames = Object.entries({ stand1: 0, walk1: 10, walk2: 20, walk3: 60, pain1: 90 }).map(([name, x]) => ({
  name,
  x,
}));
const OGRE = mdl(frames, [10, 20, [30, 40]]);
const show = (keys, files = { "progs/ogre.mdl": OGRE }) =>
  showroom([["misc_model", { model: "progs/ogre.mdl", glow: 1, ...keys }]], files);

describe("a Quake model", () => {
  it("has its front on the left of its skin, and its back on the right", async () => {
    const { look } = await show({});
    expect(look({ y: 5 })).toEqual({ color: colorOf(10), x: 0 });
    expect(look({ from: [-200, 5, 96], yaw: 0 }).color).toEqual(colorOf(11));
    expect([look({ y: 31, z: 127 }).x, look({ y: 33 }).x]).toEqual([0, -256]);
  });

  it("loops the frames that share a stem, ten a second, and only those are compiled in", async () => {
    const files = { "progs/ogre.mdl": OGRE };
    const { look, level } = await showroom([["misc_mesh", { mesh: "progs/ogre.mdl", animation: "Walk" }]], files);
    expect([0, 0.05, 0.175, 0.25, 0.3].map((time) => look({ time }).x)).toEqual([10, 15, 50, 35, 10]);
    expect(level.meshes[0].poses).toHaveLength(4);
  });

  it("keeps its poses as bytes, which unpack to what the file has, inside the mesh's radius", async () => {
    const { level } = await show({ first_frame: 0, last_frame: 4 });
    const [stored] = level.meshes;
    expect([stored.poses.length, level.meshVertices.count]).toEqual([5, stored.vertexCount]);
    const { meshes, meshVertices } = withAllPoses(level);
    const [part] = parseMdl(OGRE, "ogre.mdl", PALETTE).parts;
    const shapes = frames.map((_, frame) => part.shape({ [frame]: 1 }));
    const start = 3 * meshes[0].firstVertex;
    const positions = shapes.flatMap(({ positions }) => [...positions]);
    expect([...meshVertices.position.subarray(start)]).toEqual(positions);
    expect([...meshVertices.normal.subarray(start)]).toEqual(shapes.flatMap(({ normals }) => [...normals]));
    expect(stored.radius).toBeCloseTo(Math.hypot(90, 32, 32));
  });

  it("is refused in a level whose packed poses reach outside their tables", async () => {
    const { level } = await show({ first_frame: 0, last_frame: 4 });
    const [mesh] = level.meshes;
    const moved = (change) => ({ ...level, meshes: [{ ...mesh, packedPoses: { ...mesh.packedPoses, ...change } }] });
    const welds = { ...level.packedWelds, vertex: level.packedWelds.vertex.with(0, mesh.vertexCount) };
    for (const bad of [moved({ firstPoint: 1 }), moved({ firstWeld: 1 }), { ...level, packedWelds: welds }]) {
      expect(() => readLevel(writeLevel(bad), "a.level")).toThrow("wrong packed poses");
    }
  });

  it("takes frames by their numbers", async () => {
    expect((await show({ frame: 4 })).look({ time: 3 }).x).toBe(90);
    expect((await show({ first_frame: 3, last_frame: 4 })).look({ time: 0.05 }).x).toBe(75);
  });

  it("wears any of its skins, and runs through a group of them", async () => {
    expect((await show({ skin: 1 })).look().color).toEqual(colorOf(20));
    const { look } = await show({ skin: 2 });
    expect([0.4, 0.6].map((time) => look({ time }).color)).toEqual([colorOf(30), colorOf(40)]);
  });

  it("runs through a frame group unasked, at the group's own pace", async () => {
    const { look } = await show({}, { "progs/ogre.mdl": mdl([frames.slice(1, 3)]) });
    expect([0.25, 0.5, 1].map((time) => look({ time }).x)).toEqual([15, 20, 10]);
  });

  it("comes from a loose file, or else from the last PAK that has it", async () => {
    const paks = [0, 1].map((at) => [`id1/PAK${at}.PAK`, pak({ "progs/ogre.mdl": mdl([frames[at + 1]]) })]);
    const files = Object.fromEntries(paks);
    expect((await show({}, files)).look().x).toBe(20);
    expect((await show({}, { ...files, "id1/progs/ogre.mdl": OGRE })).look().x).toBe(0);
  });

  it("is missed in silence by a game that can do without it", async () => {
    const shown = [];
    const ogre = defineEntity({
      classname: "ogre",
      assets: { meshes: ["progs/ogre.mdl"], clips: { "progs/ogre.mdl": ["walk"] } },
      spawn: (self) => shown.push(self.showMesh("progs/ogre.mdl")),
    });
    const game = { name: "test", entityTypes: [ogre] };
    const { log } = await showroom([["ogre", {}]], {}, defineGame({ ...game, isOptionalAsset: () => true }));
    expect([shown, log.warnings]).toEqual([[false], []]);
    expect((await showroom([["ogre", {}]], {}, defineGame(game))).log.warnings[0]).toContain("was not found");
  });

  it("is a warning when it is missing from a map, or damaged, or lacks a clip", async () => {
    const cases = [show({}, {}), show({}, { "progs/ogre.mdl": OGRE.slice(0, -9) }), show({ animation: "wlak" })];
    expect((await Promise.all(cases)).map(({ log }) => log.warnings.join())).toEqual([
      expect.stringMatching(/test\.map:\d+: .*"progs\/ogre\.mdl" was not found/),
      expect.stringMatching(/ogre\.mdl: warning: this mesh is left out: .*a frame is cut short/),
      expect.stringMatching(/test\.map:\d+: .*has no clip "wlak"; did you mean "walk"\?/),
    ]);
  });

  it("is read or refused however it is damaged", () =>
    expectSurvivesDamage(mdl([frames[0], frames.slice(1)], [1, [2, 3]]), (bytes) => {
      const { parts, clip } = parseMdl(bytes, "a.mdl", PALETTE);
      for (const blend of clip("#0-1")?.blends ?? [])
        expect(parts[0].shape(blend).positions.every(Number.isFinite)).toBe(true);
    }));
});

describe("a Quake sprite", () => {
  const pictures = [
    [50, 8],
    [60, 32],
    [255, 32],
  ];
  const showSprite = (type, keys = {}) =>
    showroom([["misc_model", { model: "progs/s.spr", ...keys }]], { "progs/s.spr": spr(type, pictures) });

  it("loops its frames, each at its own size, with holes for colour 255", async () => {
    const { look } = await showSprite(2);
    expect([0.05, 0.15, 0.25].map((time) => look({ time }).color)).toEqual([colorOf(50), colorOf(60), WALL]);
    expect([0.05, 0.15].map((time) => look({ y: 10, time }).color)).toEqual([WALL, colorOf(60)]);
  });

  it("keeps its entity's angles if it is of the oriented type", async () => {
    const { look } = await showSprite(3, { angle: 45, frame: 1 });
    expect(look({ y: 8 })).toEqual({ color: colorOf(60), x: -8 });
  });

  it("is read or refused however it is damaged", () =>
    expectSurvivesDamage(
      spr(2, [
        [1, 4],
        [2, 6],
      ]),
      (bytes) => parseSpr(bytes, "a.spr", PALETTE),
    ));
});
