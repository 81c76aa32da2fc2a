import { describe, expect, it } from "vitest";
import { listLevels } from "../../../src/compiler/open.ts";
import { memoryFiles } from "../../../src/formats/memory-files.ts";
import { Contents } from "../../../src/level/level.ts";
import { cellAt, contentsAt } from "../../../src/world/point.ts";
import { POINT, STOPS_SIGHT, Sweep } from "../../../src/world/sweep.ts";
import { randomWalk } from "../../../tools/bot/random-walk.ts";
import { newGame } from "../../../tools/node/usual-game.ts";
import { PALETTE } from "../../support/art.ts";
import { expectRefusedOrSound, floats, integers, letters, mutate, shorts } from "../../support/binary.ts";
import { exercise, eyeOn, openFirst, play } from "../../support/imported.ts";
import { CLIP_FROM, luxelAt, pak, quakeBsp } from "../../support/quake.ts";

const { bsp, lit, regions } = quakeBsp();
const open = (bytes, others = {}) =>
  openFirst({ "/id1/maps/a.bsp": bytes, "/id1/gfx/palette.lmp": PALETTE, ...others });
const PAK = pak({
  "gfx/palette.lmp": PALETTE,
  "maps/A.bsp": bsp,
  "maps/a.lit": lit,
  "maps/b_shell0.bsp": bsp,
  "maps/z.bsp": bsp,
});

/** At texel (1, 2) of the floor's texture, next to luxel (9, 10), in both of its layers. */
const floorColor = async (level) => (await eyeOn(level))(17.5, 34.5, 20, 90, 0);
const FLOOR_LIGHT = (luxelAt(9, 10) + 20) / 128;
const near = (values) => values.map((value) => expect.closeTo(value, -0.7));
/** Style 5 starts at three quarters of its strength. */
const steadyLevel = (level) => ({
  ...level,
  lightmaps: { ...level.lightmaps, styles: level.lightmaps.styles.map((style) => (style === 5 ? 63 : style)) },
});

describe.each(["BSP29", "BSP2", "2PSB"])("a %s level", (version) => {
  const opened = open(quakeBsp({ version }).bsp);

  it("keeps its tree and what fills it, and gets a portal between its two leaves", async () => {
    const { level, stats, log } = await opened;
    expect(log.diagnostics).toEqual([]);
    expect(stats).toMatchObject({ worldNodes: 7, worldFaces: 6, cells: 2, portals: 1 });
    const filling = [
      [0, 50, 50],
      [0, -50, 50],
      [0, 0, 200],
    ].map((point) => contentsAt(level, point));
    expect(filling).toEqual([Contents.Empty, Contents.Water, Contents.Solid]);
  });

  it("keeps its textures and every layer of its light", async () => {
    const { level } = await opened;
    expect([...level.lightmaps.styles]).toContain(5);
    expect(await floorColor(steadyLevel(level))).toEqual(near([33, 222, 7].map((value) => value * FLOOR_LIGHT)));
  });

  it("stops the player at walls, doors and clip, and sight at walls alone", async () => {
    const { level } = await opened;
    const game = newGame(level);
    expect(play(game, 1, { forward: 1, yaw: 0 })).toEqual([CLIP_FROM - 16, 32, 0]);
    expect(play(game, 2, { forward: 1, yaw: 180 })).toEqual([-112, 32, 0]);
    expect(play(game, 1, { forward: 1, yaw: 90 })).toEqual([-112, 48, 0]);
    expect(new Sweep(level).run([0, 32, 64], [500, 32, 64], POINT, STOPS_SIGHT).end[0]).toBeCloseTo(128, 1);
  });
});

describe("a Quake level", () => {
  it("holds a player who runs about at random", async () => {
    expect(randomWalk((await open(bsp)).level, 3000).fault).toBeNull();
  });

  it("takes colour from its .lit file, unless that is for another build", async () => {
    const { level } = await open(bsp, { "/id1/maps/A.LIT": lit });
    expect(await floorColor(steadyLevel(level))).toEqual(near([33 * FLOOR_LIGHT, 0, 14 * FLOOR_LIGHT]));
    const stale = await open(bsp, { "/id1/maps/a.lit": lit.slice(0, -3) });
    expect(stale.log.warnings).toEqual([expect.stringContaining("a.lit: warning: the light stays grey")]);
  });

  it("lights what moves as the floor under it is lit", async () => {
    const { lightGrid, gridPoints } = (await open(bsp)).level;
    const lightAt = (x) => {
      const [i, j, k] = [x, -100, 40].map((value, axis) =>
        Math.round((value - lightGrid.origin[axis]) / lightGrid.spacing[axis]),
      );
      return gridPoints.ambient[3 * (i + lightGrid.size[0] * (j + lightGrid.size[1] * k))];
    };
    expect(lightAt(100) / lightAt(-92)).toBeCloseTo((luxelAt(14, 2) + 20) / (luxelAt(2, 2) + 20), 1);
  });

  it("is found in a PAK by any form of its name, with the PAK's palette and .lit", async () => {
    expect(await listLevels("/pak0.pak", memoryFiles([["/pak0.pak", PAK]]))).toEqual(["a", "z"]);
    await expect(openFirst({ "/pak0.pak": PAK })).rejects.toThrow("choose one with --map: a, z");
    for (const map of ["A", "maps/a.bsp"]) {
      const { level } = await openFirst({ "/pak0.pak": PAK }, { map });
      expect(await floorColor(steadyLevel(level))).toEqual(near([33 * FLOOR_LIGHT, 0, 14 * FLOOR_LIGHT]));
    }
  });
});

describe("a Quake door", () => {
  const ACROSS = [-128, 64, 0, 128, 80, 128];
  const start = async (options) => newGame((await open(quakeBsp({ door: ACROSS, ...options }).bsp)).level);
  /** Leaves a face of the door with no edges, as if it had been skipped. */
  const without = (side) => (lumps) => lumps.faces[6 + side].splice(8, 2, ...shorts(0));

  it("that fills its doorway closes a portal through its middle, until it opens", async () => {
    const game = await start({});
    const [before, behind] = [70, 74].map((y) => cellAt(game.level, [0, y, 64]));
    const closed = game.scene.closedPortals.indexOf(1);
    expect([...game.level.portals.cells.subarray(2 * closed, 2 * closed + 2)].sort()).toEqual([before, behind].sort());
    expect((await eyeOn(game.level, game))(0, 32, 64, 0, 90)).not.toEqual([0, 0, 0]);
    game.targets.named("shut")[0].use();
    play(game, 0.1);
    expect(game.scene.closedPortals).not.toContain(1);
  });

  it.each([
    ["an edge that is not drawn", { change: without(0) }, true],
    ["a front that is not drawn", { change: without(1) }, false],
    ["a gap above it", { door: ACROSS.with(5, 112) }, false],
    ["a texture with holes", { change: (lumps) => lumps.textures[1].splice(0, 1, ...letters("{")) }, false],
    ["an origin", { change: (lumps) => lumps.entities[0].splice(-3, 0, ...letters('"origin" "0 0 9"\n')) }, false],
  ])("with %s closes a portal only if nothing can be seen past it", async (_, options, closes) => {
    expect((await start(options)).scene.closedPortals.includes(1)).toBe(closes);
  });
});

describe("a bad Quake file", () => {
  const chainOf = (count, children) => (lumps) => {
    lumps.clipnodes = Array.from({ length: count }, (_, node) => [
      ...integers(0),
      ...shorts(...(node + 1 < count ? children(node + 1) : [-1, -2])),
    ]);
  };

  it.each([
    ["loops back to node 0", (lumps) => lumps.nodes[6].splice(4, 2, ...shorts(0))],
    ["use its nodes over and over", chainOf(60, (next) => [next, next])],
    ["more than 1000 deep", chainOf(2000, (next) => [next, -2])],
    ["has 12 records, but number 12 is asked for", (lumps) => lumps.models[1].splice(60, 4, ...integers(2 ** 31 - 1))],
    ["a plane that lies outside the world", (lumps) => lumps.planes.at(-1).splice(12, 4, ...floats(1e20))],
    ["the textures lump is cut short", (lumps) => lumps.textures[0].splice(0, 4, ...integers(2 ** 30))],
    ["the lighting lump does not fit the faces", (lumps) => lumps.lighting.pop()],
    ["an entity names model 1, but there are 1", (lumps) => lumps.models.pop()],
    ["of its entities", (lumps) => lumps.entities[0].splice(40)],
  ])("is refused with the words: %s", async (words, change) => {
    await expect(open(quakeBsp({ change }).bsp)).rejects.toThrow(words);
  });

  it("is named as another game's where it is", async () => {
    await expect(open(Uint8Array.from(integers(30)))).rejects.toThrow("Half-Life");
    await expect(open(Uint8Array.from(letters("IBSP", 200)))).rejects.toThrow("Quake 2 or Quake 3");
    const widen = (lumps) => lumps.models.map((model) => model.splice(52, 0, ...integers(0, 0, 0, 0)));
    await expect(open(quakeBsp({ change: widen }).bsp)).rejects.toThrow("Hexen II");
  });

  it.each(["BSP29", "BSP2"])("in %s with seeded damage is refused, or gives a level that plays", async (version) => {
    const sound = quakeBsp({ version });
    await expectRefusedOrSound(120, async (seed) => {
      const { level } = await open(mutate(sound.bsp, sound.regions, seed));
      if (seed % 8 === 0) await exercise(level);
    });
  });

  it("that is a PAK with seeded damage is refused, or gives a sound level", async () => {
    const places = [
      [0, 12],
      [PAK.length - 5 * 64, 5 * 64],
      [PAK.length - 4 * 64 + 56, 8],
      [12 + 768, regions[0][1]],
    ];
    await expectRefusedOrSound(80, (seed) => openFirst({ "/pak0.pak": mutate(PAK, places, seed) }, { map: "a" }));
  });
});
