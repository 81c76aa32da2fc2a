import { InputError, printable } from "../../../src/formats/diagnostics.ts";
import { readLevel } from "../../../src/level/read.ts";
import { withNativeParts } from "../../node/native.ts";
import { showPath } from "../../node/paths.ts";
import { type LevelWatch, type WatchListener, watchLevel } from "../../node/watch.ts";
import { findProject } from "../../project/find.ts";
import type { CompileCommandFlags } from "../commands/compile.ts";
import { compileSettings } from "../compile-options.ts";
import { describeBadInput, inputFailure, printFailure } from "../run.ts";
import type { Terminal } from "../terminal.ts";
import type { Job } from "./jobs.ts";
import { printOutcome, writeOutputs } from "./outputs.ts";

const PREVIEWS: Record<string, string | undefined> = {
  earlier: "the light that it had",
  partial: "new light near the edit",
};

/** Runs until the process is ended. The level is written as soon as its geometry is ready, and again with each better light. */
export async function watchJob(job: Job, flags: CompileCommandFlags, terminal: Terminal): Promise<void> {
  const said = new Set<string>();
  const say = (text: string) => {
    if (!said.has(text)) terminal.diagnostic(text);
    said.add(text);
  };
  const wait = () => {
    terminal.rest();
    say(printable(`Watching ${showPath(job.input)} and its textures; Ctrl+C stops.`));
  };

  const listener: WatchListener = {
    onStart() {
      said.clear();
      terminal.rest();
    },
    onProgress: (stage, fraction) => terminal.progress(stage, fraction),
    onLevel({ bytes, light, diagnostics, final }) {
      diagnostics.forEach(say);
      try {
        writeOutputs(job, readLevel(bytes, job.output), flags, say);
        terminal.rest();
        if (final) printOutcome(job, { ...final, bytes: bytes.length }, flags);
        else say(printable(`Wrote ${showPath(job.output)} with ${PREVIEWS[light] ?? `--light ${light}`}.`));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        say(describeBadInput(error));
        if (final) printFailure(inputFailure(error, job.input));
      }
      if (final) wait();
    },
    onError(diagnostics, cause) {
      diagnostics.forEach(say);
      const fault = { error: diagnostics.join("\n"), kind: "fault", map: job.input } as const;
      printFailure(cause ? inputFailure(cause, job.input) : fault);
      wait();
    },
  };

  const folder = findProject(job.input);
  if (folder === undefined) return void watchLevel(job.input, compileSettings(flags), listener);
  const { watchProject } = await withNativeParts(import("../../project/watch.ts"));
  let watch: LevelWatch | undefined;
  watchProject(folder, (outcome) => {
    if (outcome instanceof InputError) return listener.onError([describeBadInput(outcome)], outcome);
    const settings = { ...compileSettings(flags), script: outcome.script };
    if (watch) watch.change(settings, true);
    else watch = watchLevel(job.input, settings, listener);
  });
}
