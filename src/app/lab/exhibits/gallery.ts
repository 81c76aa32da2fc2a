import { type FloorPlan, isSimple, type Point, placeGuards, seenFrom } from "../../../lab/exhibits/art-gallery.ts";
import { GALLERIES, PLAN_HEIGHT, PLAN_WIDTH, planOf } from "../../../lab/exhibits/floor-plans.ts";
import { closed, counted } from "../../../lab/pipeline/marks.ts";
import { make, setText } from "../../dom.ts";
import { button, capitalized, checkbox } from "../controls.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { discShape, Panel, pathShape } from "../panel.ts";
import { clamp } from "../state.ts";
import { onArrows, onDrag } from "../steering.ts";

const MOST_CORNERS = 60;
/** In squares of the grid. */
const GRAB_DISTANCE = 1.5;
const CORNER_TONES = ["rejected", "accepted", "other"];

function isAllowed(plan: FloorPlan): boolean {
  const isOnGrid = ([x, y]: Point) =>
    Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y >= 0 && x < PLAN_WIDTH && y < PLAN_HEIGHT;
  return plan.length <= MOST_CORNERS && plan.every(isOnGrid) && isSimple(plan);
}

/** Edits a floor plan, and refuses whatever would make its walls cross. */
class Editor {
  selected: number | undefined;
  refusal = "";
  private readonly coordinates;

  constructor(private readonly context: PageContext) {
    this.coordinates = context.state.numbers("plan", GALLERIES.museum.flat(), (values) => isAllowed(planOf(values)));
  }

  get plan(): FloorPlan {
    return planOf(this.coordinates.get());
  }

  change(plan: FloorPlan, selected: number | undefined): boolean {
    const isGood = isAllowed(plan);
    this.refusal = isGood
      ? ""
      : `Not possible: a plan has 3 to ${MOST_CORNERS} corners, and its walls must not cross or touch.`;
    if (isGood) this.selected = selected;
    if (isGood) this.coordinates.set(plan.flat());
    this.context.redraw();
    return isGood;
  }

  select(corner: number | undefined): void {
    this.change(this.plan, corner);
  }

  selectNext(by: number): void {
    const count = this.plan.length;
    this.select(this.selected === undefined ? 0 : (this.selected + by + count) % count);
  }

  moveTo([x, y]: Point): void {
    if (this.selected === undefined) return;
    const point: Point = [clamp(Math.round(x), 1, PLAN_WIDTH - 2), clamp(Math.round(y), 1, PLAN_HEIGHT - 2)];
    this.change(this.plan.with(this.selected, point), this.selected);
  }

  middleOf(wall: number): Point {
    const { plan } = this;
    const [from, to] = [plan[wall], plan[(wall + 1) % plan.length]];
    return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  }

  divide(wall = this.selected ?? 0): boolean {
    const [x, y] = this.middleOf(wall);
    return this.change(this.plan.toSpliced(wall + 1, 0, [Math.round(x), Math.round(y)]), wall + 1);
  }

  remove(): void {
    const { plan, selected } = this;
    if (selected !== undefined) this.change(plan.toSpliced(selected, 1), selected % (plan.length - 1));
  }

  /** Selects the corner at a point, or makes one if the point is the middle of a wall. False if it is neither. */
  grab([x, y]: Point): boolean {
    const { plan } = this;
    const distances = [...plan, ...plan.map((_, wall) => this.middleOf(wall))].map((at) =>
      Math.hypot(at[0] - x, at[1] - y),
    );
    const nearest = distances.indexOf(Math.min(...distances));
    const isNear = distances[nearest] <= GRAB_DISTANCE;
    if (isNear && nearest >= plan.length) return this.divide(nearest - plan.length);
    this.select(isNear ? nearest : undefined);
    return isNear;
  }
}

export function galleryPage(context: PageContext): HTMLElement {
  const showsTriangles = context.state.flag("triangles", true);
  const showsSight = context.state.flag("sight", true);
  const editor = new Editor(context);
  const panel = new Panel("The floor plan", PLAN_WIDTH, PLAN_HEIGHT);
  const keys = new Map([
    ["n", () => editor.selectNext(1)],
    ["p", () => editor.selectNext(-1)],
    ["a", () => editor.divide()],
    ["delete", () => editor.remove()],
    ["backspace", () => editor.remove()],
  ]);
  panel.element.onkeydown = (event) => void (event.ctrlKey || event.metaKey || keys.get(event.key.toLowerCase())?.());
  panel.element.ondblclick = () => editor.remove();
  onDrag(panel.element, (press) =>
    editor.grab(panel.pointOf(press)) ? (move) => editor.moveTo(panel.pointOf(move)) : undefined,
  );
  onArrows(panel.element, (x, y) => {
    if (editor.selected === undefined) editor.select(0);
    else editor.moveTo([editor.plan[editor.selected][0] + x, editor.plan[editor.selected][1] + y]);
  });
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
    hint: "Drag a corner, drag the dot on a wall to add one, or double-click one to remove it. Keys on the plan: N and P select, arrows move, A adds and Delete removes.",
    source: "lab/exhibits/art-gallery.ts",
    body: [make("figure", "", panel.element, make("figcaption", "", verdict, detail))],
  });
}
