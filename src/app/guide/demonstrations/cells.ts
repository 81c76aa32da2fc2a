// Each cell that the walk reached takes a colour, with the portals that it passed in outline.

import { counted } from "../../../formats/text.ts";
import { cellAt } from "../../../world/point.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { regionTints } from "../tints.ts";

export function cells({ game: { level }, renderer, painter }: Setting): Demonstration {
  const tintOf = regionTints();
  const { stats } = renderer;
  return {
    lines: "portals",
    mapUnits: 2560,
    paint: (_step, _isOn, camera) => painter.paint(camera, (place) => cellAt(level, place), tintOf),
    caption() {
      const way = renderer.settings.culling.portal
        ? `through ${counted(stats.portalsPassed, "portal")}`
        : "with no portals to guide it";
      return `The walk entered ${counted(stats.cellsVisited, "cell")}, ${way}`;
    },
  };
}
