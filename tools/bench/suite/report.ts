import { describe, median } from "../statistics.ts";

export interface Row {
  readonly measure: string;
  readonly ours: string;
  /** The figure that ours is set against, with whose it is. */
  readonly against?: string;
  readonly ratio?: number;
  /** Further columns, by their headings. */
  readonly more?: Readonly<Record<string, string>>;
}

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(2)}x`;
}

/** The runs of two measurements, and the ratio of their medians. With no runs of the other, it says who is absent. */
export function compare(measure: string, unit: string, ours: number[], others: number[], whose: string): Row {
  if (others.length === 0) return { measure, ours: describe(ours, unit), against: `${whose} is absent` };
  const against = `${whose}, ${describe(others, unit)}`;
  return { measure, ours: describe(ours, unit), against, ratio: median(ours) / median(others) };
}

export function notMeasured(reason: string): Row[] {
  return [{ measure: "Not measured", ours: reason }];
}

/** A Markdown table of the columns that hold anything, padded to be read in a terminal too. */
export function formatRows(rows: readonly Row[]): string {
  const records = rows.map(({ measure, ours, against, ratio, more }): Record<string, string | undefined> => {
    return { Measure: measure, Halfspace: ours, Beside: against, Ratio: ratio ? formatRatio(ratio) : "", ...more };
  });
  const header = [...new Set(records.flatMap(Object.keys))].filter((name) => records.some((record) => record[name]));
  const cells = records.map((record) => header.map((name) => record[name] ?? ""));
  const widths = header.map((_, column) => Math.max(...[header, ...cells].map((line) => line[column].length)));
  const lines = [header, widths.map((width) => "-".repeat(width)), ...cells];
  return lines.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}
