import { describe, expect, it } from "vitest";
import { defineEntity } from "../../src/game/entity-type.ts";
import { box, entity } from "../support/maps.ts";
import { feet, find, hall, partition, play, standAt, triggerAtStart } from "./support.ts";

const point = (classname, keys) => entity(classname, { origin: [0, 200, 24], ...keys });

/** A hall with a probe named "probe", which notes the times at which it is triggered. */
async function probed(entities, brushes = []) {
  const times = [];
  const probe = defineEntity({
    classname: "test_probe",
    use: (self) => times.push(Math.round(10 * self.game.time) / 10),
  });
  return [await hall(brushes, [...entities, point("test_probe", { targetname: "probe" })], { types: [probe] }), times];
}

describe("triggers", () => {
  it.each([
    ["trigger_once", {}, [0]],
    ["trigger_once", { delay: 1.5 }, [1.5]],
    ["trigger_once", { spawnflags: 1 }, []],
    ["trigger_once", { angle: 180 }, []],
    ["trigger_once", { angle: 360 }, [0]],
    ["trigger_multiple", { wait: 1 }, [0, 1, 2]],
    ["trigger_multiple", { wait: -1 }, [0]],
  ])("%s with %o fires at %j", async (classname, keys, expected) => {
    const [game, times] = await probed([triggerAtStart(classname, { target: "probe", ...keys })]);
    play(game, 2.5);
    expect(times).toEqual(expected);
  });

  it("with 30 health are set off by the second shot", async () => {
    const [game, times] = await probed([
      entity("trigger_once", { target: "probe", health: 30 }, [box([99, -32, 0], [120, 32, 64], "trigger")]),
    ]);
    play(game, 1, { fire: true });
    expect(times).toEqual([0.4]);
  });

  it("count, relay, remove and speak", async () => {
    const [game, times] = await probed([
      triggerAtStart("trigger_multiple", { target: "count", wait: 1 }),
      point("trigger_counter", { targetname: "count", count: 3, target: "relay" }),
      point("trigger_relay", { targetname: "relay", target: "probe", killtarget: "wall", message: "One\\ntwo" }),
      entity("func_wall", { targetname: "wall" }, [box([99, -32, 0], [120, 32, 64])]),
    ]);
    play(game, 0.5);
    expect(game.status.message).toBe("2 more to go");
    play(game, 4);
    expect([times, find(game, "func_wall"), game.status.message]).toEqual([[2], undefined, "One\ntwo"]);
    play(game, 1);
    expect(game.status.message).toBe("");
  });

  it.each([0, 0.01])("work on while relays trigger each other with a delay of %d", async (delay) => {
    const loop = new Array(8).fill(point("trigger_relay", { targetname: "loop", target: "loop", delay }));
    const [game, times] = await probed([
      ...loop,
      triggerAtStart("trigger_multiple", { target: "loop", wait: 0.001 }),
      triggerAtStart("trigger_multiple", { target: "probe", wait: 1, delay: 0.2 }),
    ]);
    play(game, 2.5);
    expect(times).toEqual([0.2, 1.2, 2.2]);
  });

  it("keep time for ever as a relay that triggers itself after a delay", async () => {
    const clock = point("trigger_relay", { targetname: "probe", target: "probe", delay: 0.001 });
    const [game, times] = await probed([clock, triggerAtStart("trigger_once", { target: "probe" })]);
    play(game, 10);
    expect(times.length).toBe(600);
  });

  it("cannot fill the level with shots", async () => {
    const traps = new Array(40).fill(point("trap_spikeshooter", { targetname: "trap" }));
    const game = await hall([], [...traps, triggerAtStart("trigger_multiple", { target: "trap", wait: 0.001 })]);
    play(game, 1);
    expect(game.roster.all.filter(({ keys }) => keys.classname === "projectile_ember").length).toBe(256);
  });

  it("count secrets, and stop the clock at the exit, which shows the intermission", async () => {
    const game = await hall(
      [],
      [
        triggerAtStart("trigger_secret"),
        entity("trigger_secret", {}, [box([-500, -32, 0], [-400, 32, 64], "trigger")]),
        entity("trigger_changelevel", { map: "next" }, [box([320, -32, 0], [400, 32, 64], "trigger")]),
        point("info_intermission", { mangle: [20, 90, 0] }),
      ],
    );
    play(game, 3, { forward: 1 });
    game.present();
    expect(game.status).toMatchObject({ secrets: 1, secretTotal: 2, won: true, nextMap: "next" });
    expect(game.status.time).toBeCloseTo(1, 0);
    expect([...game.camera.origin, ...game.camera.angles]).toEqual([0, 200, 24, 20, 90, 0]);
  });

  it("hurt once a second, and push", async () => {
    const hurt = await hall([], [triggerAtStart("trigger_hurt", { dmg: 10 })]);
    play(hurt, 2.5);
    expect(hurt.status.health).toBe(70);
    const pushed = await hall([], [triggerAtStart("trigger_push", { angle: -1, speed: 40 })]);
    play(pushed, 0.65);
    expect(Math.abs(feet(pushed)[2] - (64 + 400 ** 2 / 1600))).toBeLessThan(8);
  });

  it("teleport the player, facing the destination's way and with no glide between the two places", async () => {
    const game = await hall(
      [],
      [
        triggerAtStart("trigger_teleport", { target: "t" }),
        point("info_teleport_destination", { targetname: "t", angle: 90 }),
      ],
    );
    game.advance(1.5 / 60);
    expect([...game.camera.origin, game.camera.angles[1]]).toEqual([0, 200, 24 + 27 + 22, 90]);
  });

  it("teleport only when triggered, if they have a name", async () => {
    const game = await hall(
      [],
      [
        triggerAtStart("trigger_teleport", { target: "t", targetname: "gate" }),
        triggerAtStart("trigger_once", { target: "gate", delay: 1 }),
        point("info_teleport_destination", { targetname: "t" }),
      ],
    );
    play(game, 0.9);
    expect(feet(game)[1]).toBe(0);
    play(game, 0.2);
    expect(feet(game)[1]).toBe(200);
  });
});

describe("pickups", () => {
  it("are left lying until they are of use, and then trigger their targets", async () => {
    const [game, times] = await probed([entity("item_health", { origin: [10, 0, 8], target: "probe" })]);
    play(game, 1);
    game.player.entity.hurt(10);
    play(game, 1);
    expect([game.status.health, times, find(game, "item_health")]).toEqual([100, [1], undefined]);
  });

  it("give armour that takes its share of damage", async () => {
    const game = await hall([], [entity("item_armor2", { origin: [10, 0, 8] })]);
    play(game, 0.1);
    game.player.entity.hurt(50);
    expect([game.status.health, game.player.count("armor")]).toEqual([80, 120]);
  });
});

describe("classes that the game lacks", () => {
  it("are listed once", async () => {
    const game = await hall(
      [],
      ["monster_yeti", "weapon_axe", "monster_yeti", "__proto__", "light_odd"].map((name) => point(name)),
    );
    expect(game.catalogue.unknownClasses(game.level.entities)).toEqual(["__proto__", "monster_yeti", "weapon_axe"]);
  });

  it("still open the way: a monster soon after it is seen, an item when its place is reached", async () => {
    const [game, times] = await probed(
      [
        entity("monster_ogre", { origin: [600, 300, 24], target: "probe" }),
        entity("weapon_axe", { origin: [-600, 0, 24], target: "probe" }),
      ],
      partition(),
    );
    play(game, 5);
    standAt(game, [400, 0, 0]);
    play(game, 5);
    standAt(game, [-600, 0, 0]);
    play(game, 1);
    expect(times.map(Math.round)).toEqual([7, 10]);
  });
});
