import type { PeerStats } from "./corpus.ts";

/** The most that each measure may be, as a geometric mean of ratios to the peer's. */
export const TARGETS: PeerStats = { worldNodes: 0.95, worldFaces: 1, meanDepth: 0.95 };

export const MEASURES = Object.keys(TARGETS) as (keyof PeerStats)[];

export interface Comparison {
  readonly own: PeerStats;
  readonly peer: PeerStats;
}

export function meanRatio(comparisons: readonly Comparison[], measure: keyof PeerStats): number {
  const sum = comparisons.reduce((total, { own, peer }) => total + Math.log(own[measure] / peer[measure]), 0);
  return Math.exp(sum / comparisons.length);
}
