import { isSimple } from "../../../lab/exhibits/art-gallery.ts";
import {
  type FloorPlan,
  GALLERIES,
  PLAN_HEIGHT,
  PLAN_WIDTH,
  type Point,
  planOf,
} from "../../../lab/exhibits/floor-plans.ts";
import type { PageContext } from "../page.ts";
import type { Panel } from "../panel.ts";
import { clamp, type Setting } from "../state.ts";
import { isShortcut, onArrows, onDrag } from "../steering.ts";

const MAX_CORNERS = 60;
/** In squares of the grid. */
const GRAB_DISTANCE = 1.5;
const REFUSAL = `Not possible: a plan has 3 to ${MAX_CORNERS} corners, and its walls must not cross or touch.`;

function isAllowed(plan: FloorPlan): boolean {
  const isOnGrid = ([x, y]: Point) =>
    Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y >= 0 && x < PLAN_WIDTH && y < PLAN_HEIGHT;
  return plan.length <= MAX_CORNERS && plan.every(isOnGrid) && isSimple(plan);
}

/** Edits a floor plan, and refuses whatever would make its walls cross. */
export class PlanEditor {
  selected: number | undefined;
  refusal = "";
  private readonly coordinates: Setting<readonly number[]>;

  constructor(private readonly context: PageContext) {
    this.coordinates = context.state.numbers("corners", GALLERIES.museum.flat(), (values) => isAllowed(planOf(values)));
  }

  get plan(): FloorPlan {
    return planOf(this.coordinates.get());
  }

  listenTo(panel: Panel): void {
    const keys = new Map([
      ["n", () => this.selectNext(1)],
      ["p", () => this.selectNext(-1)],
      ["a", () => this.divide()],
      ["delete", () => this.remove()],
      ["backspace", () => this.remove()],
    ]);
    panel.element.onkeydown = (event) => {
      if (!isShortcut(event)) keys.get(event.key.toLowerCase())?.();
    };
    panel.element.ondblclick = () => this.remove();
    onDrag(panel.element, (press) =>
      this.grab(panel.pointOf(press)) ? (move) => this.moveTo(panel.pointOf(move)) : undefined,
    );
    onArrows(panel.element, (x, y) => {
      if (this.selected === undefined) this.select(0);
      else this.moveTo([this.plan[this.selected][0] + x, this.plan[this.selected][1] + y]);
    });
  }

  change(plan: FloorPlan, selected: number | undefined): boolean {
    const isGood = isAllowed(plan);
    this.refusal = isGood ? "" : REFUSAL;
    if (isGood) {
      this.selected = selected;
      this.coordinates.set(plan.flat());
    }
    this.context.redraw();
    return isGood;
  }

  private select(corner: number | undefined): void {
    this.change(this.plan, corner);
  }

  private selectNext(by: number): void {
    const count = this.plan.length;
    this.select(this.selected === undefined ? 0 : (this.selected + by + count) % count);
  }

  private moveTo([x, y]: Point): void {
    if (this.selected === undefined) return;
    const point: Point = [clamp(Math.round(x), 1, PLAN_WIDTH - 2), clamp(Math.round(y), 1, PLAN_HEIGHT - 2)];
    this.change(this.plan.with(this.selected, point), this.selected);
  }

  middleOf(wall: number): Point {
    const { plan } = this;
    const [from, to] = [plan[wall], plan[(wall + 1) % plan.length]];
    return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  }

  private divide(wall = this.selected ?? 0): boolean {
    const [x, y] = this.middleOf(wall);
    return this.change(this.plan.toSpliced(wall + 1, 0, [Math.round(x), Math.round(y)]), wall + 1);
  }

  private remove(): void {
    const { plan, selected } = this;
    if (selected !== undefined) this.change(plan.toSpliced(selected, 1), selected % (plan.length - 1));
  }

  /** Selects the corner at a point, or makes one if the point is the middle of a wall. False if it is neither. */
  private grab([x, y]: Point): boolean {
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
