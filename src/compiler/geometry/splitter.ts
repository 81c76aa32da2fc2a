// Sets up the kernels' split heuristic from an author's options. kernels/split-heuristic.ts has the heuristic itself.
import type { Address, GeometryKernel } from "./kernel.ts";
import { Rule } from "./kernels/constants.ts";
import type { SplitterRule, TreeOptions } from "./options.ts";

const RULES: Record<SplitterRule, Rule> = {
  weighed: Rule.Weighed,
  first: Rule.First,
  random: Rule.Random,
  largest: Rule.Largest,
  axial: Rule.Axial,
};

const ALL = 2 ** 30;

/**
 * One row for each `--effort`; row 0 is for the outside fill's rough tree. At each node, the planes of `candidateCount`
 * polygons are scored against a sample of `sampleCount` polygons. At nodes of up to `trialSize` polygons, the best
 * `trials` candidates are then compared by building their subtrees, at effort 1.
 */
const EFFORTS = [
  { candidateCount: 10, sampleCount: 48, trials: 0, trialSize: 0 },
  { candidateCount: 10, sampleCount: ALL, trials: 0, trialSize: 0 },
  { candidateCount: 32, sampleCount: ALL, trials: 0, trialSize: 0 },
  { candidateCount: 64, sampleCount: ALL, trials: 3, trialSize: 48 },
  { candidateCount: 96, sampleCount: ALL, trials: 4, trialSize: 384 },
  { candidateCount: 128, sampleCount: ALL, trials: 6, trialSize: 4096 },
];

/** A free plane is one that no polygon lies in. */
export function splitterFor(kernel: GeometryKernel, options: Required<TreeOptions>, usesFreePlanes = true): Address {
  const { exports } = kernel;
  const { candidateCount, sampleCount, trials, trialSize } = EFFORTS[options.effort];
  const power = powerOf(options.balance);
  const splitter = exports.newSplitter(RULES[options.splitter], power, usesFreePlanes, candidateCount, sampleCount);
  if (trials > 0)
    exports.addTrials(splitter, trials, trialSize, splitterFor(kernel, { ...options, effort: 1 }, usesFreePlanes));
  return splitter;
}

/**
 * The constants are tuned, not derived; docs/compiler.md has the measurements. The power starts just above 1, so that
 * of two planes with equal splits the more even one wins. The default balance of 0.5 gives 1.2, above which the count
 * of nodes rises faster than the depth falls. Squaring gives half of the option's range to the powers below that.
 */
function powerOf(balance: number): number {
  return 1.02 + 0.72 * balance * balance;
}
