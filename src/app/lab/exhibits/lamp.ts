import { addScaled, normalize, scale, type Vector } from "../../../geometry/vector.ts";
import type { Projection } from "../../../lab/pipeline/projection.ts";
import type { Panel } from "../panel.ts";
import { clamp, type PageState } from "../state.ts";
import { steer } from "../steering.ts";

/** The lamp is one unit towards the eye, and at most this far to each side. */
const REACH = 3;
/** For a drag across a whole picture. */
const DRAG_UNITS = 4;

/** A lamp that is moved by dragging any of the panels. Returns the function that gives the direction towards it. */
export function draggedLamp(
  state: PageState,
  start: number[],
  panels: readonly Panel[],
  view: Projection,
): () => Vector {
  const lamp = state.numbers("lamp", start);
  const move = (...by: number[]) =>
    lamp.set(lamp.get().map((at, axis) => clamp(at + DRAG_UNITS * by[axis], -REACH, REACH)));
  for (const { element } of panels) steer(element, (x, y) => move(x, -y));
  return () => {
    const [right, up] = lamp.get();
    return normalize(addScaled(addScaled(scale(view.forward, -1), view.right, right), view.up, up));
  };
}
