// The two algorithms' counts, back to back, each with a bar in proportion to the other's.
import { ALGORITHMS } from "../../../lab/algorithms/index.ts";
import type { Counters } from "../../../lab/pipeline/frame.ts";
import { make } from "../../dom.ts";
import type { Pane } from "./pane.ts";

const COUNTERS: readonly (readonly [keyof Counters, string])[] = [
  ["polygonsTested", "Polygons tested"],
  ["polygonsPainted", "Polygons painted"],
  ["splits", "Polygons split"],
  ["pixelWrites", "Pixel writes"],
  ["depthTests", "Depth tests"],
];

export function counterRows(panes: readonly Pane[]): HTMLElement[] {
  const times = panes.map((pane) => pane.result?.milliseconds ?? 0);
  const rows = [row("Time", times, times, (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`)];
  for (const [name, label] of COUNTERS) {
    const soFar = panes.map((pane) => pane.counters?.[name] ?? 0);
    const totals = panes.map((pane) => pane.result?.counters[name] ?? 0);
    rows.push(row(label, soFar, totals, (count) => count.toLocaleString("en")));
  }
  const [left, right] = panes.map((pane) => make("th", "", ALGORITHMS[pane.algorithm.get()].title));
  return [make("tr", "heading", left, make("td"), right), ...rows];
}

function row(
  label: string,
  values: readonly number[],
  totals: readonly number[],
  describe: (value: number) => string,
): HTMLElement {
  const [left, right] = values.map((value) => {
    const cell = make("td", "", describe(value));
    cell.style.setProperty("--share", `${(100 * value) / (Math.max(...totals) || 1)}%`);
    return cell;
  });
  return make("tr", "", left, Object.assign(make("th", "", label), { scope: "row" }), right);
}
