import { describe, expect, it } from "vitest";
import { newGame } from "../../../tools/node/usual-game.ts";
import { corridor, doomWad, levelLumps, PICTURES, square } from "../../support/doom.ts";
import { eyeOn, openFirst, play } from "../../support/imported.ts";

const START = [32, 64, 1];
const EAST = { forward: 1, yaw: 0 };
const WEST = { forward: 1, yaw: 180 };

async function start(sectors, things: number[][] = [], name?) {
  const { level, log } = await openFirst({
    "/game.wad": doomWad([...PICTURES, ...corridor(sectors, [START, ...things], name)]),
  });
  expect(log.warnings).toEqual([]);
  return newGame(level);
}

function heightOf(game, name) {
  const [{ keys, origin }] = game.targets.named(name);
  return Math.round(Number(keys.height) + origin[2]);
}

describe("a door", () => {
  it("opens when walked into, to 4 below the lowest ceiling round it, and shuts again", async () => {
    const game = await start([{ east: { type: 1 } }, { ceiling: 0 }, { ceiling: 100 }]);
    expect(game.scene.closedPortals).toContain(1);
    play(game, 1);
    expect(heightOf(game, "ceiling1")).toBe(0);
    expect(play(game, 3, EAST)[0]).toBeGreaterThan(300);
    expect(heightOf(game, "ceiling1")).toBe(96);
    play(game, 10);
    expect(heightOf(game, "ceiling1")).toBe(0);
  });

  it("does not shut on the player", async () => {
    const game = await start([{ east: { type: 1 } }, { ceiling: 0 }, {}]);
    while (play(game, 0.05, EAST)[0] < 150);
    play(game, 12);
    expect(heightOf(game, "ceiling1")).toBeGreaterThan(54);
    expect(game.status.health).toBe(100);
  });

  it("with a lock waits for its key, which is kept", async () => {
    const game = await start([{ east: { type: 32 } }, { ceiling: 0 }, {}], [[32, 112, 5]]);
    expect(play(game, 3, EAST)[0]).toBeLessThan(128);
    expect(game.status.message).toBe("You need the blue key");
    play(game, 1, { forward: 1, yaw: 150 });
    expect(play(game, 4, EAST)[0]).toBeGreaterThan(300);
    expect(game.player.count("key_blue")).toBe(1);
  });

  it("opens to a shot at its line, and not to a touch", async () => {
    const game = await start([{ east: { type: 46, tag: 3 } }, { ceiling: 0, tag: 3 }, {}]);
    expect(play(game, 2, EAST)[0]).toBeLessThan(128);
    expect(play(game, 3, { ...EAST, fire: true })[0]).toBeGreaterThan(300);
  });

  it("opens to a shot from a ledge, down through a gap that no level line passes", async () => {
    const pit = { floor: -300, ceiling: -30 };
    const game = await start([
      {},
      { floor: -300 },
      { ...pit, east: { type: 46, tag: 3 } },
      { ...pit, ceiling: -300, tag: 3 },
      pit,
    ]);
    game.player.moveTo({ origin: [120, 64, 41], pitch: 0, yaw: 0 });
    play(game, 1, { fire: true });
    expect(heightOf(game, "ceiling3")).toBe(-300);
    play(game, 5, { fire: true, pitch: 40 });
    expect(heightOf(game, "ceiling3")).toBe(-34);
  });
});

describe("a floor", () => {
  it("that is a lift comes down when pressed, and carries the player up", async () => {
    const game = await start([
      { ceiling: 256, east: { type: 62, tag: 1 } },
      { floor: 128, ceiling: 256, tag: 1 },
    ]);
    expect(play(game, 3, EAST)).toEqual([241, 64, 0]);
    expect(play(game, 6)).toEqual([241, 64, 128]);
  });

  it("rises to the next floor each time, by the heights that its neighbours have then", async () => {
    const next = { type: 128, tag: 1 };
    const game = await start([{ east: next }, {}, { floor: 100 }, { floor: -50, tag: 1 }, { floor: 20 }]);
    play(game, 1, EAST);
    play(game, 2);
    expect(heightOf(game, "floor3")).toBe(20);
    play(game, 1, WEST);
    play(game, 3);
    expect(heightOf(game, "floor3")).toBe(100);
  });

  it("follows a neighbour that has moved first", async () => {
    const lower = (tag) => ({ east: { type: 38, tag } });
    const game = await start([
      lower(1),
      {},
      {},
      {},
      lower(2),
      {},
      { floor: 64 },
      { floor: 64, tag: 2 },
      { floor: 64, tag: 1 },
      { floor: 32 },
    ]);
    play(game, 3, EAST);
    play(game, 2);
    expect([heightOf(game, "floor8"), heightOf(game, "floor7")]).toEqual([32, 32]);
  });

  it("builds stairs through the sectors that have its flat", async () => {
    const game = await start([{ east: { type: 100, tag: 1 } }, {}, { tag: 1 }, {}, {}, { below: "NUKAGE1" }]);
    play(game, 1, EAST);
    expect([2, 3, 4].map((sector) => heightOf(game, `floor${sector}`))).toEqual([16, 32, 48]);
    expect(game.targets.named("floor5")).toEqual([]);
  });

  it("builds one stair, at a switch, when every step has the tag", async () => {
    const game = await start([
      { east: { type: 127, tag: 1 } },
      { floor: 99, below: "NUKAGE1" },
      { tag: 1 },
      { tag: 1 },
      { tag: 1 },
    ]);
    play(game, 3, EAST);
    expect([2, 3, 4].map((sector) => heightOf(game, `floor${sector}`))).toEqual([16, 32, 48]);
  });

  it("brings a key down with it", async () => {
    const game = await start([{ east: { type: 23, tag: 1 } }, { floor: 128, tag: 1 }], [[192, 64, 5]]);
    play(game, 2, EAST);
    expect(game.player.count("key_blue")).toBe(0);
    play(game, 3, EAST);
    expect(game.player.count("key_blue")).toBe(1);
  });

  it("hurts only a player who stands on it, and a secret one counts once", async () => {
    const game = await start([{}, { type: 9 }, { type: 5 }]);
    play(game, 2);
    expect(game.status).toMatchObject({ health: 100, secrets: 0, secretTotal: 1 });
    play(game, 3.5, EAST);
    expect(game.status).toMatchObject({ health: 70, secrets: 1 });
  });

  it.each([
    [32 + 1, 85, 0],
    [96 + 128, 40, 1],
    [128 + 5, 100, 1],
    [4096, 0, 0],
  ])("of Boom's type %i leaves %i health and %i secrets after three seconds", async (type, health, secrets) => {
    const game = await start([{ type }]);
    play(game, 2.5);
    expect(game.status).toMatchObject({ health, secrets });
  });

  it("whose type does nothing here is named with its number, as an unknown thing is", async () => {
    const lumps = corridor([{}, { type: 256 + 10 }], [START, [40, 40, 31337], [50, 40, 31337], [60, 40, 2]]);
    const { log } = await openFirst({ "/game.wad": doomWad([...PICTURES, ...lumps]) });
    expect(log.diagnostics).toEqual([
      expect.stringMatching(/note: .*sectors do nothing here: .*friction \(sector 1\).*/),
      expect.stringMatching(/warning: .*things of these unknown types are left out: 31337 \(thing 1\)$/),
    ]);
  });
});

describe("a crusher", () => {
  it("goes to and fro between its ceiling and 8 above its floor", async () => {
    const game = await start([{ east: { type: 77, tag: 1 } }, {}, { floor: 40 }, { tag: 1 }]);
    play(game, 0.6, EAST);
    const heights = Array.from({ length: 300 }, () => play(game, 1 / 60) && heightOf(game, "ceiling3"));
    expect([Math.min(...heights), Math.max(...heights)]).toEqual([8, 128]);
  });
});

describe("a teleporter", () => {
  it("takes a player who crosses its front to the tagged sector, facing its way", async () => {
    const game = await start(
      [{ east: { type: 97, tag: 4 } }, {}, { ceiling: 0 }, { tag: 4, floor: 16 }],
      [[448, 40, 14, 90]],
    );
    while (play(game, 1 / 60, { forward: 1 })[0] < 200);
    expect(play(game, 1)).toEqual([448, 40, 16]);
    expect(game.command.yaw).toBe(90);
  });

  it("lets them step off it backwards", async () => {
    const game = await start(
      [{ east: { type: 97, tag: 4 } }, {}, { tag: 4 }],
      [
        [192, 64, 1],
        [320, 64, 14],
      ],
    );
    expect(play(game, 2, WEST)[0]).toBe(15);
  });
});

describe("the level ends", () => {
  it("at a switch, which shows that it was pressed", async () => {
    const game = await start([{ east: { type: 11, middle: "SW1TEST" } }]);
    const look = await eyeOn(game.level, game);
    const before = look(64, 120, 120, 0, 0);
    play(game, 1, EAST);
    expect(game.status).toMatchObject({ won: true, nextMap: "E1M2" });
    expect(look(64, 120, 120, 0, 0)).not.toEqual(before);
  });

  it("at a switch that is within reach beyond bars, but not beyond a wall", async () => {
    const wins = async (between) => {
      const sectors = [
        { rings: [square(0, 0, 128, 128)] },
        { rings: [square(128, 0, 136, 128)], ...between },
        { rings: [square(136, 0, 160, 128)] },
      ];
      const lumps = levelLumps({ sectors, lines: { "160 128 160 0": { type: 11 } } });
      const game = newGame((await openFirst({ "/game.wad": doomWad([...PICTURES, ...lumps]) })).level);
      play(game, 2, EAST);
      return game.status.won;
    };
    expect([await wins({ floor: 64 }), await wins({ floor: 128 })]).toEqual([true, false]);
  });

  it("when a crusher comes down on any one of the last bosses", async () => {
    const brains = [
      [448, 64, 88],
      [576, 64, 88],
    ];
    const game = await start([{ east: { type: 25, tag: 1 } }, {}, { floor: 99 }, { tag: 1, ceiling: 256 }, {}], brains);
    play(game, 2, EAST);
    expect(game.status.won).toBe(false);
    play(game, 2);
    expect(game.status.won).toBe(true);
  });

  it("at a line beyond the wall that a boss lowers, even one whose sprite is missing", async () => {
    const game = await start([{}, {}, { floor: 128, tag: 666, east: { type: 52 } }, {}], [[200, 64, 3003]], "E1M8");
    play(game, 5);
    expect(game.status.won).toBe(false);
    play(game, 6, EAST);
    expect(game.status.won).toBe(true);
  });
});
