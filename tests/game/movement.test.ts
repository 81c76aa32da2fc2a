import { describe, expect, it } from "vitest";
import { Contents } from "../../src/level/level.ts";
import { box, entity, playerStart, prism, wedge } from "../support/maps.ts";
import { feet, hall, listen, play, standAt } from "./support.ts";

const speedOf = (game) => Math.hypot(...game.player.entity.velocity.subarray(0, 2));
const platform = (height) => box([128, -512, 0], [1024, 512, height]);

describe("on foot", () => {
  it("runs at 320 units a second, no faster on a diagonal, and stops within 80 units", async () => {
    const game = await hall();
    play(game, 0.5, { forward: 1, right: 1, yaw: 45 });
    expect(speedOf(game)).toBeCloseTo(320, 6);
    const [before] = feet(game);
    play(game, 1);
    expect(speedOf(game)).toBe(0);
    expect(feet(game)[0] - before).toBeLessThan(80);
  });

  it("jumps v^2 / 2g high, once for each press", async () => {
    const game = await hall();
    const heights = [];
    play(game, 0.1);
    play(game, 2, { jump: true }, () => heights.push(game.player.entity.origin[2] - 24));
    expect(Math.max(...heights)).toBeCloseTo(270 ** 2 / 1600, 0);
    expect(Math.max(...heights.slice(45))).toBeLessThan(0.1);
  });

  it("can gain only 30 units a second in the air", async () => {
    const game = await hall();
    standAt(game, [0, 0, 200]);
    play(game, 0.5, { forward: 1 });
    expect(speedOf(game)).toBeCloseTo(30, 6);
  });

  it("slides along a wall", async () => {
    const game = await hall([platform(512)]);
    play(game, 2, { forward: 1, yaw: 45 });
    expect(feet(game)[0]).toBe(112);
    expect(feet(game)[1]).toBeGreaterThan(350);
  });

  it("comes to rest in a sharp corner and walks out again", async () => {
    const jaws = [1, -1].map((side) =>
      prism(
        [
          [100, 60 * side],
          [400, 0],
          [400, 90 * side],
        ],
        0,
        200,
      ),
    );
    const game = await hall(jaws);
    play(game, 2, { forward: 1, yaw: 3 });
    expect(feet(game)).toEqual([304, 0, 0]);
    play(game, 1, { forward: -1, yaw: 0 });
    expect(feet(game)[0]).toBeLessThan(50);
  });

  it.each([
    [18, {}, true],
    [19, {}, false],
    [24, { _step_height: 24 }, true],
  ])("at a step of %i with %o, climbs: %s", async (height, keys, climbs) => {
    const game = await hall([platform(height)], [], {}, keys);
    play(game, 1, { forward: 1 });
    expect(feet(game)[2]).toBe(climbs ? height : 0);
  });

  it.each([1, 8, 17])("climbs a step of %i into a passage only one unit higher than the player", async (height) => {
    const game = await hall([platform(height), box([128, -512, height + 57], [1024, 512, 512])]);
    play(game, 1, { forward: 1 });
    expect(feet(game)[0]).toBeGreaterThan(280);
  });

  it("takes the player's size from the level", async () => {
    const lintel = box([128, -512, 48], [160, 512, 512]);
    const [tall, short] = [await hall([lintel]), await hall([lintel], [], {}, { _player_height: 44 })];
    for (const game of [tall, short]) play(game, 1, { forward: 1 });
    expect(feet(tall)[0]).toBe(112);
    expect(feet(short)[0]).toBeGreaterThan(200);
  });

  it("keeps full speed and a smooth eye up stairs, and keeps to them going down", async () => {
    const game = await hall([0, 1, 2, 3, 4, 5].map((i) => box([200 + 32 * i, -512, 0], [1024, 512, 16 * (i + 1)])));
    let [height, greatestRise] = [game.camera.origin[2], 0];
    play(game, 1.6, { forward: 1 }, () => {
      game.present();
      greatestRise = Math.max(greatestRise, game.camera.origin[2] - height);
      height = game.camera.origin[2];
    });
    expect([feet(game)[2], speedOf(game)]).toEqual([96, 320]);
    expect(greatestRise).toBeLessThan(6);
    play(game, 1.6, { forward: -1 }, () => expect(game.player.entity.ground).not.toBeNull());
    expect(feet(game)[2]).toBe(0);
  });

  it("stands still on a slope of 40 degrees, and cannot climb one of 50", async () => {
    const slope = (degrees) => wedge([64, -512, 0], [364, 512, Math.round(300 * Math.tan((degrees * Math.PI) / 180))]);
    const [gentle, steep] = [await hall([slope(40)]), await hall([slope(50)])];
    for (const game of [gentle, steep]) {
      play(game, 0.7, { forward: 1 });
      play(game, 2);
    }
    const place = feet(gentle);
    play(gentle, 2);
    expect(feet(gentle)).toEqual(place);
    expect(place[2]).toBeGreaterThan(100);
    expect(feet(steep)[2]).toBe(0);
  });

  it("can jump out of a ditch between two steep slopes", async () => {
    const game = await hall([wedge([200, -99, 0], [260, 99, 99], "-x"), wedge([260, -99, 0], [320, 99, 99], "+x")]);
    standAt(game, [260, 0, 60]);
    play(game, 1);
    const [, , rest] = feet(game);
    play(game, 0.3, { jump: true });
    expect(feet(game)[2]).toBeGreaterThan(rest + 40);
  });

  it("is hurt by a fall of 400 units and not by one of 250", async () => {
    const game = await hall();
    standAt(game, [0, 0, 250]);
    play(game, 1.5);
    expect(game.status.health).toBe(100);
    standAt(game, [0, 0, 400]);
    play(game, 1.5);
    expect(game.status.health).toBe(91);
  });

  it("makes footsteps of the floor's material", async () => {
    const game = await hall([box([300, -512, 0], [1024, 512, 8], "*water")]);
    const heard = listen(game);
    play(game, 2, { forward: 1 }, () => game.present());
    expect([...new Set(heard.map(({ name }) => name.slice(0, -1)))]).toEqual(["step_stone", "step_water"]);
  });
});

describe("in liquids", () => {
  const pool = (texture, bank = 144) => hall([box([-1024, -512, 0], [128, 512, 128], texture), platform(bank)]);

  it("tints the view, swims up at 70 % of a run, and sinks when idle", async () => {
    const game = await pool("*water");
    expect(game.status.eyeContents).toBe(Contents.Water);
    expect(game.status.tint[3]).toBeGreaterThan(0);
    play(game, 0.3, { up: 1 });
    expect(game.player.entity.velocity[2]).toBeCloseTo(224, 6);
    play(game, 5);
    expect(feet(game)[2]).toBe(0);
  });

  it.each([
    [152, true],
    [200, false],
  ])("with water 128 deep and a bank of %i, climbs out: %s", async (bank, climbs) => {
    const game = await pool("*water", bank);
    play(game, 4, { forward: 1, up: 1 });
    expect(feet(game)[0] > 128).toBe(climbs);
  });

  it("drowns after twelve seconds, and dies in lava within one", async () => {
    const [water, lava] = [await pool("*water"), await pool("*lava")];
    play(water, 11.5);
    expect(water.status.health).toBe(100);
    play(water, 2);
    expect(water.status.health).toBeLessThan(100);
    play(lava, 1);
    expect(lava.status.dead).toBe(true);
    play(lava, 1, { forward: 1 });
    expect(feet(lava)[0]).toBe(0);
  });
});

describe("flying", () => {
  it("passes through walls, and ends back inside the map", async () => {
    const game = await hall();
    play(game, 0.1);
    play(game, 3, { fly: true, forward: 1 });
    expect(feet(game)[0]).toBeGreaterThan(1500);
    play(game, 0.1, { fly: false });
    expect(feet(game)).toEqual([0, 0, 0]);
  });

  it("sets nothing off, by touch, by a shot or by being seen", async () => {
    const volume = (x) => [box([x, -32, 0], [x + 32, 32, 99], "trigger")];
    const game = await hall(
      [],
      [
        entity("trigger_secret", {}, volume(-99)),
        entity("trigger_secret", { health: 1 }, volume(-999)),
        entity("monster_ogre", { origin: [-500, 200, 24], target: "nobody", message: "Seen" }),
      ],
    );
    play(game, 3, { fly: true, fire: true, forward: 0.1, yaw: 180 });
    expect(game.status).toMatchObject({ secrets: 0, secretTotal: 2, message: "" });
  });
});

describe("starting", () => {
  it("frees a player whose start is sunk in the floor", async () => {
    const game = await hall([], [playerStart([300, 0, 8], 90), entity("light", { origin: [0, 0, 99] })]);
    expect([...feet(game), game.command.yaw]).toEqual([300, 0, 0, 90]);
  });
});
