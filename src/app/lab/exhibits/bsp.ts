import { SPLITTER_RULES } from "../../../compiler/geometry/options.ts";
import { counted } from "../../../formats/text.ts";
import { buildPlanTree, measure, type PlanNode } from "../../../lab/exhibits/bsp-building.ts";
import { PLAN_HEIGHT, PLAN_WIDTH, TREE_PLANS } from "../../../lab/exhibits/floor-plans.ts";
import { make, setText } from "../../dom.ts";
import { choices, menu, namesOf, progress, slider, stepper } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { clamp } from "../state.ts";
import { onArrows, onDrag } from "../steering.ts";
import { type Growth, growthOf, orderColor, planShapes, treeShapes } from "./bsp-shapes.ts";
import { candidateRows, RULE_TITLES, ruleRows } from "./bsp-tables.ts";

const PLAN_NAMES = namesOf(TREE_PLANS);

export function bspPage(context: PageContext): HTMLElement {
  const { state } = context;
  const planName = state.choice("plan", PLAN_NAMES);
  const splitter = state.choice("splitter", SPLITTER_RULES);
  const balance = state.number("balance", { min: 0, max: 1, step: 0.05 }, 0.5);
  const eye = state.numbers("eye", [29, 21.5]);
  const build = () => buildPlanTree(TREE_PLANS[planName.get()], { splitter: splitter.get(), balance: balance.get() });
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
  const stats = make("span");
  const chips = Object.assign(make("ol", "order"), { ariaLabel: "Nodes from back to front" });
  const tableTitle = make("h3");
  const table = make("table", "candidates");
  const balanceSlider = slider(context, "Balance", balance, (value) =>
    value === 0 ? "fewest splits" : value === 1 ? "least depth" : value.toFixed(2),
  );

  context.onDraw(() => {
    const [x, y] = eye.get();
    const growth = growthOf(root, steps.get(), [x, y]);
    const { nodes } = growth;
    plan.showShapes(planShapes(TREE_PLANS[planName.get()], growth));
    tree.showShapes(treeShapes(growth));
    chips.replaceChildren(...nodes.map((node) => chipOf(node, growth)));
    const { splits, depth } = measure(root, steps.get());
    setText(
      stats,
      `It has ${counted(nodes.length, "node")}, is ${depth} deep, and has split ${counted(splits, "wall")}. What is in front of a wall is drawn to its left.`,
    );
    const split = growth.newest?.split;
    setText(
      tableTitle,
      split ? `The candidates for splitter ${split.number}` : "Finished trees, by how splitters are chosen",
    );
    table.replaceChildren(...(split ? candidateRows(split) : ruleRows(planName.get(), splitter.get(), balance.get())));
    balanceSlider.inert = splitter.get() !== "weighed";
  });

  return exhibitPage(context, {
    title: "Building a BSP tree",
    notes: [
      "Pick a wall as the splitter. Its line divides the other walls into those in front and those behind, and splits any that cross it. Do the same on each side until no wall is left. Press Build it to watch the map compiler's own code do so.",
    ],
    experiments: EXPERIMENTS.bsp,
    controls: [
      choices(context, "Plan", planName, PLAN_NAMES),
      slider(context, "Splitters", steps, (count) => `${count} of ${steps.max}`),
      balanceSlider,
      make(
        "div",
        "row",
        menu(context, "How splitters are chosen", splitter, SPLITTER_RULES, (name) => RULE_TITLES[name]),
        play,
      ),
    ],
    hint: "Drag the eye on the plan.",
    source: "compiler/geometry/kernels/split-heuristic.ts",
    body: [
      make(
        "div",
        "columns two",
        captioned(plan, "The plan", "The lit region is the leaf that holds the eye."),
        captioned(tree, "The tree", stats),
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
