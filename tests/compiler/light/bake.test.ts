import { describe, expect, it } from "vitest";
import { MAX_GRID_POINTS } from "../../../src/compiler/light/grid.ts";
import { LIGHT_KEYS } from "../../../src/compiler/light/keys.ts";
import { serveLight } from "../../../src/compiler/light/threads.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { readLevel } from "../../../src/level/read.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { spawnLightThread } from "../../../tools/node/light-threads.ts";
import { compileText, compileWithLog } from "../../support/compile.ts";
import { gridPointNear, light, lightAt, lightRoom, surfacesAt } from "../../support/light.ts";
import { box, entity, generateMap, mapText, playerStart, room, roomMap } from "../../support/maps.ts";

describe("threads", () => {
  const text = generateMap(4, [3, 2, 1]).text.replace('"worldspawn"', '"worldspawn"\n"_bounce" "2"\n"_dirt" "1"');
  const bytesWith = async (options) => Buffer.from(writeLevel(await compileText(text, { light: "full", ...options })));

  it("change nothing, whether they are real, share only copies, or die", async () => {
    let replies = 0;
    const copying = (onReply) => {
      const serve = serveLight((reply) => {
        replies++;
        onReply(structuredClone(reply));
      });
      return { post: (request) => serve(structuredClone(request)), terminate() {} };
    };
    const dying = (_, onFailure) => ({ post: onFailure, terminate() {} });
    const alone = await bytesWith({});
    for (const spawn of [spawnLightThread, copying, dying])
      expect(alone.equals(await bytesWith({ threads: 3, spawn }))).toBe(true);
    expect(replies).toBeGreaterThan(2);
  });

  it("may answer for the fast light of a preview while the full light is being baked", async () => {
    const late = (onReply) => {
      const held = [];
      const serve = serveLight((reply) => held.push(reply));
      let scenes = 0;
      const post = (request) => {
        if (scenes === 2) held.splice(0).forEach(onReply);
        if ("scene" in request) scenes++;
        serve(request);
      };
      return { post, terminate() {} };
    };
    expect((await bytesWith({})).equals(await bytesWith({ threads: 2, spawn: late, preview() {} }))).toBe(true);
  });
});

describe("lightmaps", () => {
  const scaled = (scale) => box([-64, -64, 0], [64, 64, 16], "fine").replace(/(fine) .*/g, `$1 0 0 0 ${scale}`);
  const shiftOf = (level) => level.lightmaps.shift[surfacesAt(level, [0, 0, 16])[0]];

  it("are left out of a map without lights", async () => {
    const level = await lightRoom([], { _sunlight: 100 });
    expect([level.lightmaps.count, level.lightGrid.count]).toEqual([0, 0]);
  });

  it.each([
    ["1 1", {}, 4],
    ["0.5 0.5", {}, 4],
    ["0.125 0.125", {}, 6],
    ["0.125 0.125", { _world_units_per_luxel: 2 }, 4],
    ["1 1", { _world_units_per_luxel: 64 }, 6],
    ["1 1", { _lightmap_scale: 32 }, 5],
    ["1 1", { _lightmap_scale: 8 }, 3],
    ["1 1", { _world_units_per_luxel: 4 }, 2],
    ["1 1", { _world_units_per_luxel: 4, _lightmap_scale: 16 }, 4],
  ])("at texture scale %s with %j have shift %i", async (scale, keys, shift) => {
    const level = await lightRoom([light([0, 0, 112])], keys, [scaled(scale)]);
    expect([shiftOf(level), lightAt(level, [0, 0, 16])]).toEqual([shift, 102]);
  });

  it("light a face whose texture is smeared along it", async () => {
    const smeared = box([-64, -64, 0], [64, 64, 16], "fine").replace(/(fine) .*/g, "$1 [ 1 0 0 0 ] [ 0 0 -1 0 ] 0 1 1");
    expect(lightAt(await lightRoom([light([0, 0, 112])], {}, [smeared]), [0, 0, 16])).toBe(102);
  });

  it("stay bounded, and right, in the largest map", async () => {
    const walls = room([-65000, -65000, -65000], [65000, 65000, 65000]);
    const lights = [light([60000, 60000, -64904], { delay: 3, _anglescale: 0, light: 100 })];
    const text = mapText(
      [...walls, box([59936, 59936, -65000], [60064, 60064, -64990])],
      [playerStart([0, 0, 0]), ...lights],
    );
    const level = readLevel(writeLevel(await compileText(text, { light: "full" })), "huge");
    expect(level.luxels.count).toBeLessThan(4_000_000);
    expect(level.gridPoints.count).toBeLessThanOrEqual(MAX_GRID_POINTS);
    expect([lightAt(level, [60000, 60000, -64990]), lightAt(level, [0, 0, 65000], [0, 0, -1])]).toEqual([50, 50]);
  });
});

describe("the light grid", () => {
  it("gives a normal that faces the light what a wall there would get", async () => {
    const source = [-100, 20, 90];
    const { position, direction, total } = gridPointNear(await lightRoom([light(source)]), [50, 50, 50]);
    const distance = Math.hypot(...source.map((value, axis) => value - position[axis]));
    expect(total).toEqual(expect.closeTo((300 - distance) / 2, -0.4));
    expect(direction).toEqual(source.map((value, axis) => expect.closeTo((value - position[axis]) / distance, 1)));
  });

  it("is shut inside walls, dark behind them, and without the lights that start off", async () => {
    const lights = [light([-200, 0, 90], { delay: 3 }), light([200, 0, 90], { targetname: "lamp", spawnflags: 1 })];
    const level = await lightRoom(lights, {}, [box([-64, -200, 0], [64, 200, 192])]);
    expect([-150, 0, 150].map((x) => gridPointNear(level, [x, 0, 90]))).toMatchObject([
      { open: 1, total: 150 },
      { open: 0 },
      { open: 1, total: 0 },
    ]);
  });
});

describe("bad keys", () => {
  it.each([
    ["light", "bright", "should be a number"],
    ["light", "1e999", "should be from"],
    ["_color", "255 255", "should be red, green and blue"],
    ["mangle", "down", "should be yaw, pitch and roll"],
    ["delay", "9", "should be from 0 to 5"],
    ["style", "300", "should be from 0 to 254"],
    ["_project_texture", "nowhere", "is ignored"],
    ["_dirt_on_radius", "100", "is ignored without"],
    ["_surface_is_sky", "1", "is ignored"],
  ])("warn once of %s %s at its line, and the light still shines", async (key, value, says) => {
    const text = roomMap([], [light([0, 0, 96], { [key]: value })]);
    const line = text.split("\n").indexOf(`"${key}" "${value}"`) + 1;
    const { level, log } = await compileWithLog(text, { light: "fast" });
    expect(log.warnings.filter((warning) => warning.includes(`"${key}"`))).toEqual([
      expect.stringMatching(`test.map:${line}: .*${says}`),
    ]);
    expect(level.luxels.color.some((byte) => byte > 0)).toBe(true);
  });

  it("warn at each piece of detail that has one, though pieces with the same keys share their settings", async () => {
    const pieces = [0, 64].map((x) => entity("func_detail", { _minlight: "dim" }, [box([x, 0, 0], [x + 32, 32, 32])]));
    const { log } = await compileWithLog(roomMap([], [...pieces, light([0, 0, 96])]), { light: "fast" });
    expect(log.warnings.filter((warning) => warning.includes("_minlight"))).toHaveLength(2);
  });
});

describe("any map", () => {
  const KEYS = Object.values(LIGHT_KEYS).flatMap(Object.keys);
  const VALUES = ["0", "1", "-1", "0.0001", "3", "1e30", "-1e30", "NaN", "1,5"];

  it("gives a valid level, whatever its keys", async () => {
    const random = seededRandom(11);
    const pick = (list) => list[Math.floor(random() * list.length)];
    // Fine luxels would only make it slow.
    const someKeys = () =>
      Object.fromEntries(
        Array.from({ length: 30 }, () => [pick(KEYS), pick(VALUES)]).concat([
          ["_lightmap_scale", "16"],
          ["_samples", "2"],
        ]),
      );
    for (let round = 0; round < 6; round++) {
      const entities = [
        light([0, 0, 96], { mangle: "0 -90 0", ...someKeys() }),
        light([40, 0, 96], { _surface: "wall", ...someKeys() }),
        light([-99, 0, 96]),
        entity("func_wall", { _shadow: 1, ...someKeys() }, [box([0, 0, 0], [32, 32, 32])]),
      ];
      const level = await lightRoom(entities, someKeys(), [box([-256, -256, 180], [0, 0, 192], "sky1")]);
      expect(readLevel(writeLevel(level), "test").lightmaps.count).toBe(level.surfaces.count);
    }
  });

  it("is lit though it leaks", async () => {
    const text = mapText([box([-256, -256, -16], [256, 256, 0])], [playerStart([0, 0, 24]), light([0, 0, 96])]);
    expect(lightAt(await compileText(text, { light: "full" }), [0, 0, 0])).toBe(102);
  });

  it("may have no face to light", async () => {
    const text = mapText(room([-64, -64, 0], [64, 64, 128], "sky1"), [playerStart([0, 0, 24]), light([0, 0, 96])], {
      _bounce: 1,
    });
    const level = readLevel(writeLevel(await compileText(text, { light: "full" })), "test");
    expect([level.luxels.count, level.gridPoints.ambient.some((byte) => byte > 0)]).toEqual([0, true]);
  });
});
