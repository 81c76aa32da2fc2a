#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { benchCommand } from "../cli/commands/bench.ts";
import { compileCommand } from "../cli/commands/compile.ts";
import { exportCommand } from "../cli/commands/export.ts";
import { inspectCommand } from "../cli/commands/inspect.ts";
import { playCommand } from "../cli/commands/play.ts";
import { renderCommand } from "../cli/commands/render.ts";
import { runProgram } from "../cli/run.ts";
import { projectPath } from "../node/project.ts";

const { description, version } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
const program = new Command("halfspace").description(description).version(version);

for (const command of [playCommand, compileCommand, exportCommand, renderCommand, benchCommand, inspectCommand])
  program.addCommand(command);

await runProgram(program);
