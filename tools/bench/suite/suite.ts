// The whole benchmark: Halfspace and its peers in turn, in one run. docs/performance.md gives the method.

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../src/formats/diagnostics.ts";
import type { BenchFlags } from "../../cli/commands/bench.ts";
import { Failure } from "../../corpus/run.ts";
import { DEMO_RECORDING } from "../replay.ts";
import { benchBrowser, benchBrowserMemory, benchFirstSeconds, benchHudCost } from "./browser.ts";
import { benchCharacters } from "./characters.ts";
import { benchCompile } from "./compile.ts";
import { benchCopies } from "./copies.ts";
import { benchEditing } from "./editing.ts";
import { benchEffects } from "./effects.ts";
import { benchFrames } from "./frames.ts";
import { benchCrowd } from "./game.ts";
import { benchPlay, benchStages } from "./play.ts";
import { benchLevelFiles, benchRoute } from "./release.ts";
import { formatRows, notMeasured, type Row } from "./report.ts";
import { benchCulling, benchPortalTextures } from "./studies.ts";
import { Workbench } from "./workbench.ts";

interface Part {
  readonly name: string;
  measure(bench: Workbench): Promise<Row[]>;
  readonly needs?: "maps" | "recording";
}

/** In the order of docs/performance.md. */
const PARTS: readonly Part[] = [
  { name: "play", measure: benchPlay, needs: "recording" },
  { name: "browser", measure: benchBrowser, needs: "recording" },
  { name: "stages", measure: benchStages, needs: "recording" },
  { name: "effects", measure: benchEffects, needs: "recording" },
  { name: "frames", measure: benchFrames, needs: "maps" },
  { name: "route", measure: benchRoute },
  { name: "levels", measure: benchLevelFiles },
  { name: "compile", measure: benchCompile, needs: "maps" },
  { name: "saves", measure: (bench) => benchEditing(bench, false) },
  { name: "project-saves", measure: (bench) => benchEditing(bench, true) },
  { name: "culling", measure: benchCulling, needs: "maps" },
  { name: "portal-textures", measure: benchPortalTextures, needs: "maps" },
  { name: "copies", measure: benchCopies, needs: "maps" },
  { name: "entities", measure: benchCrowd },
  { name: "characters", measure: benchCharacters },
  { name: "first-seconds", measure: benchFirstSeconds },
  { name: "hud", measure: benchHudCost },
  { name: "memory", measure: benchBrowserMemory },
];

async function measurePart({ measure, needs }: Part, bench: Workbench): Promise<Row[]> {
  if (needs === "maps" && bench.maps.length === 0)
    return notMeasured(`no benchmark maps in ${bench.flags.reference} (see --reference)`);
  if (needs === "recording" && !existsSync(DEMO_RECORDING))
    return notMeasured("the demo's recording is in Halfspace's repository, and not in its package");
  return measure(bench);
}

export async function benchSuite(flags: BenchFlags, command: Command): Promise<void> {
  const names = PARTS.map(({ name }) => name);
  const wanted = flags.only?.split(",") ?? names;
  if (wanted.some((name) => !names.includes(name))) command.error(`error: the suite's parts are ${names.join(", ")}`);

  const folder = flags.keep ? resolve(flags.keep) : mkdtempSync(join(tmpdir(), "halfspace-bench-"));
  const machine = `${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}`;
  const results: Record<string, Row[]> = {};
  if (!flags.json)
    console.log(
      `${machine}. ${flags.runs > 1 ? `Medians of ${flags.runs} runs, with half their range.` : "One run."}\n`,
    );
  try {
    const bench = new Workbench(flags, folder);
    for (const part of PARTS.filter(({ name }) => wanted.includes(name))) {
      console.error(`Measuring ${part.name}...`);
      results[part.name] = await measurePart(part, bench);
      if (!flags.json) console.log(`Part \`${part.name}\`:\n\n${formatRows(results[part.name])}\n`);
    }
  } catch (error) {
    throw error instanceof Failure ? new InputError({ file: "bench" }, error.message) : error;
  } finally {
    if (!flags.keep) rmSync(folder, { recursive: true, force: true });
  }
  if (flags.json) console.log(JSON.stringify({ machine, runs: flags.runs, ...results }));
}
