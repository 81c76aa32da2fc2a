import type { PeerFigures } from "./corpus.ts";

/** The most that each figure may be, as a geometric mean of ratios to the peer's. */
export const TARGETS: PeerFigures = { worldNodes: 0.95, worldFaces: 1, meanDepth: 0.95 };

export const FIGURES = Object.keys(TARGETS) as (keyof PeerFigures)[];

export interface Comparison {
  readonly own: PeerFigures;
  readonly peer: PeerFigures;
}

export function meanRatio(comparisons: readonly Comparison[], figure: keyof PeerFigures): number {
  const sum = comparisons.reduce((total, { own, peer }) => total + Math.log(own[figure] / peer[figure]), 0);
  return Math.exp(sum / comparisons.length);
}
