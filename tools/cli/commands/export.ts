import { Command } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { threadsOption } from "../arguments.ts";
import { addCompileOptions } from "../compile-options.ts";

export type ExportFlags = CompileSettings & { readonly output: string };

export const exportCommand = addCompileOptions(new Command("export"))
  .description("write a static site that plays a game or a level, for any web host")
  .argument("[file]", "a map or a level (default: the game of game.ts, or else the demo)")
  .option("-o, --output <folder>", "where to write the site", "dist")
  .addOption(threadsOption())
  .action(async (file: string | undefined, flags: ExportFlags) => {
    await (await import("../export/run.ts")).exportAny(file, flags);
  });
