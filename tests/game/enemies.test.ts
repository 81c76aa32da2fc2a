import { describe, expect, it } from "vitest";
import { box, entity, wedge } from "../support/maps.ts";
import { door, find, hall, partition, play, standAt, triggerAtStart } from "./support.ts";

const sentinel = (origin, keys = {}) => entity("monster_sentinel", { origin, ...keys });
const alarm = triggerAtStart("trigger_once", { target: "guard" });
const named = { targetname: "guard" };

describe("an enemy", () => {
  it("patrols its corners while it cannot see the player", async () => {
    const game = await hall(partition(-400), [
      sentinel([600, 100, 24], { target: "a" }),
      entity("path_corner", { origin: [600, 300, 24], targetname: "a", target: "b" }),
      entity("path_corner", { origin: [600, 100, 24], targetname: "b", target: "a" }),
    ]);
    const places = [];
    play(game, 7, {}, () => places.push(find(game, "monster_sentinel").origin[1]));
    expect(Math.max(...places)).toBeGreaterThan(270);
    expect(places.at(-1)).toBeLessThan(170);
    expect(game.status.health).toBe(100);
  });

  it("sees ahead and not behind", async () => {
    const [facing, away] = await Promise.all([180, 0].map((angle) => hall([], [sentinel([500, 0, 24], { angle })])));
    for (const game of [facing, away]) play(game, 4);
    expect(facing.status.health).toBeLessThan(100);
    expect(away.status.health).toBe(100);
  });

  it.each([
    ["an open doorway", true, []],
    ["a shut door", false, [door({ targetname: "d" }, 100)]],
  ])("behind %s hears a shot: %s", async (_, hears, doors) => {
    const game = await hall(partition(100), [sentinel([400, -100, 24]), ...doors]);
    play(game, 2, { fire: true, yaw: 180 });
    expect(find(game, "monster_sentinel").origin[0] !== 400).toBe(hears);
  });

  it.each(["monster_sentinel", "monster_wisp"])(
    "%s finds the far doorway, opens its door and attacks",
    async (classname) => {
      const game = await hall(partition(400), [
        entity(classname, { origin: [400, -100, 40], ...named }),
        alarm,
        door({}, 400),
      ]);
      play(game, 11);
      expect(game.status.health).toBeLessThan(100);
    },
  );

  it.each([
    ["round a wide block of detail", [], [entity("func_detail", {}, [box([200, -120, 0], [260, 120, 200])])], 0],
    ["up stairs", [0, 1, 2, 3].map((i) => box([-1024, -512, 0], [300 - 16 * i, 512, 16 * (i + 1)])), [], 64],
    ["up a ramp", [box([-1024, -512, 0], [200, 512, 128]), wedge([200, -512, 0], [340, 512, 128], "-x")], [], 128],
  ])("walks %s", async (_, brushes, entities, floor) => {
    const game = await hall(brushes, [...entities, sentinel([500, 0, 24])]);
    standAt(game, [0, 0, floor]);
    find(game, "monster_sentinel").use();
    play(game, 7);
    expect(game.status.health).toBeLessThan(100);
  });

  it.each([
    ["wide", 128],
    ["hardly wider than itself", 50],
  ])("finds stairs that are far off and %s, up to a balcony and down from it", async (_, width) => {
    const balcony = box([-300, -512, 112], [100, 512, 128]);
    const stairs = Array.from({ length: 8 }, (_, i) => box([100, 305, 0], [340 - 24 * i, 305 + width, 16 * (i + 1)]));
    for (const [own, theirs] of [
      [0, 128],
      [128, 0],
    ]) {
      const game = await hall(
        [],
        [entity("func_detail", {}, [balcony, ...stairs]), sentinel([own ? 40 : 200, -200, own + 24])],
      );
      standAt(game, [theirs ? 60 : 200, -200, theirs]);
      find(game, "monster_sentinel").use();
      play(game, 14);
      expect(game.status.health, `from ${own}`).toBeLessThan(100);
    }
  });

  it.each([
    ["off a ledge", box([300, -512, 0], [1024, 512, 128]), 152],
    ["into lava", box([200, -512, 0], [300, 512, 8], "*lava"), 24],
  ])("does not walk %s", async (_, brush, height) => {
    const game = await hall([brush], [sentinel([500, 0, height], named), alarm]);
    play(game, 10, {}, () => expect(find(game, "monster_sentinel").origin[0]).toBeGreaterThan(280));
  });

  it("dies of four shots, triggers its target and stops blocking the way", async () => {
    const game = await hall(
      [],
      [
        sentinel([500, 0, 24], { target: "r" }),
        entity("trigger_relay", { origin: [0, 99, 9], targetname: "r", message: "Down" }),
      ],
    );
    play(game, 0.8, { fire: true });
    play(game, 0.4);
    expect(game.status.kills).toBe(0);
    play(game, 0.1, { fire: true });
    play(game, 0.5);
    expect(game.status).toMatchObject({ kills: 1, enemyTotal: 1, message: "Down" });
    play(game, 3, { forward: 1 });
    expect(game.player.entity.origin[0]).toBeGreaterThan(800);
  });
});

describe("a shot", () => {
  it("is a moving light that dies away at the wall, and is then gone", async () => {
    const game = await hall();
    const places = [];
    play(game, 0.1, { fire: true });
    play(game, 1.2, {}, () => {
      game.present();
      if (game.scene.lightCount > 0) places.push(game.scene.lights[0].origin[0]);
    });
    expect(places[1] - places[0]).toBeCloseTo(1500 / 60, 1);
    expect([Math.round(places.at(-1)), game.scene.lightCount]).toEqual([1014, 0]);
    play(game, 30, { fire: true });
    expect(game.roster.all.length).toBeLessThan(8);
  });
});
