import { Command, Option } from "commander";

/** Folders of `examples`. */
const GAMES = ["starter", "empty", "collect", "gallery", "shooter"];

export const initCommand = new Command("init")
  .description("start a project: a small whole game, with textures, meshes and the TrenchBroom set-up")
  .argument("<folder>", "made if need be; no file in it is replaced")
  .addOption(new Option("--from <example>", "the game to start from").choices(GAMES).default(GAMES[0]))
  .action(async (folder: string, { from }: { from: string }) => {
    await (await import("../init/run.ts")).startProject(folder, from);
  });
