import type { Reporter } from "../formats/diagnostics.ts";

/** Told how much of a long piece of work is done, from 0 to 1. */
export type Advance = (fraction: number) => void;

/** How many steps of work pass between two reports. */
export const PROGRESS_STRIDE = 512;

export function beginStage(report: Reporter, stage: string): Advance {
  report.progress(stage, 0);
  return (fraction) => report.progress(stage, fraction);
}
