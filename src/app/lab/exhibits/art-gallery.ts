import { counted } from "../../../formats/text.ts";
import { placeGuards, seenFrom } from "../../../lab/exhibits/art-gallery.ts";
import { GALLERIES, PLAN_HEIGHT, PLAN_WIDTH } from "../../../lab/exhibits/floor-plans.ts";
import { closed } from "../../../lab/steps/marks.ts";
import { make, setText } from "../../dom.ts";
import { capitalised } from "../../menus/widgets.ts";
import { button, checkbox } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { discShape, Panel, pathShape } from "../panel.ts";
import { PlanEditor } from "./plan-editor.ts";

const CORNER_TONES = ["rejected", "accepted", "other"];

export function artGalleryPage(context: PageContext): HTMLElement {
  const showsTriangles = context.state.flag("triangles", true);
  const showsSight = context.state.flag("sight", true);
  const editor = new PlanEditor(context);
  const panel = new Panel("The floor plan", PLAN_WIDTH, PLAN_HEIGHT);
  editor.listenTo(panel);
  const verdict = Object.assign(make("b"), { role: "status" });
  const detail = make("span");

  context.onDraw(() => {
    const { plan, selected } = editor;
    const { triangles, colors, guards } = placeGuards(plan);
    const watchers = selected !== undefined ? [selected] : showsSight.get() ? guards : [];
    const fillOf = (corner: number) =>
      `fill: hsl(${45 + (360 * Math.max(0, guards.indexOf(corner))) / guards.length} 95% 60%)`;
    panel.showShapes([
      pathShape("floor", [plan]),
      ...watchers.map((corner) => pathShape("sight", seenFrom(plan, triangles, corner), fillOf(corner))),
      pathShape("trail dashed", showsTriangles.get() ? triangles.map(([a, , c]) => [plan[a], plan[c]]) : []),
      pathShape("ink thick", [closed(plan)]),
      ...plan.map((_, wall) => discShape("handle", editor.middleOf(wall), 0.3)),
      ...guards.map((corner) => discShape("guard", plan[corner], 1.15, fillOf(corner))),
      ...plan.map((point, corner) => discShape(`${CORNER_TONES[colors[corner]]} solid`, point, 0.6)),
      ...(selected === undefined ? [] : [discShape("current dashed", plan[selected], 1.7)]),
    ]);
    const counts = [0, 1, 2].map((color) => colors.filter((other) => other === color).length);
    setText(
      verdict,
      `This gallery gets ${counted(guards.length, "guard")} for ${plan.length} corners. The theorem allows up to ${Math.floor(plan.length / 3)}.`,
    );
    const sight =
      selected === undefined
        ? "Select a corner to see its view alone."
        : "The lit part is what the selected corner sees.";
    setText(
      detail,
      editor.refusal ||
        `Of the corners, ${counts[0]} are red, ${counts[1]} green and ${counts[2]} blue. Each guard is ringed in the colour of what it sees. ${sight}`,
    );
  });

  const presets = Object.entries(GALLERIES).map(([name, plan]) =>
    button(capitalised(name), () => editor.change(plan, undefined)),
  );
  return exhibitPage(context, {
    title: "The art gallery",
    notes: [
      "How many guards does it take to watch a whole gallery with n corners? Cut it into triangles, and colour the corners so that each triangle has all three colours. Guards on the rarest colour then see every triangle, and there are at most n/3 of them.",
    ],
    experiments: EXPERIMENTS["art-gallery"],
    controls: [
      make("div", "row", ...presets),
      checkbox(context, "Show the triangles", showsTriangles),
      checkbox(context, "Show what the guards see", showsSight),
    ],
    hint: "Drag a corner, drag the dot on a wall to add one, or double-click one to remove it.",
    keys: "Keys on the plan: N and P select, arrows move, A adds and Delete removes.",
    source: "lab/exhibits/art-gallery.ts",
    body: [make("figure", "", panel.element, make("figcaption", "", verdict, detail))],
  });
}
