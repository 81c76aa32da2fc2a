// Small sums that all the generators use.

export const clamp = (value: number, least = 0, most = 1): number => Math.min(most, Math.max(least, value));
export const mix = (from: number, to: number, amount: number): number => from + (to - from) * amount;
/** The remainder that is never negative. */
export const wrap = (value: number, period: number): number => value - Math.floor(value / period) * period;
/** The distance to the nearest multiple of `period`. */
export const fold = (value: number, period: number): number => Math.abs(wrap(value + period / 2, period) - period / 2);

/** Eases from 0 at `from` to 1 at `to`. */
export function ease(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/** `from`, `from + step`, ... as far as `to`, inclusive. */
export function steps(from: number, to: number, step = 1): number[] {
  return Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);
}
