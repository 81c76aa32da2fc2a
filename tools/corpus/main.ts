// Compiles every map under a folder, and holds each to whatever reference material lies there too.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { printable } from "../../src/formats/diagnostics.ts";
import { ALGORITHM_NAMES } from "../../src/lab/algorithms/index.ts";
import { integerBetween } from "../cli/arguments.ts";
import { runProgram } from "../cli/run.ts";
import { checkCompiles, checkDepth, checkExpectation, checkPictures, checkWalk, type Trial } from "./checks.ts";
import { openCorpus } from "./corpus.ts";
import { type Comparison, MEASURES, meanRatio, TARGETS } from "./ratios.ts";
import { Failure, inParallel } from "./run.ts";

interface Flags {
  readonly seeds: number;
  readonly firstSeed: number;
  readonly size: string;
  readonly steps: number;
  readonly only?: string;
  readonly jobs: number;
}

/** Those of the lab that promise a right picture. Each map tries one. */
const ALGORITHMS = ALGORITHM_NAMES.filter((name) => !["portal", "painter", "backface"].includes(name));

async function* checkMap(trial: Trial, tools: string | undefined, flags: Flags, comparisons: Comparison[]) {
  const { expectation, peer, pictures } = trial.map;
  if (expectation) {
    yield await checkExpectation(trial, expectation);
    return;
  }
  const own = await checkCompiles(trial);
  if (peer) comparisons.push({ own, peer });
  yield `${own.worldNodes} nodes, ${own.worldFaces} faces, mean depth ${own.meanDepth.toFixed(1)}, ${own.cells} cells`;
  if (flags.steps > 0) yield checkWalk(trial, flags.steps, flags.firstSeed);
  if (!tools) return;
  for (let seed = 0; seed < flags.seeds; seed++)
    yield await checkDepth(trial, tools, flags.firstSeed + seed, flags.size);
  yield await checkDepth(trial, tools, flags.firstSeed, flags.size, trial.algorithm);
  if (!pictures) return;
  yield await checkPictures(trial, tools, pictures, "unlit");
  yield await checkPictures(trial, tools, pictures, "lit");
}

async function checkCorpus(folder: string, flags: Flags): Promise<void> {
  const { maps: all, tools } = openCorpus(folder);
  const maps = all.filter(({ name }) => name.includes(flags.only ?? ""));
  const comparisons: Comparison[] = [];
  let failures = 0;
  const show = (passed: boolean, name: string, lines: readonly string[]) => {
    if (!passed) failures++;
    const heading = printable(`${passed ? "ok  " : "FAIL"} ${name}`).padEnd(28);
    console.log(heading, lines.map(printable).join(`\n${" ".repeat(29)}`));
  };

  await inParallel(maps, flags.jobs, async (map) => {
    const scratch = mkdtempSync(join(tmpdir(), "halfspace-corpus-"));
    const algorithm = ALGORITHMS[all.indexOf(map) % ALGORITHMS.length];
    const lines: string[] = [];
    try {
      for await (const line of checkMap({ map, scratch, algorithm }, tools, flags, comparisons)) lines.push(line);
      show(true, map.name, lines);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      show(false, map.name, [...lines, ...error.message.split("\n")]);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  });

  // The targets are for the whole set, so a part of it is only measured.
  const isWhole = comparisons.length === all.filter(({ peer }) => peer).length;
  for (const measure of comparisons.length > 0 ? MEASURES : []) {
    const ratio = meanRatio(comparisons, measure);
    const line = `${ratio.toFixed(3)}x the peer's over ${comparisons.length} maps (target: at most ${TARGETS[measure]}x)`;
    show(!isWhole || ratio <= TARGETS[measure], measure, [line]);
  }
  if (maps.length === 0) show(false, folder, ["no map to check"]);
  console.log(`${maps.length} maps, ${failures} failures`);
  if (failures > 0) process.exitCode = 1;
}

await runProgram(
  new Command("corpus")
    .description("compile every map under a folder, and check each against the reference material there")
    .argument("<folder>")
    .option("--seeds <n>", "sets of cameras for the depth check", integerBetween(0, 1000), 2)
    .option("--first-seed <n>", "the seed of the first set", integerBetween(0, 2 ** 31), 1)
    .option("--size <WxH>", "of the depth pictures", "160x90")
    .option("--steps <n>", "of a random walk through each map", integerBetween(0, 1e9), 3000)
    .option("--only <text>", "only the maps whose names contain this")
    .option("--jobs <n>", "maps at a time", integerBetween(1, 64), availableParallelism())
    .action(checkCorpus),
);
