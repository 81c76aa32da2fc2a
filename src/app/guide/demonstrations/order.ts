// One frame in slow motion. A pixel appears when the walk comes to the leaf in front of the surface that it shows.
import { COLORS } from "../../hud/colors.ts";
import { OVERLAYS } from "../../hud/debug-options.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { tint } from "../tints.ts";
import { countLeaves, turnOf } from "../tree-queries.ts";

const STEPS = 8;
const RESTING_STEPS = 2;
/** The share of the picture that counts as just drawn. */
const FRESH_SHARE = 0.04;
const FRESH = tint(COLORS.amber, 0.8);
const UNDRAWN = tint(COLORS.blue, 1, 0.2);

export function order({ game: { level }, painter }: Setting): Demonstration {
  const leavesBelow = countLeaves(level);
  const shareAt = (step: number) => Math.min(1, (1 + (step % (STEPS + RESTING_STEPS))) / STEPS);
  return {
    overlayOff: "overdraw",
    stepSeconds: 1.2,
    paint(step, isOn, camera) {
      const share = shareAt(step);
      if (!isOn || share === 1) return;
      // Most leaves are never seen, so the pace is set by the picture and not by the tree.
      const [fresh, last] = painter.quantiles(share - FRESH_SHARE, share);
      painter.paint(
        camera,
        (place) => turnOf(level, leavesBelow, camera.origin, place),
        (turn) => (turn > last ? UNDRAWN : turn > fresh ? FRESH : 0),
      );
    },
    caption(step, isOn) {
      if (!isOn) return OVERLAYS.overdraw.legend;
      return `One frame in slow motion: ${Math.round(20 * shareAt(step)) * 5}% of the picture is drawn`;
    },
  };
}
