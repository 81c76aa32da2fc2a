import { describe, expect, it } from "vitest";
import { box, entity } from "../support/maps.ts";
import { door, feet, find, hall, listen, partition, play, standAt, triggerAtStart } from "./support.ts";

const originOf = (game, classname) => [...find(game, classname).origin].map((value) => value + 0);
const lift = (game) => originOf(game, "func_door")[2];

describe("func_door", () => {
  it("opens on approach by its size less its lip, waits and shuts, with its sounds", async () => {
    const game = await hall(partition(), [door({ sounds: 2 })]);
    const heard = listen(game);
    play(game, 1);
    expect(lift(game)).toBe(0);
    standAt(game, [210, 0, 0]);
    play(game, 1.3, {}, () => game.present());
    expect(lift(game)).toBe(120);
    expect(heard.map(({ name, muffling }) => [name, muffling])).toEqual([
      ["door_start", 0],
      ["door_stop", 0],
    ]);
    standAt(game, [0, 0, 0]);
    play(game, 2.7);
    expect(lift(game)).toBe(120);
    play(game, 1.7);
    expect(lift(game)).toBe(0);
  });

  it("closes its portal only while it is drawn shut", async () => {
    const game = await hall(partition(), [
      door({ wait: 0.5, targetname: "d" }),
      triggerAtStart("trigger_once", { target: "d" }),
    ]);
    const closed = [];
    for (let frame = 0; frame < 500; frame++) {
      closed.push(game.scene.closedPortals.includes(1));
      if (closed[frame]) expect(find(game, "func_door").instance.origin[2]).toBe(0);
      game.advance(1 / 144);
    }
    expect(closed.filter((value, i) => value !== closed[i - 1])).toEqual([true, false, true]);
  });

  it.each([
    [0, [-40, 40]],
    [4, [-40, 0]],
  ])("with flags %i, moves the panels that touch to %j", async (spawnflags, places) => {
    const left = entity("func_door", { angle: 270, targetname: "d", spawnflags }, [box([268, -48, 0], [276, 0, 128])]);
    const right = entity("func_door", { angle: 90, spawnflags }, [box([268, 0, 0], [276, 48, 128])]);
    const game = await hall(partition(), [left, right, triggerAtStart("trigger_once", { target: "d" })]);
    play(game, 1);
    expect(game.roster.solid.slice(1).map(({ origin }) => origin[1])).toEqual(places);
  });

  it("asks for its key, takes it and stays open", async () => {
    const game = await hall(partition(), [
      door({ spawnflags: 8 }),
      entity("item_key2", { origin: [-200, 0, 24], netname: "sun key" }),
    ]);
    play(game, 2, { forward: 1 });
    expect([lift(game), game.status.message]).toEqual([0, "You need the sun key"]);
    play(game, 2, { forward: -1 });
    expect(game.player.count("key_gold")).toBe(1);
    play(game, 10, { forward: 1 });
    expect([lift(game), game.player.count("key_gold"), feet(game)[0]]).toEqual([120, 0, 1008]);
  });

  it("starts open and toggles when its flags say so", async () => {
    const game = await hall(partition(), [
      door({ spawnflags: 33, targetname: "d" }),
      triggerAtStart("trigger_multiple", { target: "d", wait: 8 }),
    ]);
    expect(lift(game)).toBe(120);
    play(game, 7.9);
    expect(lift(game)).toBe(0);
    play(game, 2);
    expect(lift(game)).toBe(120);
  });

  it("hurts a player in its way and turns back, never overlapping them", async () => {
    const game = await hall(partition(), [
      door({ targetname: "d", wait: 1, dmg: 7 }),
      triggerAtStart("trigger_once", { target: "d" }),
    ]);
    play(game, 1.5);
    standAt(game, [272, 0, 0]);
    play(game, 2.2, {}, () => expect(lift(game)).toBeGreaterThanOrEqual(56));
    expect([game.status.health, lift(game)]).toEqual([93, 120]);
  });

  it("pushes the player along, and crushes them against a wall without pushing them into it", async () => {
    const ram = entity("func_door", { targetname: "d", wait: -1, lip: -400, dmg: 10, speed: 200 }, [
      box([-64, -64, 0], [-32, 64, 99]),
    ]);
    const game = await hall(
      [box([200, -512, 0], [232, 512, 512])],
      [ram, triggerAtStart("trigger_once", { target: "d" })],
    );
    play(game, 4, {}, () => expect(game.collision.fits(game.player.entity, game.player.entity.origin)).toBe(true));
    expect(184 - feet(game)[0]).toBeLessThan(200 / 60);
    expect(game.status.dead).toBe(true);
  });
});

describe("func_door_secret", () => {
  it("steps back and then aside when shot", async () => {
    const game = await hall(partition(), [
      entity("func_door_secret", { angle: 90, spawnflags: 1 }, [box([256, -48, 0], [272, 48, 128])]),
    ]);
    play(game, 0.1, { fire: true });
    play(game, 1);
    expect(originOf(game, "func_door_secret")).toEqual([16, 0, 0]);
    play(game, 12);
    expect(originOf(game, "func_door_secret")).toEqual([16, 96, 0]);
  });
});

describe("func_button", () => {
  const wired = (keys) => {
    const button = entity("func_button", { target: "d", ...keys }, [box([100, -16, 30], [108, 16, 62])]);
    return hall(partition(), [button, door({ targetname: "d", wait: -1 })]);
  };

  it("goes in when touched, shows its other texture, triggers its target and returns", async () => {
    const game = await wired({});
    play(game, 0.6, { forward: 1 });
    expect([originOf(game, "func_button")[0], find(game, "func_button").switched]).toEqual([4, true]);
    play(game, 1.5, { forward: -1 });
    expect([originOf(game, "func_button")[0], lift(game)]).toEqual([0, 120]);
  });

  it("with health, minds shots and not touch", async () => {
    const game = await wired({ health: 1 });
    play(game, 1, { forward: 1 });
    expect(lift(game)).toBe(0);
    play(game, 2, { fire: true });
    expect(lift(game)).toBe(120);
  });
});

describe("func_plat", () => {
  const plat = (keys) => entity("func_plat", { height: 192, ...keys }, [box([100, -64, 192], [228, 64, 200])]);

  it("waits at the bottom, carries the player up and stays while they do", async () => {
    const game = await hall([], [plat({})]);
    standAt(game, [164, 0, 8]);
    play(game, 0.1);
    play(game, 8, {}, () => expect(game.player.entity.ground).toBe(find(game, "func_plat")));
    expect(feet(game)).toEqual([164, 0, 200]);
    standAt(game, [0, 0, 0]);
    play(game, 3);
    expect(originOf(game, "func_plat")[2]).toBe(-192);
  });

  it("with a name, stays up until triggered, and brings down what lies on it", async () => {
    const trigger = triggerAtStart("trigger_once", { target: "p", delay: 2 });
    const game = await hall([], [plat({ targetname: "p" }), trigger, entity("item_key1", { origin: [164, 0, 224] })]);
    play(game, 1.9);
    expect(originOf(game, "func_plat")[2]).toBe(0);
    play(game, 2);
    expect(originOf(game, "item_key1")[2]).toBeCloseTo(8 + 24, 0);
  });
});

describe("func_train", () => {
  it("carries its rider from corner to corner, and stops where a corner says", async () => {
    const game = await hall(
      [],
      [
        entity("func_train", { target: "a", speed: 200 }, [box([500, 0, 0], [564, 64, 8])]),
        entity("path_corner", { origin: [100, 0, 10], targetname: "a", target: "b", wait: 0.5 }),
        entity("path_corner", { origin: [300, 200, 100], targetname: "b", target: "c" }),
        entity("path_corner", { origin: [300, -200, 50], targetname: "c", target: "a", wait: -1 }),
      ],
    );
    standAt(game, [132, 32, 18]);
    play(game, 8);
    expect(feet(game)).toEqual([332, -168, 58]);
  });
});

describe("scenery", () => {
  it("of a misspelt detail class is drawn where it stands, and stops nothing", async () => {
    const game = await hall([], [entity("func_detail_wal", {}, [box([100, -64, 0], [108, 64, 99])])]);
    play(game, 1, { forward: 1 });
    expect(find(game, "func_detail_wal").instance).not.toBeNull();
    expect(feet(game)[0]).toBeGreaterThan(200);
  });

  it("lets the player through a func_illusionary and not a func_wall, and turns a func_rotating", async () => {
    const slab = (x) => [box([x, -64, 0], [x + 8, 64, 99])];
    const game = await hall(
      [],
      [
        entity("func_illusionary", {}, slab(100)),
        entity("func_wall", {}, slab(200)),
        entity("func_rotating", { speed: 45 }, slab(-200)),
      ],
    );
    play(game, 2, { forward: 1 });
    expect(feet(game)[0]).toBe(184);
    expect(find(game, "func_rotating").angles[1]).toBeCloseTo(90);
  });
});
