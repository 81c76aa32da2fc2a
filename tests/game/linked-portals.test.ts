import { describe, expect, it } from "vitest";
import { wrapAngle } from "../../src/game/angles.ts";
import { randomWalk, randomWalkWithSaves } from "../../tools/bot/random-walk.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { compileText } from "../support/compile.ts";
import { away, loopMap, twoRooms } from "../support/linked-rooms.ts";
import { box, entity, extrusion, roomMap } from "../support/maps.ts";
import { find, listen, play, standAt } from "./support.ts";

const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
const start = async (yaw, options) => newGame(await twoRooms(yaw, options));

describe.each([0, 90, 180, 37])("with the far room turned by %i degrees", (yaw) => {
  it("the camera runs and jumps through just as in rooms built together, between steps too", async () => {
    const [together, linked] = await Promise.all([start(), start(yaw)]);
    for (const game of [together, linked]) Object.assign(game.command, { forward: 1, yaw: 1 });
    for (let frame = 0; frame < 280; frame++) {
      for (const game of [together, linked]) {
        game.command.jump = frame === 120;
        game.advance(1 / 233);
      }
      const { origin, angles } = together.camera;
      expect(gap(linked.camera.origin, origin[0] < 0 ? origin : away(origin, yaw))).toBeLessThan(0.01);
      expect(wrapAngle(linked.camera.angles[1] - angles[1] - (origin[0] < 0 ? 0 : yaw))).toBeCloseTo(0, 6);
    }
    expect(together.camera.origin[0]).toBeGreaterThan(100);
  });

  it("a player who hugs the jamb gets through, and back", async () => {
    const game = await start(yaw);
    standAt(game, [-40, 20, 0]);
    play(game, 0.6, { forward: 1, yaw: 25 });
    expect(game.player.origin[0]).toBeGreaterThan(1000);
    standAt(game, away([50, -15, 0], yaw));
    play(game, 0.8, { forward: 1, yaw: yaw + 200 });
    expect(game.player.origin[0]).toBeLessThan(-16);
  });

  it("a trace comes out of the partner, with its end and its normal there", async () => {
    const game = await start(yaw);
    const { end, normal, fraction, passage } = game.trace([-100, 0, 150], [900, 0, 150]);
    expect([Math.round(end[0]), passage]).toEqual([-16, null]);
    expect([fraction.toFixed(3), normal[0]]).toEqual(["0.084", -1]);
    const through = game.trace([-100, 0, 100], [900, 0, 100]);
    expect(through.fraction).toBeCloseTo(0.484, 3);
    expect(gap(through.end, away([384, 0, 100], yaw))).toBeLessThan(0.05);
    expect(gap(through.normal, [-Math.cos((yaw * Math.PI) / 180), -Math.sin((yaw * Math.PI) / 180), 0])).toBeLessThan(
      1e-6,
    );
  });

  it("random walks never end in a wall", async () => {
    const far = [
      entity("monster_sentinel", { origin: [200, -40, 24] }),
      entity("monster_wisp", { origin: [300, 90, 90] }),
    ];
    const level = await twoRooms(yaw, {
      far,
      farBrushes: [box([20, -48, 0], [40, -10, 12]), box([24, 30, 0], [40, 60, 90])],
    });
    let crossings = 0;
    let wasFar = false;
    const { fault } = randomWalk(level, 20_000, yaw + 1, ({ player, roster, collision, steps }) => {
      const isFar = player.origin[0] > 700;
      crossings += Number(isFar !== wasFar && steps % 1000 !== 0);
      wasFar = isFar;
      for (const body of roster.touching)
        if (!collision.fits(body, body.origin)) throw new Error(`stuck at ${body.origin}`);
    });
    expect(fault).toBeNull();
    expect(crossings).toBeGreaterThan(10);
    expect(randomWalkWithSaves(level, 1500, yaw + 1)).toBeNull();
  });
});

it("random walks never end in a wall by thin, pointed and switched portals that stand free", async () => {
  const arch = (x, y, keys, z = 0) => {
    const outline = [-40, 40, 40, 0, -40].map((across, i) => [x, y + across, z + [0, 0, 80, 120, 80][i]]);
    return entity("func_portal", keys, [extrusion(outline, [2, 0, 0], ([normal]) => (normal < 0 ? "shut" : "skip"))]);
  };
  const toggle = entity("trigger_multiple", { target: "a", wait: 0.7 }, [box([40, 60, 0], [110, 180, 90], "trigger")]);
  const arches = [arch(100, 120, { targetname: "a" }), arch(-100, -120, { target: "a" }, 10)];
  const level = await compileText(
    roomMap([], [...arches, toggle, entity("monster_sentinel", { origin: [200, 0, 24] })]),
  );
  expect(level.linkedPortals.count).toBe(2);
  expect(randomWalk(level, 30_000).fault).toBeNull();
  expect(randomWalkWithSaves(level, 3000)).toBeNull();
});

describe("a corridor that loops", () => {
  it("is run for ever at full speed", async () => {
    const game = newGame(await compileText(loopMap()));
    play(game, 2, { forward: 1 });
    const before = game.player.origin[0];
    play(game, 5, { forward: 1 });
    expect(game.player.origin[0]).toBeCloseTo((before + 5 * 320) % 256, 2);
  });

  it("ends a trace after sixteen rounds", async () => {
    const game = newGame(await compileText(loopMap()));
    expect(game.trace([56, 0, 100], [100_056, 0, 100]).fraction * 100_000).toBeCloseTo(200 + 16 * 256, 1);
  });
});

describe("what is beyond the opening", () => {
  it("stops a player who is half through", async () => {
    const game = await start(90, { farBrushes: [box([8, -48, 0], [16, 48, 100])] });
    play(game, 2, { forward: 1 });
    expect(game.player.origin[0]).toBeCloseTo(-8, 1);
  });

  it("stands in the way if it is a body that is half through", async () => {
    const game = await start(90, { far: [entity("monster_sentinel", { origin: [4, 0, 24] })] });
    const { end, entity: hit } = game.trace([-100, 0, 30], [100, 0, 30]);
    expect(hit).toBe(find(game, "monster_sentinel"));
    expect(end[0]).toBeCloseTo(4 + hit.box[0], 1);
  });

  it("is shot", async () => {
    const game = await start(37, { far: [entity("monster_sentinel", { origin: [300, 0, 24] })] });
    play(game, 3, { fire: true });
    expect(game.status.kills).toBe(1);
  });

  it.each(["monster_sentinel", "monster_wisp"])("is a %s that sees the player and attacks", async (classname) => {
    const game = await start(90, { far: [entity(classname, { origin: [300, 0, 40], angle: 180 })] });
    const enemy = find(game, classname);
    expect(gap(enemy.locate(game.player.entity), away(game.player.origin, 90))).toBeLessThan(1e-6);
    play(game, 6);
    expect(game.status.health).toBeLessThan(100);
  });

  it("is a corner that a patrol walks to", async () => {
    const game = await start(90, {
      near: [entity("path_corner", { origin: [-100, 0, 24], targetname: "post" })],
      far: [entity("monster_sentinel", { origin: [100, 0, 24], target: "post" })],
    });
    play(game, 8, { fly: true });
    expect(gap(find(game, "monster_sentinel").origin, [-100, 0, 24])).toBeLessThan(30);
  });

  it("is an enemy out of sight that hears a shot, and comes through", async () => {
    const game = await start(37, { far: [entity("monster_sentinel", { origin: [70, 150, 24], angle: 90 })] });
    standAt(game, [-80, 150, 0], 180);
    play(game, 0.5, { fire: true });
    play(game, 8);
    expect(find(game, "monster_sentinel").origin[0]).toBeLessThan(0);
    expect(game.status.health).toBeLessThan(100);
  });

  it.each([[[200, 0, 46]], [[60, 170, 46]]])("is heard from %s as in rooms built together", async (origin) => {
    const far = [entity("info_null", { origin, targetname: "@bell" })];
    const [together, linked] = (await Promise.all([start(undefined, { far }), start(90, { far })])).map((game) => {
      const heard = listen(game);
      game.named("@bell")[0].box.fill(0);
      game.named("@bell")[0].sound("impact");
      game.present();
      return heard[0];
    });
    // 400 of the sound's 1,200 units leave (2/3)^2 of it.
    if (origin[1] === 0) expect(linked.loudness).toBeCloseTo(4 / 9, 3);
    expect(linked.loudness).toBeCloseTo(together.loudness, 1);
    expect(gap(linked.direction, together.direction)).toBeLessThan(0.05);
  });
});

describe("a pair that is switched", () => {
  const toggle = (game) => game.named("a")[0].use();

  it("starts as a wall if the map says so, opens, and is saved open", async () => {
    const game = await start(90, { keys: { spawnflags: 1 } });
    play(game, 2, { forward: 1 });
    expect(game.player.origin[0]).toBeCloseTo(-16, 1);
    toggle(game);
    play(game, 0.1);
    const restored = newGame(game.level, { save: game.save() });
    play(restored, 1, { forward: 1 });
    expect(restored.player.origin[0]).toBeGreaterThan(1000);
  });

  it("waits to close until nothing is in it", async () => {
    const game = await start(90);
    standAt(game, [-5, 0, 0], 180);
    toggle(game);
    play(game, 1);
    expect(game.scene.linkedPortals.map(({ isOpen }) => isOpen)).toEqual([true, true]);
    play(game, 0.5, { forward: 1 });
    expect(game.scene.linkedPortals.map(({ isOpen }) => isOpen)).toEqual([false, false]);
  });
});
