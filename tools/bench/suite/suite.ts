// The whole benchmark: Halfspace and its peers in turn, in one run. docs/performance.md gives the method.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../src/formats/diagnostics.ts";
import type { BenchFlags } from "../../cli/commands/bench.ts";
import { Failure } from "../../corpus/run.ts";
import { benchCharacters } from "./characters.ts";
import { benchCompile } from "./compile.ts";
import { benchCopies } from "./copies.ts";
import { benchEffects } from "./effects.ts";
import { benchFrames } from "./frames.ts";
import { benchBrowser, benchBrowserMemory, benchCrowd, benchLiveEditing } from "./game.ts";
import { formatRows } from "./report.ts";
import { benchCulling, benchPortalTextures, benchStages } from "./studies.ts";
import { type Row, Workbench } from "./workbench.ts";

const PARTS = [
  { name: "compile", measure: benchCompile, needsMaps: true },
  { name: "frames", measure: benchFrames, needsMaps: true },
  { name: "copies", measure: benchCopies, needsMaps: true },
  { name: "stages", measure: benchStages, needsMaps: true },
  { name: "culling", measure: benchCulling, needsMaps: true },
  { name: "portal-textures", measure: benchPortalTextures, needsMaps: true },
  { name: "effects", measure: benchEffects, needsMaps: false },
  { name: "entities", measure: benchCrowd, needsMaps: false },
  { name: "characters", measure: benchCharacters, needsMaps: false },
  { name: "browser", measure: benchBrowser, needsMaps: false },
  { name: "saves", measure: benchLiveEditing, needsMaps: true },
  { name: "memory", measure: benchBrowserMemory, needsMaps: false },
];

export async function benchSuite(flags: BenchFlags, command: Command): Promise<void> {
  const names = PARTS.map(({ name }) => name);
  const wanted = flags.only?.split(",") ?? names;
  if (wanted.some((name) => !names.includes(name))) command.error(`error: the suite's parts are ${names.join(", ")}`);

  const folder = flags.keep ? resolve(flags.keep) : mkdtempSync(join(tmpdir(), "halfspace-bench-"));
  const machine = `${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}`;
  const results: Record<string, Row[]> = {};
  if (!flags.json) console.log(`${machine}. Medians of ${flags.runs} runs, with half their range.\n`);
  try {
    const bench = new Workbench(flags, folder);
    const noMaps = [{ measure: "Not measured", ours: `no benchmark maps in ${flags.reference} (see --reference)` }];
    for (const { name, measure, needsMaps } of PARTS.filter((part) => wanted.includes(part.name))) {
      console.error(`Measuring ${name}...`);
      results[name] = needsMaps && bench.maps.length === 0 ? noMaps : await measure(bench);
      if (!flags.json) console.log(`${formatRows(results[name])}\n`);
    }
  } catch (error) {
    throw error instanceof Failure ? new InputError({ file: "bench" }, error.message) : error;
  } finally {
    if (!flags.keep) rmSync(folder, { recursive: true, force: true });
  }
  if (flags.json) console.log(JSON.stringify({ machine, runs: flags.runs, ...results }));
}
