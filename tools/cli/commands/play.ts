import { Command } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { integerBetween, threadsOption } from "../arguments.ts";
import { addCompileOptions, compileSettings } from "../compile-options.ts";

type Flags = CompileSettings & { port?: number; open: boolean };

export const playCommand = addCompileOptions(new Command("play"))
  .description("play a game or a level in the browser, and rebuild it at every save")
  .argument("[file]", "a map or a level (default: the game of game.ts, or else the demo)")
  .option("--port <n>", "where to listen, on loopback (default: the first free from 5173)", integerBetween(0, 65535))
  .option("--no-open", "do not open a browser")
  .addOption(threadsOption())
  .action(async (file: string | undefined, flags: Flags, command: Command) => {
    const { play } = await import("../../serve/play.ts");
    const server = { port: flags.port, open: flags.open && process.stdout.isTTY === true };
    const url = await play(file, compileSettings(flags), server).catch((error) => {
      if (!/already in use|listen EACCES/.test(error.message)) throw error;
      return command.error(`error: port ${flags.port} is in use or not allowed; choose another with --port`);
    });
    console.log(`Halfspace is at ${url}`);
  });
