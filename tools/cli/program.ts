import { readFileSync } from "node:fs";
import { Command } from "commander";
import { projectPath } from "../node/project.ts";
import { benchCommand } from "./commands/bench.ts";
import { compileCommand } from "./commands/compile.ts";
import { convertCommand } from "./commands/convert.ts";
import { exportCommand } from "./commands/export.ts";
import { initCommand } from "./commands/init.ts";
import { inspectCommand } from "./commands/inspect.ts";
import { playCommand } from "./commands/play.ts";
import { renderCommand } from "./commands/render.ts";
import { runProgram } from "./run.ts";

export function main(): Promise<void> {
  const { description, version } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
  const program = new Command("halfspace").description(description).version(version);

  const commands = [
    playCommand,
    compileCommand,
    exportCommand,
    convertCommand,
    initCommand,
    renderCommand,
    benchCommand,
    inspectCommand,
  ];
  for (const command of commands) program.addCommand(command);
  return runProgram(program);
}
