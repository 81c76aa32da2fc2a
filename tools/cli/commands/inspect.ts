import { Command } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { threadsOption } from "../arguments.ts";
import { addCompileOptions } from "../compile-options.ts";

export interface InspectFlags extends CompileSettings {
  readonly json?: boolean;
  readonly dot?: string;
  readonly svg?: string;
}

export const inspectCommand = new Command("inspect")
  .description("print a level's figures, and export its graph of cells and portals")
  .argument("<level>", "a .level, or anything that compile takes")
  .option("--json", "print the figures and the graph as JSON")
  .option("--dot <file>", "write the graph for Graphviz")
  .option("--svg <file>", "write a floor plan")
  .addOption(threadsOption())
  .action(async (path: string, flags: InspectFlags, command: Command) => {
    const { inspect } = await import("../inspect/run.ts");
    await inspect(path, flags, command);
  });
addCompileOptions(inspectCommand, "none");
