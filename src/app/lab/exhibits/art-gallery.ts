import { placeGuards, seenFrom } from "../../../lab/exhibits/art-gallery.ts";
import { GALLERIES, PLAN_HEIGHT, PLAN_WIDTH } from "../../../lab/exhibits/floor-plans.ts";
import { closed, counted } from "../../../lab/steps/marks.ts";
import { make, setText } from "../../dom.ts";
import { button, capitalized, checkbox } from "../controls.ts";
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
      `${counted(guards.length, "guard")} for ${plan.length} corners, and ⌊${plan.length}/3⌋ = ${Math.floor(plan.length / 3)}`,
    );
    const sight = selected === undefined ? "Select one to see its view alone." : "Lit: what the selected corner sees.";
    setText(
      detail,
      editor.refusal ||
        `${counts[0]} red, ${counts[1]} green and ${counts[2]} blue. Guards are ringed in the colour of what they see. ${sight}`,
    );
  });

  const presets = Object.entries(GALLERIES).map(([name, plan]) =>
    button(capitalized(name), () => editor.change(plan, undefined)),
  );
  return exhibitPage({
    title: "The art gallery",
    notes: [
      "How many guards can watch a whole gallery of n corners? Cut it into triangles, and colour the corners so that each triangle has all three colours. Guards on the rarest colour then see every triangle, and there are at most ⌊n/3⌋ of them.",
      "The comb needs every one. Most plans could do with fewer, but finding the fewest is NP-hard.",
    ],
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
