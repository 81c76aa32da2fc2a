/** Told how much of a long piece of work is done, from 0 to 1. */
export type Advance = (fraction: number) => void;

/** How many steps of work pass between two reports. */
export const STRIDE = 512;
