// Prints the table of docs/compiler.md that compares splitters:  npm run script -- tools/corpus/trade-off.ts FOLDER [NAME...]
import { compileMap } from "../../src/compiler/compile.ts";
import {
  DEFAULT_TREE_OPTIONS,
  MAX_EFFORT,
  SPLITTER_RULES,
  type TreeOptions,
} from "../../src/compiler/geometry/options.ts";
import { Log } from "../../src/compiler/log.ts";
import { diskFiles } from "../node/disk.ts";
import { compilerPath } from "../node/paths.ts";
import { openCorpus } from "./corpus.ts";
import { type Comparison, MEASURES, meanRatio } from "./ratios.ts";

const { balance, effort } = DEFAULT_TREE_OPTIONS;
const efforts = Array.from({ length: MAX_EFFORT }, (_, index) => index + 1).filter((value) => value !== effort);
const SETTINGS: [string, TreeOptions][] = [
  [`\`--balance ${balance} --effort ${effort}\` (default)`, {}],
  ...[0, 0.25, 0.75, 1].map((balance): [string, TreeOptions] => [`\`--balance ${balance}\``, { balance }]),
  ...efforts.map((effort): [string, TreeOptions] => [`\`--effort ${effort}\``, { effort }]),
  ...SPLITTER_RULES.slice(1).map((splitter): [string, TreeOptions] => [`\`--splitter ${splitter}\``, { splitter }]),
];

const [folder = ".", ...names] = process.argv.slice(2);
const maps = openCorpus(folder).maps.filter(({ name }) => names.length === 0 || names.includes(name));

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function measure(options: TreeOptions) {
  const comparisons: Comparison[] = [];
  const totals = { splits: 0, cells: 0, seconds: 0 };
  for (const { path, peer } of maps) {
    if (!peer) continue;
    const starts = new Map<string, number>();
    const log = new Log({ progress: (stage) => starts.has(stage) || starts.set(stage, processorSeconds()) });
    const { stats } = await compileMap(compilerPath(path), diskFiles, { ...options, light: "none" }, log);
    comparisons.push({ own: stats, peer });
    totals.splits += stats.splits;
    totals.cells += stats.cells;
    totals.seconds += (starts.get("portals") ?? 0) - (starts.get("tree") ?? 0);
  }
  const ratios = MEASURES.map((measure) => meanRatio(comparisons, measure).toFixed(2));
  return [...ratios, totals.splits, totals.cells, totals.seconds.toFixed(2)];
}

// Once unrecorded, so that the first row does not pay for the JavaScript engine's warming up.
await measure({});
console.log(
  "| Setting | Nodes | Faces | Mean depth | Splits | Cells | Seconds |\n| --- | --- | --- | --- | --- | --- | --- |",
);
for (const [label, options] of SETTINGS) console.log(`| ${[label, ...(await measure(options))].join(" | ")} |`);
