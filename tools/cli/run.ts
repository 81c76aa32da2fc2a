import { type Command, CommanderError } from "commander";
import { formatDiagnostic, InputError } from "../../src/formats/diagnostics.ts";
import { showPath } from "../node/paths.ts";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** What `--json` prints in place of a result. */
interface Failure {
  readonly error: string;
  readonly kind: "input" | "usage" | "fault";
  readonly file?: string;
  readonly line?: number;
  /** From `compile`, which may be given several. */
  readonly map?: string;
}

/** Turns each kind of failure into its message and exit status. A fault of the engine keeps its stack trace. */
export async function runProgram(program: Command): Promise<void> {
  for (const command of [program, ...program.commands]) {
    command.exitOverride().showHelpAfterError("(--help lists the options)");
  }
  // A reader that stops early, as `head` does, is not a failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  process.on("uncaughtExceptionMonitor", (error) => printFailure({ error: String(error), kind: "fault" }));
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof InputError) reportBadInput(error);
    else if (!(error instanceof CommanderError)) throw error;
    else if (error.exitCode !== 0) {
      printFailure({ error: error.message.replace(/^error: /, ""), kind: "usage" });
      process.exitCode = BAD_USAGE;
    }
  }
}

/** Prints nothing without `--json`. That is sought among the raw arguments, since parsing may fail before it is reached. */
export function printFailure(failure: Failure): void {
  const end = process.argv.indexOf("--");
  if (process.argv.slice(2, end < 0 ? undefined : end).includes("--json")) console.log(JSON.stringify(failure));
}

export function inputFailure({ place, reason }: Pick<InputError, "place" | "reason">, map?: string): Failure {
  return { error: reason, kind: "input", file: showPath(place.file), line: place.line, map };
}

export function describeBadInput({ place, reason }: InputError): string {
  return formatDiagnostic({ ...place, file: showPath(place.file) }, "error", reason);
}

export function reportBadInput(error: InputError, map?: string): void {
  console.error(describeBadInput(error));
  printFailure(inputFailure(error, map));
  process.exitCode = BAD_INPUT;
}
