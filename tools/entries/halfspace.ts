#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { compileCommand } from "../cli/commands/compile.ts";
import { inspectCommand } from "../cli/commands/inspect.ts";
import { runProgram } from "../cli/run.ts";
import { projectPath } from "../node/project.ts";

const { description, version } = JSON.parse(readFileSync(projectPath("package.json"), "utf8"));
const program = new Command("halfspace").description(description).version(version);

program.addCommand(compileCommand);
program.addCommand(inspectCommand);

await runProgram(program);
