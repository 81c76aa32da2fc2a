// Compiles the levels of Doom WADs, and checks that each is sealed, starts the player in the open, and has the heights
// that the WAD's own nodes give.
import { join } from "node:path";
import { Command } from "commander";
import { safeName } from "../../src/compiler/doom/graphics.ts";
import { Log } from "../../src/compiler/log.ts";
import type { Chunk } from "../../src/formats/binary.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import { findLevels, parseDoomLevel } from "../../src/formats/doom/level.ts";
import { parseDoomWad } from "../../src/formats/doom/wad.ts";
import { readVector } from "../../src/game/keys.ts";
import { readLevel } from "../../src/level/read.ts";
import { writeLevel } from "../../src/level/write.ts";
import { integerBetween } from "../cli/arguments.ts";
import { openFile } from "../node/compile.ts";
import { readInput, writeAtomically } from "../node/disk.ts";
import { newGame } from "../node/usual-game.ts";
import { compareHeights } from "./heights.ts";
import { solve } from "./solve.ts";

interface Flags {
  readonly only: string;
  readonly iwad?: string;
  readonly points: number;
  readonly keep?: string;
  readonly solve?: boolean;
}

const MOST_FAULTS_SHOWN = 5;

const command = new Command("doom-check")
  .argument("<wads...>")
  .option("--only <pattern>", "the levels to check, such as E1 or MAP0[1-4]", "")
  .option("--iwad <file>", "the IWAD that a PWAD builds on")
  .option("--points <count>", "points to try in each level", integerBetween(1, 1e6), 3000)
  .option("--keep <folder>", "also write the levels there")
  .option("--solve", "also look for a way to the exit")
  .parse();
const flags = command.opts<Flags>();
const results: boolean[] = [];

async function checkLevel(path: string, name: string, lumps: Map<string, Chunk>): Promise<boolean> {
  const log = new Log();
  const opened = await openFile(path, { map: name, iwad: flags.iwad, light: "none", threads: 1 }, log);
  const seconds = log.finish().total;
  const bytes = writeLevel(opened.level);
  if (flags.keep) writeAtomically(join(flags.keep, `${safeName(name)}.level`), bytes);
  const level = readLevel(bytes, name);
  const { compared, filled, faults } = compareHeights(level, parseDoomLevel(lumps, name, path), lumps, flags.points);
  if (opened.stats?.leaked) faults.unshift("it leaks");
  const start = readVector(level.entities.find(({ keys }) => keys.classname === "info_player_start")?.keys.origin);
  const { collision, player } = newGame(level);
  if (!start || !collision.fits(player.entity, start)) faults.unshift("the player does not start in the open");
  const unsolved = flags.solve && solve(level);
  if (unsolved) faults.unshift(unsolved);

  const verdict = faults.length === 0 ? "ok" : `${faults.length} FAULTS`;
  console.log(
    `${safeName(name).toUpperCase()}: ${verdict}; ${opened.stats?.brushes} brushes in ${seconds.toFixed(1)} s; ${compared} points, ${filled} in filled rooms`,
  );
  for (const line of [...faults.slice(0, MOST_FAULTS_SHOWN), ...log.warnings]) console.log(`  ${line}`);
  return faults.length === 0;
}

/** A file that is refused is one more failure, and the rest are still checked. */
async function attempt(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log(error.message);
    results.push(false);
  }
}

async function checkWad(path: string): Promise<void> {
  for (const [name, lumps] of findLevels(parseDoomWad(readInput(path), path))) {
    if (!new RegExp(flags.only, "i").test(name)) continue;
    await attempt(async () => results.push(await checkLevel(path, name, lumps)));
  }
}

for (const path of command.args) await attempt(() => checkWad(path));
console.log(`${results.filter(Boolean).length} of ${results.length} levels pass`);
process.exitCode = results.length > 0 && results.every(Boolean) ? 0 : 1;
