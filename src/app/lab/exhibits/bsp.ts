import { STRATEGIES, type Strategy } from "../../../compiler/geometry/options.ts";
import {
  backToFront,
  buildPlanTree,
  measure,
  type PlanNode,
  type Split,
  splitAfter,
} from "../../../lab/exhibits/bsp-building.ts";
import { PLAN_HEIGHT, PLAN_WIDTH, TREE_PLANS } from "../../../lab/exhibits/floor-plans.ts";
import { counted } from "../../../lab/pipeline/marks.ts";
import { make, setText } from "../../dom.ts";
import { choices, menu, progress, slider, stepper } from "../controls.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { clamp } from "../state.ts";
import { onArrows, onDrag } from "../steering.ts";
import { type Growth, letteredCandidates, orderColor, planShapes, treeShapes } from "./bsp-shapes.ts";

const PLAN_NAMES = Object.keys(TREE_PLANS) as (keyof typeof TREE_PLANS)[];
const STRATEGY_TITLES = {
  weighed: "The compiler's score",
  first: "The first wall",
  random: "A random wall",
  largest: "The longest wall",
  axial: "An axial wall",
};

export function bspPage(context: PageContext): HTMLElement {
  const { state } = context;
  const planName = state.choice("plan", PLAN_NAMES);
  const strategy = state.choice("splitter", STRATEGIES);
  const balance = state.number("balance", { min: 0, max: 1, step: 0.05 }, 0.5);
  const eye = state.numbers("eye", [29, 21.5]);
  const build = () => buildPlanTree(TREE_PLANS[planName.get()], { strategy: strategy.get(), balance: balance.get() });
  let root = build();
  context.onDraw(() => {
    root = build();
  });
  const steps = progress(context, "step", 0, () => measure(root).nodes);
  const play = stepper(context, "Build it", steps, 1.2);

  const [plan, tree] = ["The floor plan and the eye", "The tree"].map(
    (label) => new Panel(label, PLAN_WIDTH, PLAN_HEIGHT),
  );
  const moveEye = ([x, y]: readonly number[]) => eye.set([clamp(x, 0, PLAN_WIDTH - 1), clamp(y, 0, PLAN_HEIGHT - 1)]);
  onArrows(plan.element, (x, y) => moveEye([eye.get()[0] + x, eye.get()[1] + y]));
  onDrag(plan.element, (press) => {
    moveEye(plan.pointOf(press));
    return (move) => moveEye(plan.pointOf(move));
  });
  const figures = make("span");
  const chips = Object.assign(make("ol", "order"), { ariaLabel: "Nodes from back to front" });
  const tableTitle = make("h3");
  const table = make("table", "candidates");
  const balanceSlider = slider(context, "Balance", balance, (value) =>
    value === 0 ? "fewest splits" : value === 1 ? "least depth" : value.toFixed(2),
  );

  context.onDraw(() => {
    const [x, y] = eye.get();
    const all = backToFront(root, [x, y], steps.get());
    const nodes = all.filter((node) => splitAfter(node, steps.get()));
    const newest = nodes.find(({ split }) => split?.number === steps.get());
    const growth: Growth = {
      root,
      steps: steps.get(),
      eye: [x, y],
      all,
      nodes,
      newest: steps.get() < steps.max ? newest : undefined,
    };
    plan.showShapes(planShapes(TREE_PLANS[planName.get()], growth));
    tree.showShapes(treeShapes(growth));
    chips.replaceChildren(...nodes.map((node) => chipOf(node, growth)));
    const { splits, depth } = measure(root, steps.get());
    setText(
      figures,
      `${counted(nodes.length, "node")}, ${counted(splits, "split")}, depth ${depth}. Fronts are to the left.`,
    );
    const split = growth.newest?.split;
    setText(
      tableTitle,
      split ? `The candidates for splitter ${split.number}` : "Finished trees, by how splitters are chosen",
    );
    table.replaceChildren(
      ...(split ? candidateRows(split) : strategyRows(planName.get(), strategy.get(), balance.get())),
    );
    balanceSlider.inert = strategy.get() !== "weighed";
  });

  return exhibitPage({
    title: "Building a BSP tree",
    notes: [
      "Pick a wall. Its line parts the other walls into those in front and those behind, and splits any that cross it. Do the same on each side until no wall is left.",
      "The finished tree serves every eye: at each node, the side without the eye comes first. This is the map compiler's own code at work.",
    ],
    controls: [
      choices(context, "Plan", planName, PLAN_NAMES),
      slider(context, "Splitters", steps, (count) => `${count} of ${steps.max}`),
      balanceSlider,
      make(
        "div",
        "row",
        menu(context, "How splitters are chosen", strategy, STRATEGIES, (name) => STRATEGY_TITLES[name]),
        play,
      ),
    ],
    hint: "Drag the eye, or use the arrow keys on the plan.",
    source: "compiler/geometry/splitter.ts",
    body: [
      make(
        "div",
        "columns two",
        captioned(plan, "The plan", "The lit region is the eye's leaf."),
        captioned(tree, "The tree", figures),
        make("div", "", make("h3", "", "Painting order for this eye, from back to front"), chips),
        make("div", "", tableTitle, table),
      ),
    ],
  });
}

function chipOf(node: PlanNode, growth: Growth): HTMLElement {
  const chip = make("li", "", String(node.split?.number));
  chip.style.background = orderColor(node, growth);
  return chip;
}

function row(tag: "th" | "td", cells: readonly (string | number)[], isChosen = false): HTMLElement {
  return make("tr", isChosen ? "chosen" : "", ...cells.map((cell) => make(tag, "", String(cell))));
}

function candidateRows(split: Split): HTMLElement[] {
  const rows = letteredCandidates(split).map(({ letter, front, back, splits, cost, isChosen }) =>
    row("td", [isChosen ? split.number : letter, front, back, splits, cost.toFixed(1)], isChosen),
  );
  return [row("th", ["Wall", "In front", "Behind", "Split", "Cost"]), ...rows];
}

function strategyRows(plan: keyof typeof TREE_PLANS, chosen: Strategy, balance: number): HTMLElement[] {
  const rows = STRATEGIES.map((strategy) => {
    const { nodes, splits, depth } = measure(buildPlanTree(TREE_PLANS[plan], { strategy, balance }));
    return row("td", [STRATEGY_TITLES[strategy], nodes, splits, depth], strategy === chosen);
  });
  return [row("th", ["", "Nodes", "Splits", "Depth"]), ...rows];
}
