// Whole-process compile times, summed over the benchmark maps.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { outputOf, runNode } from "../../corpus/run.ts";
import { entryPath } from "../../node/project.ts";
import { describe, sum } from "../statistics.ts";
import { compileWithEricw } from "./ericw.ts";
import { compare, type Row } from "./report.ts";
import type { Workbench } from "./workbench.ts";

/** Runs the command line, and prints its peak memory last. */
function writeLauncher(bench: Workbench): string {
  const path = bench.path("launch.mjs");
  const report = 'process.on("exit", () => console.log(1024 * process.resourceUsage().maxRSS));';
  writeFileSync(path, `${report}\nawait import(${JSON.stringify(pathToFileURL(entryPath("halfspace")))});\n`);
  return path;
}

export async function timeCompile(bench: Workbench, map: string, light: string, output: string, ...flags: string[]) {
  const launcher = writeLauncher(bench);
  const start = performance.now();
  const printed = await outputOf(
    "compile",
    runNode(launcher, ["compile", map, "--light", light, "-o", output, ...flags]),
  );
  return { seconds: (performance.now() - start) / 1000, peakBytes: Number(printed.trimEnd().split("\n").at(-1)) };
}

export async function benchCompile(bench: Workbench): Promise<Row[]> {
  const { ericw } = bench.flags;
  let peakBytes = 0;
  const runs = await bench.inTurn(
    bench.maps.map((map) => async () => {
      const none = await timeCompile(bench, map.path, "none", bench.path("unlit.level"));
      const peer = ericw ? compileWithEricw(bench, ericw, map) : { qbsp: 0, vis: 0, light: 0 };
      const full = await timeCompile(bench, map.path, "full", bench.path("lit.level"));
      peakBytes = Math.max(peakBytes, full.peakBytes);
      const peerNone = peer.qbsp + peer.vis;
      return { none: none.seconds, full: full.seconds, peerNone, peerFull: peerNone + peer.light };
    }),
  );

  type Series = keyof (typeof runs)[number][number];
  const rowsOf = (light: string, ourSeries: Series, theirSeries: Series, whose: string): Row[] => {
    const row = (name: string, maps: typeof runs): Row => {
      const sums = (series: Series) => maps[0].map((_, run) => sum(maps.map((map) => map[run][series])));
      return compare(`\`--light ${light}\`, ${name}`, "s", sums(ourSeries), ericw ? sums(theirSeries) : [], whose);
    };
    return [row("summed", runs), ...bench.maps.map(({ name }, i) => row(name, [runs[i]]))];
  };
  return [
    ...rowsOf("none", "none", "peerNone", "qbsp + vis"),
    ...rowsOf("full", "full", "peerFull", "qbsp + vis + light"),
    { measure: "Peak memory of a compile", ours: describe([peakBytes / 2 ** 20], "MB") },
  ];
}
