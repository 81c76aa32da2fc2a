/** `weighed` is the compiler's own score. The others are the textbook baselines, kept for comparison. */
export const SPLITTER_RULES = ["weighed", "first", "random", "largest", "axial"] as const;
export type SplitterRule = (typeof SPLITTER_RULES)[number];

export interface TreeOptions {
  /** From 0, the fewest splits, to 1, the least depth. */
  readonly balance?: number;
  /** A whole number from 1 to MAX_EFFORT. More tries more splitters at each node. */
  readonly effort?: number;
  readonly splitter?: SplitterRule;
}

export const MAX_EFFORT = 5;
export const DEFAULT_TREE_OPTIONS: Required<TreeOptions> = { balance: 0.5, effort: 2, splitter: "weighed" };

export function withDefaults(options: TreeOptions): Required<TreeOptions> {
  const { balance, effort, splitter } = DEFAULT_TREE_OPTIONS;
  return {
    balance: options.balance ?? balance,
    effort: options.effort ?? effort,
    splitter: options.splitter ?? splitter,
  };
}
