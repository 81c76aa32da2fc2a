// The windows that the renderer has left after each portal down the middle of the view, shown one after another.
import type { Renderer } from "../../../render/renderer.ts";
import { COLORS, MAP_COLORS, rgb } from "../../hud/colors.ts";
import { LineRasterizer } from "../../hud/line-rasterizer.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { tint } from "../tints.ts";

const OUTSIDE = tint(MAP_COLORS.solid, 0.6);
const PRESENT = { color: rgb(COLORS.amber), opacity: 1, hiddenOpacity: 0, weight: 3 };
const PASSED = { ...PRESENT, opacity: 0.7, weight: 1 };
/** A doorway has a portal on each face. A window counts only if it is at most this share of the one before. */
const NARROWING = 0.75;

const areaOf = ([left, top, right, bottom]: Int32Array) => (right - left) * (bottom - top);

function middleWindows({ visibility, width, height }: Renderer): Int32Array[] {
  const kept: Int32Array[] = [];
  let area = width * height;
  for (let i = 0; i < visibility.portalCount; i++) {
    const window = visibility.portalWindows.subarray(4 * i, 4 * i + 4);
    const [left, top, right, bottom] = window;
    const holdsMiddle = left <= width / 2 && right > width / 2 && top <= height / 2 && bottom > height / 2;
    if (!holdsMiddle || areaOf(window) > NARROWING * area) continue;
    kept.push(window);
    area = areaOf(window);
  }
  return kept;
}

export function windows({ renderer, painter }: Setting): Demonstration {
  const lines = new LineRasterizer(renderer);
  let caption = "";
  return {
    mapUnits: 3584,
    stepSeconds: 1.6,
    paint(step) {
      const all = middleWindows(renderer);
      caption = "No portal narrows the middle of the view";
      if (all.length === 0) return;
      const at = Math.floor(step) % all.length;
      painter.tintOutside(all[at], OUTSIDE);
      for (const [index, window] of all.slice(0, at + 1).entries()) {
        lines.stroke = index === at ? PRESENT : PASSED;
        lines.rectangle(window, 0);
      }
      const percent = (100 * areaOf(all[at])) / (renderer.width * renderer.height);
      caption = `Window ${at + 1} of ${all.length}: ${Number(percent.toPrecision(2))}% of the picture is left`;
    },
    caption: () => caption,
  };
}
