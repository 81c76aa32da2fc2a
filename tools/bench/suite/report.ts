import type { Row } from "./workbench.ts";

function verdict({ ratio, target }: Row): string {
  if (!target) return "";
  const wanted = "atLeast" in target ? `${target.atLeast}x or more` : `${target.atMost}x or less`;
  if (ratio === undefined) return wanted;
  const isMet = "atLeast" in target ? ratio >= target.atLeast : ratio <= target.atMost;
  return `${wanted}: ${isMet ? "met" : "MISSED"}`;
}

/** A Markdown table, padded to be read in a terminal too. */
export function formatRows(rows: readonly Row[]): string {
  const header = ["Measure", "Halfspace", "Beside", "Ratio", "Target"];
  const cells = rows.map((row) => {
    return [row.measure, row.ours, row.against ?? "", row.ratio ? `${row.ratio.toFixed(2)}x` : "", verdict(row)];
  });
  const widths = header.map((_, column) => Math.max(...[header, ...cells].map((line) => line[column].length)));
  const lines = [header, widths.map((width) => "-".repeat(width)), ...cells];
  return lines.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}
