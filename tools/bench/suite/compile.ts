// Whole-process compile times, summed over the benchmark maps.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { outputOf, runNode } from "../../corpus/run.ts";
import { entryPath } from "../../node/project.ts";
import { describe, median, sum } from "../statistics.ts";
import { compileWithEricw } from "./ericw.ts";
import type { Row, Workbench } from "./workbench.ts";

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
      const peer = ericw ? compileWithEricw(bench, ericw, map) : { qbsp: Number.NaN, vis: 0, light: 0 };
      const full = await timeCompile(bench, map.path, "full", bench.path(`${map.name}.level`));
      peakBytes = Math.max(peakBytes, full.peakBytes);
      const peerNone = peer.qbsp + peer.vis;
      return { none: none.seconds, full: full.seconds, peerNone, peerFull: peerNone + peer.light };
    }),
  );

  type Series = keyof (typeof runs)[number][number];
  const compare = (measure: string, mine: Series, other: Series, whose: string, atMost: number): Row[] => {
    const row = (name: string, maps: typeof runs): Row => {
      const [ours, theirs] = [mine, other].map((series) =>
        maps[0].map((_, run) => sum(maps.map((map) => map[run][series]))),
      );
      if (!ericw) return { measure: name, ours: describe(ours, "s"), against: "ericw-tools is absent" };
      const against = `${describe(theirs, "s")}, ${whose}`;
      return { measure: name, ours: describe(ours, "s"), against, ratio: median(ours) / median(theirs) };
    };
    return [
      { ...row(measure, runs), target: { atMost } },
      ...bench.maps.map(({ name }, i) => row(`  ${name}`, [runs[i]])),
    ];
  };
  return [
    ...compare("compile --light none", "none", "peerNone", "qbsp + vis", 0.7),
    ...compare("compile --light full", "full", "peerFull", "qbsp + vis + light", 1),
    { measure: "Peak memory of a compile", ours: describe([peakBytes / 2 ** 20], "MB") },
  ];
}
