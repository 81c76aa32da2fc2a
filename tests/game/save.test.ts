import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { gameTypes } from "../../src/api/entities.ts";
import { defineEntity, defineGame, defineState } from "../../src/api/game.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import { seal } from "../../src/game/save/envelope.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { readLevel } from "../../src/level/read.ts";
import { randomWalkWithSaves } from "../../tools/bot/random-walk.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { compileText } from "../support/compile.ts";
import { box, entity } from "../support/maps.ts";
import { door, feet, find, hallMap, partition, play, triggerAtStart } from "./support.ts";

const point = (classname, keys = {}) => entity(classname, { origin: [0, 200, 24], ...keys });
const busyLevel = await compileText(
  hallMap(
    partition(),
    [
      door({ sounds: 2 }),
      entity("func_plat", { height: 100 }, [box([-300, -64, 100], [-200, 64, 108])]),
      entity("monster_sentinel", { origin: [500, 0, 24], angle: 180 }),
      entity("monster_wisp", { origin: [-500, 200, 64] }),
      point("item_armor2", { origin: [40, 0, 8] }),
      point("misc_fireball"),
      point("light", { targetname: "lamp" }),
      triggerAtStart("trigger_once", { target: "lamp", delay: 4 }),
    ],
    { message: "Keep" },
  ),
);

function busyGame() {
  const game = newGame(busyLevel);
  play(game, 2, { forward: 0.4, fire: true });
  return game;
}

/** The save with a change made to it, and a checksum to match. */
function forged(save, change) {
  const { format: _format, version: _version, checksum: _checksum, ...contents } = JSON.parse(save);
  change(contents.snapshot);
  return seal(contents);
}

describe("a save", () => {
  it.each([1, 2])("restores a random walk among doors, lifts and enemies exactly (seed %i)", (seed) => {
    expect(randomWalkWithSaves(busyLevel, 1500, seed)).toBeNull();
  });

  it("brings back what is seen and heard, and a trigger that was waiting for its delay", () => {
    const game = newGame(busyLevel);
    play(game, 0.7, { forward: 1 });
    game.present();
    const restored = newGame(busyLevel, { save: game.save() });
    const senses = ({ scene, sounds, camera }) => [
      scene.instances
        .filter(Boolean)
        .map(({ shape, origin }) => [shape, ...origin])
        .sort(),
      [...scene.closedPortals],
      sounds.loops.filter(({ loudness }) => loudness > 0).map(({ name }) => name),
      camera.origin[0],
    ];
    expect(senses(restored)).toEqual(senses(game));
    expect(senses(restored)[2]).toEqual(["door_move"]);
    play(restored, 3.5);
    restored.present();
    expect(restored.scene.styles[find(restored, "light").keys.style]).toBe(0);
  });

  it("holds any plain data, with entities by reference, and the game's own state", async () => {
    const score = defineState("score", { points: 0 });
    const odd = () => ({ $: [-0, Number.NaN, -Infinity, undefined], $number: "x", v: Float64Array.of(1, 0.1, 2e-300) });
    const keeper = defineEntity({
      classname: "misc_keeper",
      state: { data: null, gone: null },
      ready(self) {
        self.state.data = odd();
        self.state.gone = self.game.spawn("info_null", { keys: { label: "ghost" } });
        self.state.gone.remove();
        score(self.game).points += 7;
      },
    });
    const options = { definition: defineGame({ name: "keeping", entityTypes: [keeper] }) };
    const level = await compileText(hallMap([], [point("misc_keeper")]));
    const restored = newGame(level, { ...options, save: newGame(level, options).save() });
    const { data, gone } = find(restored, "misc_keeper").state;
    expect([data, gone.keys.label, gone.removed, score(restored)]).toEqual([odd(), "ghost", true, { points: 7 }]);
  });

  it("names the entity, its line and the field that is not plain data", async () => {
    const types = [defineEntity({ classname: "misc_keeper", state: () => ({ list: [new Map()] }) })];
    const game = newGame(await compileText(hallMap([], [point("misc_keeper")])), { types });
    expect(() => game.save()).toThrow(/^misc_keeper \(line \d+\): state\.list\[0\] cannot be saved: it is a Map/);
  });

  it.each([
    ["lightRadius", Number.NaN],
    ["facing", undefined],
  ])("is not made if it could not be restored, as when %s is %s", (field, value) => {
    const game = newGame(busyLevel);
    find(game, "func_door")[field] = value;
    expect(() => game.save()).toThrow(new RegExp(`^func_door \\(line \\d+\\)\\.${field} cannot be saved`));
  });

  it("holds a loop that is heard from any distance", () => {
    const game = newGame(busyLevel);
    find(game, "func_door").loop("hum", { radius: Number.POSITIVE_INFINITY });
    expect(find(newGame(busyLevel, { save: game.save() }), "func_door").loopingSound.radius).toBe(2000);
  });

  it("gives a field that a type has gained its initial value, and refuses one that has changed its kind", async () => {
    const level = await compileText(hallMap([], [point("misc_keeper")]));
    const typeWith = (state) => [defineEntity({ classname: "misc_keeper", state })];
    const save = newGame(level, { types: typeWith({ a: 1 }) }).save();
    expect(find(newGame(level, { save, types: typeWith({ a: 2, b: 3 }) }), "misc_keeper").state).toEqual({
      a: 1,
      b: 3,
    });
    expect(() => newGame(level, { save, types: typeWith({ a: "" }) })).toThrow(
      /misc_keeper\.state\.a is a number, but/,
    );
    expect(() => newGame(level, { save })).toThrow(/it has a "misc_keeper", and the game has no such entity type/);
  });

  it("restores what the engine knows of an entity in the closure form, and spawns the rest afresh", async () => {
    const rung = [];
    const spawn = (thing) => {
      thing.onStep = () => thing.origin[0]++;
      thing.after(1, () => rung.push(Math.round(thing.game.time * 10) / 10));
    };
    const types = gameTypes([{ classname: "misc_drifter", spawn }]);
    const level = await compileText(hallMap([], [point("misc_drifter")]));
    const game = newGame(level, { types });
    play(game, 0.5);
    const restored = newGame(level, { types, save: game.save() });
    play(restored, 1.5);
    expect([find(restored, "misc_drifter").origin[0], rung]).toEqual([120, [1.5]]);
  });

  it("of version 1 goes on from where it was", () => {
    // Made once, in the released level beside the level format's own fixture. Never make it again.
    const level = readLevel(readFileSync(new URL("../level/fixtures/version-1.level", import.meta.url)), "level");
    const game = newGame(level, { save: readFileSync(new URL("fixtures/version-1.save", import.meta.url), "utf8") });
    expect([game.steps, game.status.health, game.player.count("armor"), find(game, "func_door").moving]).toEqual([
      40,
      77,
      12,
      true,
    ]);
    expect([find(game, "projectile_bolt").state.shooter.isPlayer, find(game, "monster_wisp").state.mode]).toEqual([
      true,
      "chase",
    ]);
    find(game, "monster_wisp").remove();
    play(game, 3, { forward: 1 });
    expect(feet(game)).toEqual([368, 0, 0]);
  });
});

describe("a save is refused", () => {
  const save = busyGame().save();
  const restore =
    (text, options = {}) =>
    () =>
      newGame(busyLevel, { save: text, saveName: "my.save", ...options });

  it.each([
    ["", "this is not a saved game"],
    ["[1]", "this is not a saved game"],
    [save.slice(0, -9), "the save is damaged: it is cut short"],
    [save.replace('"health":100', '"health":999'), "the save is damaged: its checksum is wrong"],
    [save.replace('"version":1', '"version":2'), "the save has version 2, which is newer than this game reads (1)"],
    [forged(save, (snapshot) => (snapshot.skill = 7)), 'the save is damaged: "snapshot.skill" is wrong'],
    [forged(save, ({ parts }) => (parts.status.health = "9")), "status.health has a value that it cannot have"],
    [forged(save, ({ entities }) => entities.push(entities[2])), "twice"],
    [forged(save, ({ entities }) => (entities[2].fields.ground = { $entity: 999 })), "an entity that it does not hold"],
    [forged(save, ({ entities }) => (entities[2].timers = [["toString", 1]])), 'func_door has no timer "toString"'],
  ])("with its reason (%#)", (text, reason) => {
    expect(restore(text)).toThrow(reason);
    expect(restore(text)).toThrow(/^my\.save: error: /);
  });

  it("by another game, another level, and the same level with a wall moved", async () => {
    expect(restore(save, { definition: { name: "other" } })).toThrow(/belongs to another game, "halfspace"/);
    const [before, after] = await Promise.all(
      [0, 8].map((y) => compileText(hallMap(partition(y), [], { message: "Keep" }))),
    );
    expect(() => newGame(after, { save: newGame(before).save() })).toThrow(/another version of this level, "Keep"/);
    const plain = await compileText(hallMap());
    expect(() => newGame(plain, { save })).toThrow(/belongs to another level, "Keep"/);
  });

  it("but not for having been indented, or given a byte-order mark", () => {
    expect(restore(`﻿${JSON.stringify(JSON.parse(save), null, 2).replaceAll("\n", "\r\n")}`)().save()).toBe(save);
  });

  it("or played safely, after seeded damage to what the engine keeps in it", () => {
    const VALUES = [
      null,
      -1,
      0.5,
      1e300,
      "",
      "box",
      [],
      {},
      true,
      { $number: "NaN" },
      { $vector: [1] },
      { $entity: 0 },
    ];
    const outcomes = { played: 0, refused: 0 };
    for (let seed = 0; seed < 400; seed++) {
      const random = seededRandom(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const text = forged(save, (snapshot) => {
        let holder = random() < 0.5 ? snapshot.parts : snapshot.entities;
        const keyIn = () => pick(Object.keys(holder).filter((key) => key !== "state"));
        let key = keyIn();
        for (; holder[key] && typeof holder[key] === "object" && random() < 0.9; key = keyIn()) holder = holder[key];
        holder[key] = pick(VALUES);
      });
      try {
        const game = restore(text)();
        for (let frame = 0; frame < 2; frame++) game.advance(0.25);
        outcomes.played++;
      } catch (error) {
        expect(error, `seed ${seed}`).toBeInstanceOf(InputError);
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.played, outcomes.refused)).toBeGreaterThan(40);
  });
});
