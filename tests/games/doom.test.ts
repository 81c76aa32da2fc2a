import { describe, expect, it } from "vitest";
import { ITEM_CLASSES, MONSTER_CLASSES } from "../../src/compiler/doom/thing-types.ts";
import { Chunk } from "../../src/formats/binary.ts";
import { soundFileOf } from "../../src/formats/doom/sounds.ts";
import { Random } from "../../src/game/random.ts";
import { soundsOf } from "../../src/level/sounds.ts";
import { randomWalkWithSaves } from "../../tools/bot/random-walk.ts";
import { newGame, usualCatalogue } from "../../tools/node/usual-game.ts";
import { find, play } from "../game/support.ts";
import { integers, letters, shorts } from "../support/binary.ts";
import { doomWad, levelLumps, PICTURES, square } from "../support/doom.ts";
import { openFirst } from "../support/imported.ts";
import { doomCorridor, doomSound, doomSprites } from "../support/monsters.ts";

const SPRITES = doomSprites(
  "POSS SPOS CPOS SSWV TROO SARG SKUL HEAD PAIN BOS2 BOSS BSPI SKEL FATT VILE SPID CYBR BAR1".split(" "),
);
const [IMP, DEMON, ZOMBIE, DEAF] = [3001, 3002, 3004, 15];

async function open(wad: Uint8Array) {
  const { level, log } = await openFirst({ "/game.wad": wad }, { gameFor: usualCatalogue });
  expect(log.warnings.filter((line) => /doom|class|flag/.test(line))).toEqual([]);
  return level;
}

const start = async (sectors, things, name?) => newGame(await open(doomCorridor(sectors, things, SPRITES, name)));

function arena(things: number[][]) {
  const sectors = [{ rings: [square(0, -512, 1024, 512)], ceiling: 256 }];
  return open(doomWad([...PICTURES, ...SPRITES, ...levelLumps({ sectors, things: [[32, 0, 1], ...things] })]));
}

describe("a monster", () => {
  it.each([...MONSTER_CLASSES])("%i, a %s, hurts the player and dies of their shots", async (type, classname) => {
    const game = newGame(await arena([[400, 0, type, 180]]));
    const monster = find(game, classname);
    game.player.health = 100_000;
    for (let second = 0; second < 15 && game.player.health === 100_000; second++) play(game, 1);
    expect(game.player.health).toBeLessThan(100_000);
    game.player.give("plasma_gun");
    game.player.give("cells", 600);
    game.player.weapon = "plasma_gun";
    for (let second = 0; second < 50 && monster.state.health > 0; second++) {
      play(game, 1, { fire: true }, () => {
        const [x, y, z] = monster.center().map((part, axis) => part - game.player.eye()[axis]);
        game.command.yaw = game.player.entity.yawTo(monster);
        game.command.pitch = (-180 / Math.PI) * Math.atan2(z, Math.hypot(x, y));
      });
    }
    expect(monster.state.health).toBeLessThanOrEqual(0);
  });

  it("that is deaf sleeps through a shot behind its back", async () => {
    const things = [7, DEAF].map((flags, at) => [500, 200 - 400 * at, IMP, 0, flags]);
    const game = newGame(await arena(things));
    play(game, 0.5, { fire: true });
    expect(game.entities.flatMap(({ state }) => (state.mode ? state.mode === "patrol" : []))).toEqual([false, true]);
  });

  it("drops its clip", async () => {
    const game = await start([{}, {}], [[200, 64, ZOMBIE, 180]]);
    play(game, 1, { fire: true });
    const left = game.player.count("bullets");
    play(game, 2, { forward: 1 });
    expect([game.status.kills, game.player.count("bullets") - left]).toEqual([1, 10]);
  });

  it("rides its floor down", async () => {
    const game = await start([{ east: { type: 38, tag: 1 } }, {}, { floor: 64, tag: 1 }], [[340, 64, IMP, 0, DEAF]]);
    play(game, 0.5, { forward: 1 });
    play(game, 3);
    expect(find(game, "doom_imp").origin[2]).toBeCloseTo(24, 0);
  });

  it("does not jam the door that it is wedged in, and is free once that is open", async () => {
    const shut = { ceiling: 0, tag: 1 };
    const game = await start([{ east: { type: 2, tag: 1 } }, {}, shut], [[330, 64, DEMON, 180]]);
    play(game, 0.5, { forward: 1 });
    play(game, 5);
    expect(find(game, "doom_demon").origin[0]).toBeLessThan(300);
  });

  it("opens a door in its way", async () => {
    const sectors = [{}, { ceiling: 0 }, {}].map((sector, at) => ({ ...sector, at }));
    const placed = [0, 2, 1].map((at) => ({ ...sectors[at], rings: [square(128 * at, 0, 128 * at + 128, 128)] }));
    const things = [
      [32, 64, 1],
      [340, 64, DEMON],
    ];
    const lumps = levelLumps({ sectors: placed, things, lines: { "256 0 256 128": { type: 1 } } });
    const game = newGame(await open(doomWad([...PICTURES, ...SPRITES, ...lumps])));
    find(game, "doom_demon").use();
    play(game, 6);
    expect(game.player.health).toBeLessThan(100);
  });

  it("in a closet comes through its teleporter once a shot is heard at the other end", async () => {
    const closet = [{ east: { type: 126, tag: 4 } }, {}];
    const things = [
      [192, 64, 14, 180],
      [420, 64, IMP],
    ];
    const game = await start([{}, { tag: 4 }, { ceiling: 0 }, ...closet], things);
    play(game, 3);
    expect(find(game, "doom_imp").origin[0]).toBe(420);
    play(game, 0.1, { fire: true });
    play(game, 3);
    expect(find(game, "doom_imp").origin[0]).toBeLessThan(256);
  });

  it("that is the boss lowers the wall when it dies", async () => {
    const sectors = [{}, {}, { floor: 128, tag: 666, east: { type: 52 } }, {}];
    const game = await start(sectors, [[200, 64, 3003]], "E1M8");
    find(game, "doom_baron").hurt(1000, game.player.entity);
    play(game, 8, { forward: 1 });
    expect(game.status).toMatchObject({ kills: 1, won: true });
  });

  it("dies of the barrel beside it", async () => {
    const game = newGame(
      await arena([
        [200, 0, 2035],
        [200, 50, IMP, 0, DEAF],
      ]),
    );
    play(game, 1.5, { fire: true, pitch: 6 });
    expect(game.status.kills).toBe(1);
  });

  it("fights on after a save as it would have", async () => {
    const types = [...MONSTER_CLASSES.keys(), ...ITEM_CLASSES.keys()];
    const level = await arena(
      types.map((type, at) => [150 + 130 * (at % 7), 130 * Math.floor(at / 7) - 400, type, 180]),
    );
    expect(randomWalkWithSaves(level, 400)).toBeNull();
  });
});

describe("the player", () => {
  const takes = async (...types: number[]) => {
    const game = newGame(await arena(types.map((type) => [32, 0, type])));
    play(game, 0.1);
    return game.player;
  };

  it("begins with a pistol and 50 bullets, and takes up a new weapon", async () => {
    const [bare, armed] = [await takes(), await takes(2001)];
    expect([bare.weapon, bare.count("bullets")]).toEqual(["pistol", 50]);
    expect([armed.weapon, armed.count("shells")]).toEqual(["shotgun", 8]);
  });

  it("carries 200 bullets, or 400 with a backpack", async () => {
    const boxes = new Array(9).fill(2048);
    expect([(await takes(...boxes)).count("bullets"), (await takes(8, ...boxes)).count("bullets")]).toEqual([200, 400]);
  });

  it("leaves a medikit that they do not need, and takes bonuses beyond 100", async () => {
    const player = await takes(2012, 2014, 2015, 2018);
    expect([player.health, player.count("armor")]).toEqual([101, 100]);
  });
});

describe("a sound", () => {
  const lump = doomSound([1, 2, 3], 22050);

  it("becomes a WAV file in the level", async () => {
    const level = await open(doomCorridor([{}], [], [["DSPISTOL", lump]]));
    const format = [...integers(16), ...shorts(1, 1), ...integers(22050, 22050), ...shorts(1, 8)];
    const wav = [...letters("RIFF"), ...integers(40), ...letters("WAVEfmt "), ...format];
    expect(soundsOf(level).map(({ name, bytes }) => [name, [...bytes]])).toEqual([
      ["doom/pistol", [...wav, ...letters("data"), ...integers(3), 1, 2, 3, 0]],
    ]);
  });

  it("that is damaged is left out, or gives no more samples than its lump holds", () => {
    const random = new Random(1);
    for (let round = 0; round < 500; round++) {
      const bytes = Uint8Array.from(lump.slice(0, random.between(0, 2 * lump.length)));
      bytes[Math.floor(random.between(0, 8))] = random.between(0, 256);
      expect(soundFileOf(new Chunk(bytes, "a.wad"))?.length ?? 0).toBeLessThanOrEqual(bytes.length + 5);
    }
  });
});
