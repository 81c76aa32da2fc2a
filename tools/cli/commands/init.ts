import { Command } from "commander";

export const initCommand = new Command("init")
  .description("start a project with a first map, textures, meshes and the TrenchBroom set-up")
  .argument("<folder>", "made if need be; no file in it is replaced")
  .action(async (folder: string) => {
    (await import("../init/run.ts")).startProject(folder);
  });
