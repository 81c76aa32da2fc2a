// What lies along the whole route: checkpoints before each hard stretch, and the second weapon with its ammunition.
import type { Point } from "../kit/brush.ts";
import { trigger } from "../kit/props.ts";
import type { Site } from "../kit/site.ts";

/** Each is in a doorway or a passage, so that it cannot be missed. */
const CHECKPOINTS: readonly Point[] = [
  [640, 576, 0],
  [2336, 1460, 0],
  [912, 1300, -384],
  [-1700, 576, 0],
  [-1700, 1096, 320],
  [0, 1200, 0],
];

const PRISMS: readonly Point[] = [
  [2270, 600, 8],
  [2120, 1690, -376],
  [700, 1040, 8],
  [-1500, 620, 8],
  [-2900, 980, 8],
  [-1340, 1200, 8],
  [60, 1500, 8],
];

export function supplies(site: Site): void {
  for (const place of CHECKPOINTS) trigger(site.at(...place), "trigger_checkpoint", [-64, -64, 0], [64, 64, 64]);
  site.put("weapon_scatter_lamp", [1744, 650, 8]);
  for (const place of PRISMS) site.put("item_prisms", place);
}
