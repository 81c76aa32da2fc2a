import { rmSync } from "node:fs";
import { pointFile, portalFile } from "../../../src/compiler/editor-files.ts";
import type { TreeStats } from "../../../src/compiler/geometry/build.ts";
import { InputError, printable } from "../../../src/formats/diagnostics.ts";
import type { Level } from "../../../src/level/level.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { statIfThere, writeAtomically } from "../../node/disk.ts";
import { showPath } from "../../node/paths.ts";
import type { CompileCommandFlags } from "../commands/compile.ts";
import { formatColumns, megabytes, type Row, treeRows } from "../table.ts";
import { type Job, withExtension } from "./jobs.ts";

export interface Outcome {
  readonly bytes: number;
  readonly stats?: TreeStats;
  readonly warnings: readonly string[];
  readonly seconds: Readonly<Record<string, number>>;
}

/** Writes the level and the editor's files beside it, and gives the level's size. */
export function writeOutputs(
  { input, output }: Job,
  level: Level,
  flags: CompileCommandFlags,
  say: (text: string) => void,
) {
  const trail = withExtension(output, ".pts");
  if (level.leakTrail.count > 0) {
    writeAtomically(trail, pointFile(level));
    say(
      printable(`${showPath(trail)}: note: this is the leak's trail; in TrenchBroom, File > Load Point File shows it`),
    );
    if (flags.leakTest) throw new InputError({ file: input }, "the map leaks, so with --leak-test no level is written");
  } else if (statIfThere(trail)?.isFile()) {
    // An old trail would send the author after a leak that is mended.
    rmSync(trail);
  }
  if (flags.prt) writeAtomically(withExtension(output, ".prt"), portalFile(level));
  const bytes = writeLevel(level);
  writeAtomically(output, bytes);
  return bytes.length;
}

export function printOutcome({ input, output }: Job, outcome: Outcome, flags: CompileCommandFlags): void {
  const { bytes, stats, warnings, seconds } = outcome;
  if (flags.json) {
    console.log(JSON.stringify({ map: input, level: output, bytes, ...stats, warnings, seconds }));
    return;
  }
  const remarks = [
    megabytes(bytes),
    `${warnings.length || "no"} warning${warnings.length === 1 ? "" : "s"}`,
    ...(stats?.leaked ? ["LEAKS"] : []),
  ];
  const times = Object.entries(seconds).map(([stage, time]): Row => [stage, `${time.toFixed(2)} s`]);
  console.log(printable(`${showPath(input)} -> ${showPath(output)} (${remarks.join(", ")})`));
  console.log(
    stats
      ? formatColumns([["brushes", stats.brushes], ["splits", stats.splits], ...treeRows(stats)], times)
      : formatColumns(times),
  );
}
