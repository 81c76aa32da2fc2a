import type { Command } from "commander";
import { Log } from "../../../src/compiler/log.ts";
import { listLevels } from "../../../src/compiler/open.ts";
import { InputError, printable } from "../../../src/formats/diagnostics.ts";
import { openFile } from "../../node/compile.ts";
import { diskFiles } from "../../node/disk.ts";
import { compilerPath, isMapFile, showPath } from "../../node/paths.ts";
import type { CompileCommandFlags } from "../commands/compile.ts";
import { buildSettings, compileSettings, projectOf } from "../compile-options.ts";
import { reportBadInput } from "../run.ts";
import { Terminal } from "../terminal.ts";
import { type Job, planJobs } from "./jobs.ts";
import { printOutcome, writeOutputs } from "./outputs.ts";

/** A map that fails does not stop the others. */
export async function compileAll(paths: string[], flags: CompileCommandFlags, command: Command): Promise<void> {
  const jobs = planJobs(paths.length > 0 || flags.emitMap ? paths : await mapsOfProject(), flags, command);
  const terminal = await Terminal.open();
  for (const job of jobs) {
    try {
      if (await printChoices(job, flags)) continue;
      if (flags.watch) await (await import("./watch.ts")).watchJob(job, flags, terminal);
      else await compileOne(job, flags, terminal);
    } catch (error) {
      terminal.rest();
      if (!(error instanceof InputError)) throw error;
      reportBadInput(error, job.input);
    }
  }
}

/** The levels that the game in the working folder lists, and the other maps in its `maps`. None if there is no game. */
async function mapsOfProject(): Promise<string[]> {
  const project = await projectOf(undefined);
  if (!project) return [];
  const { paths, wanted, spare } = (await import("../../project/contents.ts")).levelsOf(project);
  const files = [...wanted, ...spare].map((name) => showPath(paths.get(name) as string));
  return files.filter((path) => !/\.level$/i.test(path));
}

async function compileOne(job: Job, flags: CompileCommandFlags, terminal: Terminal): Promise<void> {
  const log = new Log(terminal);
  if (flags.emitMap) await (await import("./emit-map.ts")).emitMap(job, flags.emitMap, compileSettings(flags), log);
  const { level, stats } = await openFile(job.input, await buildSettings(job.input, flags), log);
  log.progress("write", 0);
  const bytes = writeOutputs(job, level, flags, (text) => terminal.diagnostic(text));
  terminal.rest();
  printOutcome(job, { bytes, stats, warnings: log.warnings, seconds: log.finish() }, flags);
}

/** Lists the levels of a file that holds several, unless one was chosen. */
async function printChoices({ input }: Job, { map, json }: CompileCommandFlags): Promise<boolean> {
  const levels = map === undefined && !isMapFile(input) && (await listLevels(compilerPath(input), diskFiles));
  if (!levels) return false;
  console.log(json ? JSON.stringify({ file: input, levels }) : levels.map(printable).join("\n"));
  console.error(printable(`${input}: note: choose one of its ${levels.length} levels with --map`));
  return true;
}
