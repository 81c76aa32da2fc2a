#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { benchCommand } from "../cli/commands/bench.ts";
import { compileCommand } from "../cli/commands/compile.ts";
import { exportCommand } from "../cli/commands/export.ts";
import { initCommand } from "../cli/commands/init.ts";
import { inspectCommand } from "../cli/commands/inspect.ts";
import { playCommand } from "../cli/commands/play.ts";
import { renderCommand } from "../cli/commands/render.ts";
import { runProgram } from "../cli/run.ts";
import { projectPath } from "../node/project.ts";

const { description, version } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
const program = new Command("halfspace").description(description).version(version);

const commands = [playCommand, compileCommand, exportCommand, initCommand, renderCommand, benchCommand, inspectCommand];
for (const command of commands) program.addCommand(command);

await runProgram(program);
