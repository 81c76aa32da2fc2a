// The descent from the root of the tree to the leaf that holds a point. Each step tints the side of one more plane, so
// what keeps its own colours is the part of space that is still in question.
import type { Level } from "../../../level/level.ts";
import { COLORS } from "../../hud/colors.ts";
import { counted, type Demonstration, type Setting } from "../demonstration.ts";
import { tint } from "../place-painter.ts";
import { childTowards, countLeaves } from "../tree-queries.ts";
import { drawBox } from "./draw-box.ts";
import { focusOf } from "./focus.ts";

const SIDES = [COLORS.blue, COLORS.pink, COLORS.teal, COLORS.violet, COLORS.green, COLORS.red];
const LATEST_TINTS = SIDES.map((color) => tint(color, 0.72));
const EARLIER_TINTS = SIDES.map((color) => tint(color, 0.72, 0.45));
/** The leaf stays on the screen for so many steps before the descent begins again. */
const RESTING_STEPS = 4;
const MARK_UNITS = 6;

/** The nodes from the root down, and then the leaf as a negative number. */
function pathTo(level: Level, point: Float64Array): number[] {
  const path = [0];
  for (let node = 0; node >= 0; path.push(node)) node = childTowards(level, node, point);
  return path;
}

export function tree(setting: Setting): Demonstration {
  const { game, painter, renderer } = setting;
  const { level } = game;
  const point = focusOf(setting);
  const mark = [...point.map((value) => value - MARK_UNITS), ...point.map((value) => value + MARK_UNITS)];
  const path = pathTo(level, point);
  const planes = path.length - 1;
  const leavesBelow = countLeaves(level);
  const planesAt = (step: number) => Math.min(planes, 1 + (Math.floor(step) % (planes + RESTING_STEPS)));

  /** How many of the path's planes a place shares a side of with the point. */
  function sharedSides(place: Float64Array): number {
    let shared = 0;
    while (shared < planes && childTowards(level, path[shared], place) === path[shared + 1]) shared++;
    return shared;
  }

  return {
    stepSeconds: 1.1,
    paint(step, _, camera) {
      const done = planesAt(step);
      painter.paint(camera, sharedSides, (shared) => {
        return shared >= done ? 0 : (shared === done - 1 ? LATEST_TINTS : EARLIER_TINTS)[shared % SIDES.length];
      });
      drawBox(renderer, camera, mark, COLORS.white);
    },
    caption(step) {
      const done = planesAt(step);
      const left = counted(leavesBelow(path[done]), "leaf is", "leaves are");
      return `Plane ${done} of ${planes}: ${left} left, of ${level.leaves.count.toLocaleString("en")}`;
    },
  };
}
