// What the parts of the suite share: the benchmark maps, a folder to work in, and the files made from them.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../../src/formats/diagnostics.ts";
import type { Level } from "../../../src/level/level.ts";
import { readLevel } from "../../../src/level/read.ts";
import type { BenchFlags } from "../../cli/commands/bench.ts";
import { type CorpusMap, openCorpus } from "../../corpus/corpus.ts";
import { outputOf, runNode } from "../../corpus/run.ts";
import { projectPath } from "../../node/project.ts";
import type { TourStats } from "../tour.ts";

/** A checkout of Halfspace that has been built. */
export interface Build {
  readonly name: string;
  readonly folder: string;
}

export const THIS_BUILD: Build = { name: "halfspace", folder: projectPath() };
export const DEMO: CorpusMap = { name: "demo", path: projectPath("maps", "demo.map") };

function programOf({ folder }: Build): string {
  return join(folder, "build", "node", "halfspace.js");
}

function run(build: Build, ...args: string[]): Promise<string> {
  return outputOf(`${build.name} ${args[0]}`, runNode(programOf(build), args));
}

/** One frame for each camera of the file, in a new process. */
export async function timeLevel(
  build: Build,
  level: string,
  cameras: string,
  size: string,
  threads: number,
  ...flags: string[]
) {
  const args = ["--cameras", cameras, "--size", size, "--threads", String(threads), "--json", ...flags];
  return JSON.parse(await run(build, "bench", level, ...args)) as TourStats & { peakBytes: number };
}

function findRelease(folder: string): Build {
  const release = { name: "release", folder: resolve(folder) };
  if (existsSync(programOf(release))) return release;
  throw new InputError({ file: folder }, "this is not a built checkout of Halfspace; run npm install in it");
}

export class Workbench {
  /** Those with the peers' timings beside them. None where the reference folder is absent. */
  readonly maps: CorpusMap[] = [];
  readonly release?: Build;
  private readonly allMaps: CorpusMap[] = [];
  private readonly tools?: string;

  constructor(
    readonly flags: BenchFlags,
    readonly folder: string,
  ) {
    mkdirSync(folder, { recursive: true });
    if (flags.release !== undefined) this.release = findRelease(flags.release);
    if (!existsSync(flags.reference)) return;
    const corpus = openCorpus(resolve(flags.reference));
    this.tools = corpus.tools;
    this.allMaps = corpus.maps;
    this.maps = corpus.maps.filter(({ peer }) => peer && "tyrquakeFps" in peer).reverse();
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  /** The map of that name, or else the first benchmark map. */
  named(name: string): CorpusMap {
    return this.allMaps.find((map) => map.name === name) ?? this.maps[0];
  }

  /** The path of a copy of the map that finds its WADs from any folder. */
  movable(map: CorpusMap): string {
    const absolute = (wads: string) => wads.split(";").map((wad) => resolve(dirname(map.path), wad));
    const text = readFileSync(map.path, "latin1").replace(/(?<="wad" ")[^"]*/, (wads) => absolute(wads).join(";"));
    writeFileSync(this.path(`${map.name}.map`), text, "latin1");
    return this.path(`${map.name}.map`);
  }

  runTool(name: string, ...args: string[]): Promise<string> {
    if (!this.tools) throw new InputError({ file: this.flags.reference }, `the folder has no ${name}`);
    return outputOf(name, runNode(join(this.tools, name), args));
  }

  /** The path of the map's level in full light. One from an earlier run is used if it is newer than its map and compiler. */
  async levelFile(map: CorpusMap, build = THIS_BUILD): Promise<string> {
    const path = this.path(build.name, `${map.name}.level`);
    const changedAt = (file: string) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (changedAt(path) > Math.max(changedAt(map.path), changedAt(programOf(build)))) return path;
    mkdirSync(dirname(path), { recursive: true });
    await run(build, "compile", map.path, "-o", path);
    return path;
  }

  async level(map: CorpusMap): Promise<Level> {
    const path = await this.levelFile(map);
    return readLevel(readFileSync(path), path);
  }

  /** The path of a file of 1,024 cameras: at each of 32 spots, a slow pan across the longest view. */
  async longViews(map: CorpusMap): Promise<string> {
    const path = this.path(`${map.name}.views`);
    if (!existsSync(path))
      writeFileSync(path, await this.runTool("cameras.mjs", map.path, "--count", "32", "--gaze", "32"));
    return path;
  }

  /** Takes the measurements in turn, `--runs` times over, so that a slow spell of the machine falls on all alike. */
  async inTurn<Result>(measurements: (() => Promise<Result>)[]): Promise<Result[][]> {
    const results = measurements.map((): Result[] => []);
    for (let run = 0; run < this.flags.runs; run++) {
      for (const [i, measure] of measurements.entries()) results[i].push(await measure());
    }
    return results;
  }
}
