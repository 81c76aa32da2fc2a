// What the parts of the suite share: the benchmark maps, a folder to work in, and the files made from them.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../../src/formats/diagnostics.ts";
import type { Level } from "../../../src/level/level.ts";
import { readLevel } from "../../../src/level/read.ts";
import type { BenchFlags } from "../../cli/commands/bench.ts";
import { type CorpusMap, openCorpus } from "../../corpus/corpus.ts";
import { outputOf, runNode } from "../../corpus/run.ts";
import { entryPath, projectPath } from "../../node/project.ts";

export interface Row {
  readonly measure: string;
  readonly ours: string;
  /** The figure that ours is set against, with whose it is. */
  readonly against?: string;
  readonly ratio?: number;
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
}

export const DEMO: CorpusMap = { name: "demo", path: projectPath("maps", "demo.map") };

export function halfspace(...args: string[]): Promise<string> {
  return outputOf(`halfspace ${args[0]}`, runNode(entryPath("halfspace"), args));
}

export class Workbench {
  /** Those with the peers' timings beside them. None where the reference folder is absent. */
  readonly maps: CorpusMap[] = [];
  private readonly allMaps: CorpusMap[] = [];
  private readonly tools?: string;

  constructor(
    readonly flags: BenchFlags,
    readonly folder: string,
  ) {
    mkdirSync(folder, { recursive: true });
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

  /** The path of the map's level in full light. */
  async levelFile(map: CorpusMap): Promise<string> {
    const path = this.path(`${map.name}.level`);
    if (!existsSync(path)) await halfspace("compile", map.path, "-o", path);
    return path;
  }

  async level(map: CorpusMap): Promise<Level> {
    const path = await this.levelFile(map);
    return readLevel(readFileSync(path), path);
  }

  async tourFile(map: CorpusMap): Promise<string> {
    const path = this.path(`${map.name}.tour`);
    if (!existsSync(path)) writeFileSync(path, await this.runTool("cameras.mjs", map.path, "--turn", "64"));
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
