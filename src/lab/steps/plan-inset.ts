// A small plan from above, in a corner of the picture. It can show what the picture cannot: boxes that are out of view.
import { addPoints, type Bounds, centerOfBounds } from "../../geometry/bounds.ts";
import { addScaled, normalize, type Vector } from "../../geometry/vector.ts";
import { cornersOfBox } from "../pipeline/culling.ts";
import type { Projection, ScreenPoint } from "../pipeline/projection.ts";
import { closed, type Mark, type Path, rectanglePath, type Tone } from "./marks.ts";

export interface MarkedBox {
  readonly bounds: Bounds;
  readonly tone: Tone;
}

/** The last box is the current one. */
export function markPlan(view: Projection, extent: Bounds, boxes: readonly MarkedBox[]): Mark[] {
  const size = 0.62 * view.height;
  const shown = addPoints([...extent], view.eye);
  const center = centerOfBounds(shown);
  const scale = (0.9 * size) / Math.max(shown[3] - shown[0], shown[4] - shown[1]);
  const toPlan = ([x, y]: Vector): ScreenPoint => [
    size / 2 + (x - center[0]) * scale,
    view.height - size / 2 - (y - center[1]) * scale,
  ];
  const pathOf = ({ bounds }: MarkedBox): Path => closed([0, 1, 3, 2].map((i) => toPlan(cornersOfBox(bounds)[i])));
  const [left, right] = [0, view.width].map((x) =>
    addScaled(view.eye, normalize(view.rayThrough(x, view.height / 2)), (0.3 * size) / scale),
  );
  const panel = rectanglePath({ left: 0, top: view.height - size, right: size, bottom: view.height });
  return [
    { tone: "panel", paths: [panel], filled: true },
    ...(["rejected", "other", "accepted"] as const).map((tone) => ({
      tone,
      paths: boxes.filter((box) => box.tone === tone).map(pathOf),
      filled: true,
    })),
    { tone: "current", paths: [...boxes.slice(-1).map(pathOf), [left, view.eye, right].map(toPlan)] },
  ];
}
