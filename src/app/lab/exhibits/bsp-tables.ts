// The two tables of the BSP exhibit: the candidates for one splitter, and the finished trees side by side.
import { SPLITTER_RULES, type SplitterRule } from "../../../compiler/geometry/options.ts";
import { buildPlanTree, measure, type Split } from "../../../lab/exhibits/bsp-building.ts";
import { TREE_PLANS } from "../../../lab/exhibits/floor-plans.ts";
import { make } from "../../dom.ts";
import { letteredCandidates } from "./bsp-shapes.ts";

export const RULE_TITLES = {
  weighed: "The compiler's score",
  first: "The first wall",
  random: "A random wall",
  largest: "The longest wall",
  axial: "An axial wall",
};

function row(tag: "th" | "td", cells: readonly (string | number)[], isChosen = false): HTMLElement {
  return make("tr", isChosen ? "chosen" : "", ...cells.map((cell) => make(tag, "", String(cell))));
}

export function candidateRows(split: Split): HTMLElement[] {
  const rows = letteredCandidates(split).map(({ letter, front, back, splits, cost, isChosen }) =>
    row("td", [isChosen ? split.number : letter, front, back, splits, cost.toFixed(1)], isChosen),
  );
  return [row("th", ["Wall", "In front", "Behind", "Split", "Cost"]), ...rows];
}

export function ruleRows(plan: keyof typeof TREE_PLANS, chosen: SplitterRule, balance: number): HTMLElement[] {
  const rows = SPLITTER_RULES.map((splitter) => {
    const { nodes, splits, depth } = measure(buildPlanTree(TREE_PLANS[plan], { splitter, balance }));
    return row("td", [RULE_TITLES[splitter], nodes, splits, depth], splitter === chosen);
  });
  return [row("th", ["", "Nodes", "Splits", "Depth"]), ...rows];
}
