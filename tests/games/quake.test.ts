import { describe, expect, it } from "vitest";
import { withGameKey } from "../../src/compiler/game-key.ts";
import { usualGame } from "../../src/games/index.ts";
import { MONSTERS } from "../../src/games/quake/monsters.ts";
import { loadUsualGame } from "../../src/games/usual.ts";
import { soundsOf } from "../../src/level/sounds.ts";
import { randomWalkWithSaves } from "../../tools/bot/random-walk.ts";
import { editorTypes } from "../../tools/editor/files.ts";
import { newGame, usualCatalogue } from "../../tools/node/usual-game.ts";
import { find, hallMap, play, standAt, triggerAtStart } from "../game/support.ts";
import { letters } from "../support/binary.ts";
import { compileWithLog } from "../support/compile.ts";
import { box, entity } from "../support/maps.ts";
import { quakeModels } from "../support/monsters.ts";
import { pak } from "../support/quake.ts";

const MODELS = quakeModels(
  ..."v_shot backpack g_rock2 soldier dog enforcer knight hknight ogre demon wizard zombie shambler".split(" "),
  ..."shalrath tarbaby fish boss oldone m_s_key".split(" "),
);
const ahead = (classname, keys = {}) => entity(classname, { origin: [300, 0, 24], angle: 180, ...keys });
const here = (classname, keys = {}) => entity(classname, { origin: [0, 0, 0], ...keys });
const exit = entity("trigger_changelevel", { targetname: "exit", spawnflags: 2 }, [box([900, 0, 0], [916, 16, 16])]);
const wall = (classname, keys = {}) => entity(classname, keys, [box([100, -64, 0], [116, 64, 128])]);

async function build(entities, { files = MODELS, brushes = [], keys = {} } = {}) {
  return await compileWithLog(hallMap(brushes, entities, keys), { files, gameFor: usualCatalogue });
}
const start = async (entities, options?) => newGame((await build(entities, options)).level);

describe("the game of a level", () => {
  it.each([
    ["quake", [ahead("monster_ogre")], {}],
    ["quake", [here("item_shells")], {}],
    ["doom", [ahead("doom_imp")], {}],
    ["halfspace", [ahead("monster_sentinel"), here("item_health"), here("item_key1")], {}],
    ["halfspace", [ahead("monster_ogre")], { _game: "halfspace" }],
  ])("is %s for %j", async (name, entities, keys) => {
    const { level } = await build(entities, { keys });
    expect(usualGame(level.entities).name).toBe(name);
    expect(await loadUsualGame(level.entities)).toBe(usualGame(level.entities));
  });

  it("stays the abbey's where the first release compiled Quake's classes", () => {
    expect(usualGame([{ keys: { classname: "worldspawn" } }, { keys: { classname: "monster_ogre" } }]).name).toBe(
      "halfspace",
    );
  });

  it("has every class that the editor offers", () => {
    const lacking = editorTypes().filter(({ classname, internal }) => {
      const entities = withGameKey([{ keys: {} }, { keys: { classname } }]);
      return !internal && !usualCatalogue(entities).typeOf(classname);
    });
    expect(lacking.map(({ classname }) => classname)).toEqual([]);
  });
});

describe("a monster", () => {
  const fighters = MONSTERS.map(({ classname }) => classname).filter((name) => !/boss|oldone|event/.test(name));

  it.each(fighters)("%s hurts the player, dies of their shots and fires its target", async (classname) => {
    const brushes = classname === "monster_fish" ? [box([-512, -256, 0], [512, 256, 128], "*water")] : [];
    const game = await start([ahead(classname, { target: "exit" }), exit], { brushes });
    const monster = find(game, classname);
    game.player.health = 10_000;
    for (let second = 0; second < 15 && game.player.health === 10_000; second++) play(game, 1);
    expect(game.player.health).toBeLessThan(10_000);
    game.player.give("shells", 100);
    for (let second = 0; second < 30 && !game.status.won; second++)
      play(game, 1, { fire: true }, () => {
        const [x, y, z] = monster.center().map((part, axis) => part - game.player.eye()[axis]);
        game.command.yaw = game.player.entity.yawTo(monster);
        game.command.pitch = (-180 / Math.PI) * Math.atan2(z, Math.hypot(x, y));
      });
    expect(game.status).toMatchObject({ kills: 1, enemyTotal: 1, won: true });
  });

  it("with no model is a stand-in, and the player has the arc caster", async () => {
    const { level, log } = await build([ahead("monster_ogre", { target: "exit" }), here("item_shells"), exit], {
      files: {},
    });
    expect(log.warnings.filter((line) => /progs|\.wav|class/.test(line))).toEqual([]);
    const game = newGame(level);
    expect(game.player.weapon).toBe("arc_caster");
    play(game, 3);
    expect(game.status).toMatchObject({ health: 100, enemyTotal: 0, won: true });
  });

  it("stands peacefully for an explorer", async () => {
    const game = newGame((await build([ahead("monster_knight")])).level, { explore: true });
    play(game, 3);
    const { instance, origin } = find(game, "monster_knight");
    expect([instance !== null, origin[0]]).toEqual([true, 300]);
  });

  it("that is crucified is only scenery", async () => {
    const game = await start([ahead("monster_zombie", { spawnflags: 1 })]);
    play(game, 5);
    expect(find(game, "crucified_zombie").instance).not.toBeNull();
    expect(game.status).toMatchObject({ health: 100, enemyTotal: 0 });
  });

  it("that is the first boss rises when triggered, and dies of three strokes of lightning", async () => {
    const lightning = here("event_lightning");
    const game = await start([ahead("monster_boss", { targetname: "boss", target: "exit" }), lightning, exit]);
    expect(find(game, "monster_boss")).toBeUndefined();
    game.named("boss")[0].use();
    const wins = [1, 2, 3].map(() => {
      find(game, "event_lightning").use();
      return game.status.won;
    });
    expect(wins).toEqual([false, false, true]);
  });

  it("fights on after a save as it would have", async () => {
    const crowd = fighters.map((name, at) => ahead(name, { origin: [100 * at - 700, 300, 24], angle: 270 }));
    expect(randomWalkWithSaves((await build([...crowd, ahead("misc_explobox")])).level, 400)).toBeNull();
  });

  it("takes its model and its sounds from a PAK", async () => {
    const wav = Uint8Array.from(letters("RIFF....WAVE"));
    const files = { "pak0.pak": pak({ ...MODELS, "sound/ogre/ogwake.wav": wav }) };
    const { level } = await build([ahead("monster_ogre")], { files });
    expect(soundsOf(level).map(({ name }) => name)).toEqual(["ogre/ogwake.wav"]);
    expect(newGame(level).status.enemyTotal).toBe(1);
  });
});

describe("the player", () => {
  it("takes weapons and ammunition, and keeps them from level to level", async () => {
    const { level } = await build([here("weapon_rocketlauncher"), here("item_shells", { spawnflags: 1 })]);
    const game = newGame(level);
    expect([game.player.weapon, game.player.count("shells"), game.player.count("arc_caster")]).toEqual([
      "shotgun",
      25,
      0,
    ]);
    play(game, 0.1);
    const { player } = newGame(level, { carry: game.carry() });
    expect([player.weapon, player.count("shells"), player.count("rockets")]).toEqual(["rocket_launcher", 65, 5]);
  });

  it("finds the key of the level's kind of world", async () => {
    const game = await start([here("item_key1"), here("item_cells")], { keys: { worldtype: 1 } });
    expect(game.level.meshes[find(game, "item_key1").instance.asset].name).toBe("progs/m_s_key.mdl");
    play(game, 0.1);
    expect(game.status.message).toBe("You have the silver runekey");
  });

  it("kills a monster by shooting the box beside it", async () => {
    const grunt = ahead("monster_army", { origin: [360, 60, 24], angle: 0, spawnflags: 1 });
    const game = await start([entity("misc_explobox", { origin: [284, -16, 0] }), grunt]);
    play(game, 2, { fire: true });
    expect([game.status.kills, find(game, "misc_explobox")]).toEqual([1, undefined]);
  });

  it("shuts an episode's gate with its rune, and opens the last gate with all four", async () => {
    const gates = [wall("func_episodegate", { spawnflags: 2 }), wall("func_bossgate")];
    const runes = [1, 2, 4, 8].map((bit) => here("item_sigil", { origin: [-100 * bit, 200, 0], spawnflags: bit }));
    const { level } = await build([...gates, ...runes]);
    const game = newGame(level);
    const standing = [1, 2, 4, 8].map((bit) => {
      standAt(game, [-100 * bit, 200, 1]);
      play(game, 0.1);
      const next = newGame(level, { carry: game.carry() });
      return ["episode", "boss"].filter((name) => find(next, `func_${name}gate`)?.solid === "brushes").join();
    });
    expect(standing).toEqual(["boss", "episode,boss", "episode,boss", "episode"]);
  });

  it("has the registered game", async () => {
    const game = await start([triggerAtStart("trigger_onlyregistered", { target: "exit", message: "Buy it" }), exit]);
    play(game, 0.1);
    expect(game.status).toMatchObject({ won: true, message: "" });
  });
});
