// Each check drives the built command line as a user would, and returns a line for each thing that held.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TreeStats } from "../../src/compiler/geometry/build.ts";
import { readLevel } from "../../src/level/read.ts";
import { randomWalk, randomWalkWithSaves } from "../bot/random-walk.ts";
import type { CorpusMap, Expectation } from "./corpus.ts";
import { Failure, lastLine, outputOf, runHalfspace, runNode } from "./run.ts";

export interface Trial {
  readonly map: CorpusMap;
  /** An empty folder of the map's own. */
  readonly scratch: string;
  /** The lab's algorithm to try on it. */
  readonly algorithm: string;
}

const levelOf = ({ scratch }: Trial) => join(scratch, "map.level");

function compile(trial: Trial, light: string) {
  return runHalfspace("compile", trial.map.path, "-o", levelOf(trial), "--light", light, "--json");
}

/** Returns the folder of the views. */
async function render(trial: Trial, cameras: string, size: string, ...flags: string[]): Promise<string> {
  const views = join(trial.scratch, "views");
  const args = ["--cameras", cameras, "--size", size, "--out", views, "--no-entities", ...flags];
  await outputOf("render", runHalfspace("render", levelOf(trial), ...args));
  return views;
}

function writeCameras({ scratch }: Trial, text: string): string {
  const path = join(scratch, "cameras.txt");
  writeFileSync(path, text);
  return path;
}

/** Only a map with reference pictures is lit. */
export async function checkCompiles(trial: Trial): Promise<TreeStats> {
  const stats: TreeStats & { warnings: string[] } = JSON.parse(
    await outputOf("compile", compile(trial, trial.map.pictures ? "full" : "none")),
  );
  if (stats.leaked) throw new Failure(stats.warnings.filter((warning) => warning.includes("leak")).join("\n"));
  return stats;
}

/** `algorithm` names one of the lab's, which is slower and so gets fewer cameras. */
export async function checkDepth(trial: Trial, tools: string, seed: number, size: string, algorithm?: string) {
  const { source } = trial.map;
  if (!source) return "depth not checked: there is no .map of this name";
  const count = algorithm ? "2" : "16";
  const chosen = await runNode(join(tools, "cameras.mjs"), [source, "--seed", String(seed), "--count", count]);
  if (chosen.status !== 0) return "depth not checked: nowhere to stand a camera";
  const cameras = writeCameras(trial, chosen.stdout);
  const views = await render(
    trial,
    cameras,
    size,
    "--depth",
    "--unlit",
    ...(algorithm ? ["--algorithm", algorithm] : []),
  );
  const what = `depth, ${algorithm ?? `seed ${seed}`}`;
  const checking = runNode(join(tools, "check-depth.mjs"), [source, cameras, views]);
  return `${what}: ${lastLine(await outputOf(what, checking))}`;
}

const SAVED_STEPS = 600;

/** Walks a player about at random, which must never end in a wall or outside the map, nor be changed by saving. */
export function checkWalk(trial: Trial, steps: number, seed: number): string {
  const level = readLevel(readFileSync(levelOf(trial)), levelOf(trial));
  const { fault, distance } = randomWalk(level, steps, seed);
  if (fault) throw new Failure(`walk, seed ${seed}: ${fault}`);
  const difference = randomWalkWithSaves(level, Math.min(steps, SAVED_STEPS), seed);
  if (difference) throw new Failure(`walk with saves, seed ${seed}: ${difference}`);
  return `walk, seed ${seed}: ${steps} steps over ${Math.round(distance)} units`;
}

export async function checkPictures(trial: Trial, tools: string, pictures: string, mode: "lit" | "unlit") {
  const views = await render(trial, join(pictures, "cameras.txt"), "640x360", ...(mode === "lit" ? [] : ["--unlit"]));
  const what = `${mode} pictures`;
  const comparing = runNode(join(tools, "compare-pictures.mjs"), [pictures, mode, views]);
  return `${what}: ${lastLine(await outputOf(what, comparing))}`;
}

export async function checkExpectation(trial: Trial, expected: Expectation): Promise<string> {
  const { status, stdout, stderr } = await compile(trial, "none");
  const insist = (holds: boolean, fault: string) => {
    if (!holds) throw new Failure(`${fault}\n${stderr}`.trimEnd());
  };
  insist(status === (expected.fails ? 1 : 0), `the exit status is ${status}`);
  insist(stderr.includes(expected.says ?? ""), `nothing says "${expected.says}"`);
  insist(existsSync(levelOf(trial)) !== Boolean(expected.fails), expected.fails ? "a level was written" : "no level");
  if (expected.fails) return "refused, as expected";

  const { leaked }: TreeStats = JSON.parse(stdout);
  insist(leaked === Boolean(expected.leaks), leaked ? "it leaks" : "no leak was found");
  if (expected.depth !== undefined) {
    // In a picture of one pixel, the centre is the file's last number.
    const views = await render(trial, writeCameras(trial, "0 0 64 0 0\n"), "1x1", "--depth");
    const picture = readFileSync(join(views, "0.pfm"));
    const depth = picture.readFloatLE(picture.length - 4);
    insist(Math.abs(depth - expected.depth) < 0.5, `the depth is ${depth}, not ${expected.depth}`);
  }
  return "as expected";
}
