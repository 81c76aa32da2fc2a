import { resolve } from "node:path";
import type { Command } from "commander";
import { levelToGlb } from "../../../src/convert/convert.ts";
import { printable } from "../../../src/formats/diagnostics.ts";
import { openFile } from "../../node/compile.ts";
import { writeAtomically } from "../../node/disk.ts";
import { showPath } from "../../node/paths.ts";
import { startingGame } from "../../node/views.ts";
import type { ConvertFlags } from "../commands/convert.ts";
import { buildSettings } from "../compile-options.ts";
import { megabytes } from "../table.ts";
import { withTerminalLog } from "../terminal.ts";

export async function convert(path: string, flags: ConvertFlags, command: Command): Promise<void> {
  const { output } = flags;
  if (!/\.glb$/i.test(output)) command.error("error: convert writes binary glTF, so -o needs a name that ends in .glb");
  if (resolve(output) === resolve(path)) command.error(printable(`error: ${output} would be written over itself`));

  const settings = await buildSettings(path, flags);
  const { glb } = await withTerminalLog(async (log) => {
    const { level } = await openFile(path, settings, log);
    log.progress("convert", 0);
    const converted = await levelToGlb(
      level,
      flags.entities ? await startingGame(level, settings.script) : undefined,
      flags,
    );
    for (const note of converted.notes) log.note({ file: path }, note);
    return converted;
  });
  writeAtomically(output, glb);
  console.log(printable(`${showPath(path)} -> ${showPath(output)} (${megabytes(glb.length)})`));
}
