// Plays each level at random for a minute among its monsters, and times the steps. Twice it is saved, and the game that
// is restored from the save must go on exactly as the first does.
import { basename } from "node:path";
import { Command } from "commander";
import { Log } from "../../src/compiler/log.ts";
import { findLevels } from "../../src/formats/doom/level.ts";
import { parseDoomWad } from "../../src/formats/doom/wad.ts";
import { STEPS_PER_SECOND } from "../../src/game/command.ts";
import type { Game } from "../../src/game/game.ts";
import type { Level } from "../../src/level/level.ts";
import { integerBetween } from "../cli/arguments.ts";
import { openFile } from "../node/compile.ts";
import { readInput } from "../node/disk.ts";
import { newGame } from "../node/usual-game.ts";
import { randomPlay } from "./random-walk.ts";
import { RestoredTwin } from "./restoring.ts";

const SAVES = 2;
/** For so many steps after a save, both games are played. */
const TWIN_STEPS = 2 * STEPS_PER_SECOND;

const command = new Command("survive")
  .argument("<files...>", "maps, compiled levels, BSP files or Doom WADs")
  .option("--only <pattern>", "the levels of a WAD to play, such as E1 or MAP0[1-4]", "")
  .option("--seconds <count>", "of play in each level", integerBetween(5, 36_000), 60)
  .option("--skill <number>", "0, 1 or 2", integerBetween(0, 2), 1)
  .option("--seed <number>", "of the player's moves", integerBetween(1, 1e9), 4)
  .parse();
const flags = command.opts<{ only: string; seconds: number; skill: 0 | 1 | 2; seed: number }>();

/** The list fills with the milliseconds of each step that the game takes. */
function timeSteps(game: Game): number[] {
  const times: number[] = [];
  const step = game.step.bind(game);
  game.step = () => {
    const start = performance.now();
    step();
    times.push(performance.now() - start);
  };
  return times;
}

/** The seed chooses the weapon, and the next is taken up whenever one runs dry. */
function arm({ catalogue, player }: Game): void {
  for (const { name, ammo } of catalogue.weapons) {
    player.give(name);
    if (ammo) player.give(ammo.name, 1000);
  }
  player.weapon = catalogue.weapons[flags.seed % catalogue.weapons.length].name;
}

/** Throws if the game does, or if the twin differs. */
function play(level: Level): string {
  const game = newGame(level, { skill: flags.skill });
  const times = timeSteps(game);
  arm(game);
  const steps = flags.seconds * STEPS_PER_SECOND;
  for (let round = 0; round < SAVES; round++) {
    const seed = SAVES * flags.seed + round;
    randomPlay(game, steps / SAVES - TWIN_STEPS, seed);
    const twin = new RestoredTwin(game, (save) => newGame(level, { save }), Number.POSITIVE_INFINITY);
    randomPlay(game, TWIN_STEPS, seed, twin);
    const { difference } = twin;
    if (difference) throw new Error(difference);
  }
  const mean = times.reduce((sum, time) => sum + time) / steps;
  const slow = times.sort((a, b) => a - b)[Math.floor(0.99 * steps)];
  const { kills, enemyTotal } = game.tally;
  return `${kills} of ${enemyTotal} monsters killed; a step takes ${mean.toFixed(2)} ms, and 99 % under ${slow.toFixed(2)}`;
}

function levelsIn(path: string): (string | undefined)[] {
  if (!/\.wad$/i.test(path)) return [undefined];
  const names = [...findLevels(parseDoomWad(readInput(path), path)).keys()];
  return names.filter((name) => new RegExp(flags.only, "i").test(name));
}

const results: boolean[] = [];
for (const path of command.args) {
  for (const map of levelsIn(path)) {
    const name = map ?? basename(path);
    try {
      const { level } = await openFile(path, { map, light: "none", threads: 1 }, new Log());
      console.log(`${name}: ok; ${play(level)}`);
      results.push(true);
    } catch (error) {
      console.log(`${name}: FAILED;`, error);
      results.push(false);
    }
  }
}
console.log(`${results.filter(Boolean).length} of ${results.length} levels pass`);
process.exitCode = results.length > 0 && results.every(Boolean) ? 0 : 1;
