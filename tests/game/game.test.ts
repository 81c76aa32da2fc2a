import { describe, expect, it } from "vitest";
import { Catalogue } from "../../src/game/catalogue.ts";
import { defineEntity } from "../../src/game/entity-type.ts";
import { Flight } from "../../src/game/flight.ts";
import { numberKey } from "../../src/game/keys.ts";
import { tourCameras } from "../../src/game/tour.ts";
import { Contents } from "../../src/level/level.ts";
import { Camera } from "../../src/world/camera.ts";
import { contentsAt } from "../../src/world/point.ts";
import { randomWalk } from "../../tools/bot/random-walk.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, generateMap } from "../support/maps.ts";
import {
  depthInBrushes,
  door,
  feet,
  find,
  hall,
  hallMap,
  MAP_TYPES,
  partition,
  play,
  standAt,
  triggerAtStart,
} from "./support.ts";

describe("the simulation", () => {
  it("is the same at any frame rate", async () => {
    const level = await compileText(
      hallMap(partition(), [door(), entity("monster_wisp", { origin: [800, 200, 64], angle: 180 })]),
    );
    const outcomes = [8, 32, 64, 256].map((rate) => {
      const game = newGame(level);
      Object.assign(game.command, { forward: 1, fire: true });
      game.advance(0.005);
      for (let frame = 0; frame < 6 * rate; frame++) game.advance(1 / rate);
      return [game.time, game.status.health, ...game.roster.all.flatMap(({ origin }) => [...origin])];
    });
    expect(outcomes[0][0]).toBe(6);
    for (const outcome of outcomes) expect(outcome).toEqual(outcomes[0]);
  });

  it("moves the camera evenly between steps", async () => {
    const game = await hall();
    play(game, 1, { forward: 1 });
    game.present();
    for (let frame = 0; frame < 20; frame++) {
      const [before] = game.camera.origin;
      game.advance(1 / 144);
      expect(game.camera.origin[0] - before).toBeCloseTo(320 / 144, 6);
    }
  });

  it("keeps a tap that falls between two steps, and shrugs off a long or senseless frame", async () => {
    const game = await hall();
    play(game, 0.5, {});
    game.command.jump = true;
    game.advance(0.001);
    game.command.jump = false;
    for (const seconds of [Number.NaN, -5, 3600]) game.advance(seconds);
    expect(game.time).toBeCloseTo(0.75);
    expect(feet(game)[2]).toBeGreaterThan(40);
  });

  it("leaves the player alone while it idles", async () => {
    const game = await hall([], [triggerAtStart("trigger_hurt"), triggerAtStart("trigger_secret")]);
    game.command.forward = 1;
    game.idle(0.2);
    expect(game.scene.time).toBeGreaterThan(0.1);
    expect([feet(game)[0], game.status.health, game.status.secrets, game.status.time]).toEqual([0, 100, 0, 0]);
  });

  it("carries the player's place into another level, flying if it is now in a wall", async () => {
    const first = await hall();
    standAt(first, [500, 100, 0], 33);
    const place = JSON.parse(JSON.stringify(first.place()));
    expect((await hall(partition(), [], { place })).place()).toEqual(place);
    expect((await hall([box([300, -512, 0], [700, 512, 512])], [], { place })).place()).toEqual({
      ...place,
      flying: true,
    });
  });

  it.each([1, 2, 3])("keeps a random walker out of every brush of generated map %i", async (seed) => {
    const level = await compileText(generateMap(seed).text);
    let deepest = Number.NEGATIVE_INFINITY;
    const { fault, distance } = randomWalk(level, 15_000, seed, ({ player: { entity: body } }) => {
      deepest = Math.max(deepest, depthInBrushes(level, body.origin, body.box));
    });
    expect(fault).toBeNull();
    expect(deepest).toBeLessThan(0.001);
    expect(distance).toBeGreaterThan(15_000);
  });
});

describe("a level's entities", () => {
  it.each([
    [{ skill: 0 }, "nhd"],
    [{}, "ehd"],
    [{ skill: 2 }, "end"],
    [{ deathmatch: true }, "enh"],
  ])("with %o obey their skill and deathmatch flags", async (options, names) => {
    const markers = [..."enhd"].map((name, i) =>
      entity("info_null", { origin: [0, 0, 9], targetname: name, spawnflags: 256 << i }),
    );
    const game = await hall([], markers, options);
    expect(game.roster.all.map(({ keys }) => keys.targetname ?? "").join("")).toBe(names);
  });

  it("can be of a type from outside, with its keys, flags and assets", async () => {
    const seen = [];
    const type = defineEntity({
      classname: "misc_kite",
      description: "",
      keys: { height: numberKey(5, ""), tails: numberKey(2, "") },
      flags: { red: { bit: 1, description: "" }, torn: { bit: 2, description: "" } },
      assets: ({ tails }) => ({ meshes: [`kite${tails}`] }),
      spawn: ({ values, flags }) => seen.push(values, flags),
    });
    await hall([], [entity("misc_kite", { origin: [0, 0, 9], height: 7, tails: "many", spawnflags: 2 })], {
      types: [type],
    });
    expect(seen).toEqual([
      { height: 7, tails: 2 },
      { red: false, torn: true },
    ]);
    expect(
      new Catalogue({ name: "" }, [type]).assetsFor(
        ["misc_kite", "light_globe"].map((classname) => ({ keys: { classname } })),
      ),
    ).toEqual({
      meshes: ["kite2"],
      sprites: ["glow"],
      sounds: [],
      clips: [],
    });
  });

  it.each(["", "nonsense", "-1", "0", "1e999", "1e-300", "NaN 1 2"])(
    "all work, without meshes, when every key is %j",
    async (value) => {
      const level = await compileText(hallMap([], [entity("func_wall", {}, [box([8, -32, 0], [64, 32, 8])])]));
      for (const { classname, keys, brush } of MAP_TYPES.slice(1)) {
        const texts = Object.fromEntries([...Object.keys(keys), "spawnflags"].map((name) => [name, value]));
        const entities = [
          level.entities[0],
          level.entities[2],
          { keys: { ...texts, classname }, model: brush ? 1 : -1, line: 0 },
        ];
        const game = newGame({ ...level, entities });
        game.roster.all.at(-1).use();
        Object.assign(game.command, { forward: 0.3, fire: true });
        for (let frame = 0; frame < 8; frame++) game.advance(0.25);
        const numbers = [
          ...game.roster.all.flatMap(({ origin, angles }) => [...origin, ...angles]),
          ...game.scene.styles,
        ];
        expect([...numbers, game.status.health].every(Number.isFinite), classname).toBe(true);
      }
    },
  );

  it("are never seen or stepped again once removed", async () => {
    const game = await hall([], [entity("func_wall", {}, [box([99, -32, 0], [120, 32, 64])])]);
    const wall = find(game, "func_wall");
    let rung = false;
    wall.remove();
    wall.showBrushes();
    wall.after(0, "ring", () => {
      rung = true;
    });
    play(game, 0.1);
    expect([game.scene.instances.filter(Boolean), rung]).toEqual([[], false]);
  });

  it("give the level its title and fog", async () => {
    const game = await hall([], [], {}, { message: "Keep", _fog: "0.02 1 0.5 0" });
    expect([game.status.title, game.fog.density, ...game.fog.color]).toEqual(["Keep", 0.02, 1, 0.5, 0]);
  });

  it("animate and switch light styles", async () => {
    const light = (keys) => entity("light", { origin: [0, 0, 99], ...keys });
    const game = await hall([], [light({ style: 12, pattern: "ay" }), light({ targetname: "lamp", spawnflags: 1 })]);
    const lamp = find(game, "light");
    const strengths = [0.05, 0.1, 0.1].map((seconds) => {
      game.advance(seconds);
      const now = [game.scene.styles[12], game.scene.styles[lamp.keys.style]];
      lamp.use();
      return now;
    });
    expect(strengths).toEqual([
      [0, 0],
      [2, 1],
      [0, 0],
    ]);
  });

  it("shine the sixteen moving lights nearest to the eye", async () => {
    const game = await hall(
      [],
      Array.from({ length: 20 }, (_, i) => entity("misc_light", { origin: [800 - 40 * i, 0, 46] })),
    );
    expect(game.scene.lightCount).toBe(16);
    expect(Math.max(...game.scene.lights.map(({ origin }) => origin[0]))).toBe(640);
  });
});

describe("the flight and the tour", () => {
  const camera = new Camera();

  it("flies each chain of points at its speed, looking ahead, and cuts between them", async () => {
    const stop = (origin, keys) => entity("info_flight", { origin, speed: 100, ...keys });
    const flight = new Flight(
      await compileText(
        hallMap(
          [],
          [
            stop([0, 0, 99], { spawnflags: 1, target: "a" }),
            stop([0, 200, 99], { targetname: "a" }),
            stop([500, 0, 99], { spawnflags: 1, target: "b" }),
            stop([400, 0, 99], { targetname: "b" }),
          ],
        ),
      ),
    );
    const at = (seconds) => {
      flight.place(camera, seconds);
      return [camera.origin[0], camera.origin[1], Math.abs(camera.angles[1]), flight.secondsFromCut];
    };
    expect([at(1), at(2.5), at(4)]).toEqual([
      [0, 100, 90, 1],
      [450, 0, 180, 0.5],
      [0, 100, 90, 1],
    ]);
  });

  it("keep to open space in a level that has no points for them", async () => {
    const level = await compileText(generateMap(4).text);
    const flight = new Flight(level);
    for (let seconds = 0; seconds < flight.seconds; seconds += 0.25) {
      flight.place(camera, seconds);
      expect(contentsAt(level, camera.origin)).not.toBe(Contents.Solid);
    }
    const tour = tourCameras(level);
    expect([tour.length, tour[16].angles[1], contentsAt(level, tour[1023].origin)]).toEqual([1024, 90, Contents.Empty]);
  });
});
