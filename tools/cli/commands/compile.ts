import { Command, Option } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { tuneForShortRun } from "../../node/v8-flags.ts";
import { threadsOption } from "../arguments.ts";
import { addCompileOptions } from "../compile-options.ts";

export interface CompileCommandFlags extends CompileSettings {
  readonly output?: string;
  readonly json?: boolean;
  readonly prt?: boolean;
  readonly watch?: boolean;
  readonly emitMap?: string | true;
}

export const compileCommand = new Command("compile")
  .description("compile maps into .level files")
  .argument(
    "[maps...]",
    "maps, folders of maps, Doom WADs, Quake BSPs or PAKs (default: game.ts's levels and all of maps/)",
  )
  .option("-o, --output <file>", "the level to write, or a folder if it ends in / (default: beside each map)")
  .option("--json", "print each map's figures as one line of JSON")
  .option("--leak-test", "make a leak an error")
  .option("--prt", "also write the portals, for the editor")
  .option(
    "--emit-map [map]",
    "also write a map with its prefabs expanded, or a Doom level, as a .map (default: beside the level)",
  )
  .addOption(new Option("--watch", "compile again whenever a map or its textures change").conflicts("emitMap"))
  .addOption(threadsOption())
  .action(async (maps: string[], flags: CompileCommandFlags, command: Command) => {
    tuneForShortRun();
    const { compileAll } = await import("../compile/run.ts");
    await compileAll(maps, flags, command);
  });
addCompileOptions(compileCommand);
