// The descent from the root of the tree to the leaf that holds a point. Each step tints the side of one more plane, so
// what keeps its own colours is the part of space that is still in question.
import { counted } from "../../../formats/text.ts";
import type { Level } from "../../../level/level.ts";
import { COLORS } from "../../hud/colors.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { regionTint } from "../tints.ts";
import { childTowards, countLeaves } from "../tree-queries.ts";
import { drawBox } from "./draw-box.ts";
import { focusOf } from "./focus.ts";

/** The sides that were ruled out before the latest are dimmer. */
const EARLIER_BRIGHTNESS = 0.72;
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
  const planesAt = (step: number) => Math.min(planes, Math.floor(step) % (planes + RESTING_STEPS));

  /** How many of the path's planes a place shares a side of with the point. */
  function sharedSides(place: Float64Array): number {
    let shared = 0;
    while (shared < planes && childTowards(level, path[shared], place) === path[shared + 1]) shared++;
    return shared;
  }

  return {
    stepSeconds: 1.2,
    paint(step, _, camera) {
      const done = planesAt(step);
      const tints = Array.from({ length: done }, (_, side) =>
        regionTint(side, side < done - 1 ? EARLIER_BRIGHTNESS : 1),
      );
      painter.paint(camera, sharedSides, (shared) => tints[shared] ?? 0);
      drawBox(renderer, camera, mark, COLORS.white);
    },
    caption(step) {
      const done = planesAt(step);
      if (done === 0) return `The white box is in one of ${counted(level.leaves.count, "leaf", "leaves")}`;
      const left = counted(leavesBelow(path[done]), "leaf is", "leaves are");
      return `Plane ${done} of ${planes}: ${left} left`;
    },
  };
}
