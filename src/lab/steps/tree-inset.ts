// Shows where in the tree a polygon was found: a diagram of the way down, with the far side of each node to the left.
import { counted } from "../../formats/text.ts";
import type { Frame } from "../pipeline/frame.ts";
import type { Projection, ScreenPoint } from "../pipeline/projection.ts";
import type { ScreenPolygon } from "../pipeline/screen-polygon.ts";
import type { Placed, Route, Side } from "../pipeline/tree-order.ts";
import { type Mark, markOrder, type Path, rectanglePath } from "./marks.ts";

/** Follows a walk of the tree, and adds a step for each polygon that it yields. */
export class TreeSteps {
  private readonly order: ScreenPolygon[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly first: Side,
  ) {}

  add({ outline, route, isMover }: Placed, remark: () => string): void {
    const count = this.order.push(outline);
    const what = isMover ? "This moving polygon was sorted into a place" : "This polygon lies on a node";
    this.frame.step(() => ({
      text: `${what} ${counted(turnsOf(route).length, "level")} down the tree. ${remark()}`,
      marks: [...markRoute(this.frame.view, route, this.first), ...markOrder(this.order, count)],
    }));
  }
}

function turnsOf(route: Route): Side[] {
  const turns: Side[] = [];
  for (let turn = route; turn; turn = turn.above) turns.push(turn.side);
  return turns.reverse();
}

/** Beside the way taken, a stub stands for each subtree passed by: one already drawn, or one still to come. */
function markRoute(view: Projection, route: Route, first: Side): Mark[] {
  const turns = turnsOf(route);
  const [width, margin] = [0.2 * view.width, 0.025 * view.width];
  // How far right of the root each node on the way is drawn.
  const offsets = [0];
  for (const turn of turns) offsets.push(offsets[offsets.length - 1] + (turn === "far" ? -1 : 1));
  const min = offsets.reduce((a, b) => Math.min(a, b)) - 1;
  const max = offsets.reduce((a, b) => Math.max(a, b)) + 1;
  const stepX = Math.min(margin, (width - 2 * margin) / (max - min));
  const stepY = Math.min(margin * 1.5, (view.height - 4 * margin) / turns.length);
  const at = (offset: number, depth: number): ScreenPoint => [
    width / 2 + (offset - (min + max) / 2) * stepX,
    2.6 * margin + depth * stepY,
  ];
  const stubs = (isDone: boolean): Path[] =>
    turns.flatMap((turn, depth) =>
      (turn !== first) === isDone
        ? [[at(offsets[depth], depth), at(2 * offsets[depth] - offsets[depth + 1], depth + 1)]]
        : [],
    );
  return [
    { tone: "panel", paths: [rectanglePath({ left: 0, top: 0, right: width, bottom: view.height })], filled: true },
    { tone: "trail", label: "far", at: [0.22 * width, 1.2 * margin] },
    { tone: "trail", label: "near", at: [0.74 * width, 1.2 * margin] },
    { tone: "accepted", paths: stubs(true) },
    { tone: "trail", paths: stubs(false) },
    { tone: "current", paths: [offsets.map(at)] },
  ];
}
