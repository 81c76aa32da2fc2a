/** `weighed` is the compiler's own score. The others are the textbook baselines, kept for comparison. */
export const STRATEGIES = ["weighed", "first", "random", "largest", "axial"] as const;
export type Strategy = (typeof STRATEGIES)[number];

export interface TreeOptions {
  /** From 0, the fewest splits, to 1, the least depth. */
  readonly balance?: number;
  /** A whole number from 1 to MAX_EFFORT. More tries more splitters at each node. */
  readonly effort?: number;
  readonly strategy?: Strategy;
}

export const MAX_EFFORT = 5;
export const DEFAULT_TREE_OPTIONS: Required<TreeOptions> = { balance: 0.5, effort: 2, strategy: "weighed" };

export function withDefaults(options: TreeOptions): Required<TreeOptions> {
  const { balance, effort, strategy } = DEFAULT_TREE_OPTIONS;
  return {
    balance: options.balance ?? balance,
    effort: options.effort ?? effort,
    strategy: options.strategy ?? strategy,
  };
}
