import { Command } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { threadsOption } from "../arguments.ts";
import { addCompileOptions, compileSettings } from "../compile-options.ts";
import { megabytes } from "../table.ts";

export const exportCommand = addCompileOptions(new Command("export"))
  .description("write a static site that plays a level, for any web host")
  .argument("[file]", "a map or a level (default: the demo)")
  .option("-o, --output <folder>", "where to write the site", "dist")
  .addOption(threadsOption())
  .action(async (file: string | undefined, flags: CompileSettings & { output: string }) => {
    const { demoMap } = await import("../../serve/app.ts");
    const { checkExportFolder, exportSite } = await import("../../serve/export.ts");
    const { openFile } = await import("../../node/compile.ts");
    const { withTerminalLog } = await import("../terminal.ts");
    const path = file ?? demoMap();
    await checkExportFolder(flags.output);
    const { level } = await withTerminalLog((log) => openFile(path, compileSettings(flags), log));
    const bytes = await exportSite(level, flags.map ?? path, flags.output);
    console.log(`Wrote the site to ${flags.output}; its level is ${megabytes(bytes)}.`);
  });
