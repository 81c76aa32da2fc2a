// What a game's own code is written with.
import { describe, expect, it, vi } from "vitest";
import * as api from "../../src/api/game.ts";
import { Catalogue } from "../../src/game/catalogue.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { compilerView } from "../../tools/project/live.ts";
import { entity } from "../support/maps.ts";
import { find, hall, play } from "./support.ts";

const { defineEnemy, defineEntity, defineGame, defineProjectile, defineState, hitscan, key, leap, melee, shoots } = api;
const playing = (types, keys = {}, more = {}) =>
  hall([], [entity(types[0].classname, { origin: [60, 0, 24], angle: 180, ...keys })], {
    definition: defineGame({ name: "test", entityTypes: types, ...more }),
  });

describe("a slip in code that no type checker has seen", () => {
  const pea = defineProjectile({ name: "pea", damage: 1 });
  const flagged = (bit) => () => defineEntity({ classname: "a", flags: { on: { bit, description: "" } } });
  it.each([
    ["melee: options.damage is missing", () => melee({ reach: 9 })],
    ["hitscan: options.spred is not an option", () => hitscan({ damage: 1, spred: 2 })],
    ["shoots: projectile must be what defineProjectile gives", () => shoots("pea", { speed: 1 })],
    ["shoots: options must be an object", () => shoots(pea)],
    ["leap: options.lift is missing", () => leap({ speed: 1 })],
    ["defineState: name must be a string", () => defineState({ score: 0 })],
    ["keys.size must be given its default", () => defineEntity({ classname: "a", keys: { size: key.number(3) } })],
    ["flags.on.bit must be 1, 2, 4", flagged(3)],
    ["flags.on.bit must be 1, 2, 4", flagged(512)],
  ])("is named: %s", (words, slip) => expect(slip).toThrow(words));

  it("is named when a timer is set to no number", async () => {
    const spawn = (self) => self.after(self.values.wait, "ring");
    const type = defineEntity({ classname: "misc_clock", spawn, timers: { ring() {} } });
    await expect(playing([type])).rejects.toThrow('misc_clock sets its timer "ring" to undefined seconds');
  });
});

it("a member of a definition that is undefined has its default", async () => {
  const timing = { windUpSeconds: undefined, strikeSeconds: undefined, restSeconds: undefined };
  const attacks = [{ attack: melee({ damage: 10, reach: 40 }), range: 90, ...timing }];
  const guard = defineEnemy({ classname: "monster_guard", health: 9, speed: 0, attacks, painSeconds: undefined });
  const game = await playing([guard], {}, { texts: { checkpoint: undefined } });
  find(game, "monster_guard").hurt(1);
  play(game, 2.2);
  game.sayText("checkpoint");
  expect([game.player.health, game.status.message]).toEqual([80, "Checkpoint"]);
});

it("an entity that is attached goes where its carrier does, though it has no step of its own", async () => {
  const ready = (self) => self.attachTo(self.game.player.entity);
  const game = await playing([defineEntity({ classname: "misc_lantern", ready })]);
  play(game, 0.5, { forward: 1 });
  expect(game.player.origin[0]).toBeGreaterThan(64);
  expect(find(game, "misc_lantern").origin).toEqual(game.player.origin);
});

it("an entity that sleeps is not stepped until a timer wakes it, and sleeps on after a restore", async () => {
  const step = vi.fn();
  const spawn = (self) => {
    self.sleeping = true;
    self.after(0.99, "wake");
  };
  const timers = { wake: (self) => (self.sleeping = false) };
  const game = await playing([defineEntity({ classname: "misc_bear", spawn, step, timers })]);
  const restored = newGame(game.level, { definition: game.definition, save: game.save() });
  play(restored, 1.5);
  expect(step).toHaveBeenCalledTimes(31);
});

it("an item whose tint is clear leaves the other tints as they are", async () => {
  const items = [0, 0.5].map((opacity, at) =>
    api.defineItem({ name: `lens${at}`, start: 1, tint: [1, 0, 0, opacity] }),
  );
  const game = await playing([defineEntity({ classname: "misc_nothing" })], {}, { items });
  expect([...game.status.tint]).toEqual([1, 0, 0, 0.5]);
});

it("a level is compiled again when its game comes to play another clip", () => {
  const viewWith = (clip) => {
    const type = defineEntity({ classname: "misc_dancer", assets: { meshes: ["a"], clips: { a: [clip] } } });
    const catalogue = new Catalogue(defineGame({ name: "test", entityTypes: [type] }));
    return compilerView({ fgd: "", catalogue }, [{ keys: { classname: "misc_dancer" } }]);
  };
  expect(new Set(["jig", "jig", "reel"].map(viewWith)).size).toBe(2);
});
