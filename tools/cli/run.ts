import { type Command, CommanderError } from "commander";
import { formatDiagnostic, InputError } from "../../src/formats/diagnostics.ts";
import { showPath } from "../node/paths.ts";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Turns each kind of failure into its message and exit status. A fault of the engine keeps its stack trace. */
export async function runProgram(program: Command): Promise<void> {
  for (const command of [program, ...program.commands]) {
    command.exitOverride().showHelpAfterError("(--help lists the options)");
  }
  // A reader that stops early, as `head` does, is not a failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else if (error instanceof InputError) reportBadInput(error);
    else throw error;
  }
}

export function describeBadInput({ place, reason }: InputError): string {
  return formatDiagnostic({ ...place, file: showPath(place.file) }, "error", reason);
}

export function reportBadInput(error: InputError): void {
  console.error(describeBadInput(error));
  process.exitCode = BAD_INPUT;
}
