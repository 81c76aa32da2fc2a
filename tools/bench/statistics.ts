import { percentile as percentileOfSorted } from "../../src/app/hud/frame-times.ts";

/** The least value that this share of the values does not exceed. */
export function percentile(values: ArrayLike<number>, share: number): number {
  return percentileOfSorted(Float64Array.from(values).sort(), share);
}

export function median(values: ArrayLike<number>): number {
  return percentile(values, 0.5);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** Half the range, as a share of the median. */
function spread(values: readonly number[]): number {
  return (Math.max(...values) - Math.min(...values)) / 2 / median(values);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function correlation(a: readonly number[], b: readonly number[]): number {
  const covariance = (x: readonly number[], y: readonly number[]) => {
    return mean(x.map((value, i) => value * y[i])) - mean(x) * mean(y);
  };
  return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
}

/** The median to three figures, with the spread if there were several runs. */
export function describe(values: readonly number[], unit: string): string {
  const middle = `${Number(median(values).toPrecision(3))} ${unit}`;
  return values.length > 1 ? `${middle} ±${(100 * spread(values)).toFixed(0)}%` : middle;
}

export function describeShare(share: number): string {
  return `${Number((100 * share).toPrecision(share < 0.995 ? 2 : 3))}%`;
}
