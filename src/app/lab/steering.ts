// Dragging, and the arrow keys in its place.
import type { Orbit } from "../../lab/scenes.ts";
import { clamp, type State } from "./state.ts";

const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/** A key moves as far as a drag across this share of the element. */
const KEY_SHARE = 1 / 32;

/** Calls `onArrow` with -1, 0 or 1 for each axis. Down the page is positive. */
export function onArrows(element: HTMLElement | SVGElement, onArrow: (x: number, y: number) => void): void {
  element.tabIndex = 0;
  element.addEventListener("keydown", (event) => {
    const { key, altKey, ctrlKey, metaKey } = event as KeyboardEvent;
    const arrow = ARROWS.get(key);
    if (!arrow || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    onArrow(arrow[0], arrow[1]);
  });
}

/** `begin` is asked at each press, and returns what to do as the pointer then moves, if anything. */
export function onDrag(
  element: HTMLElement,
  begin: (press: PointerEvent) => ((move: PointerEvent) => void) | undefined,
): void {
  element.classList.add("draggable");
  // This makes a screen reader pass the arrow keys on.
  element.role = "application";
  element.onpointerdown = (press) => {
    const move = press.button === 0 ? begin(press) : undefined;
    if (!move) return;
    element.setPointerCapture(press.pointerId);
    element.onpointermove = (event) => event.pointerId === press.pointerId && move(event);
  };
  element.onlostpointercapture = () => {
    element.onpointermove = null;
  };
}

/** Calls `turn` with each movement, as a share of the element's width. */
export function steer(element: HTMLElement, turn: (x: number, y: number) => void): void {
  onArrows(element, (x, y) => turn(x * KEY_SHARE, y * KEY_SHARE));
  onDrag(element, (press) => {
    let last = press;
    return (move) => {
      turn((move.clientX - last.clientX) / element.clientWidth, (move.clientY - last.clientY) / element.clientWidth);
      last = move;
    };
  });
}

/** A camera that circles the origin. `turn` suits `steer`, and makes the model follow the pointer. */
export function orbitSetting(state: State, key: string, start: Orbit, [lowest, highest] = [-89, 89]) {
  const angles = state.numbers(key, [start.pitch, start.yaw]);
  const get = (): Orbit => ({ ...start, pitch: clamp(angles.get()[0], lowest, highest), yaw: angles.get()[1] });
  const turn = (x: number, y: number) =>
    angles.set([clamp(get().pitch + 180 * y, lowest, highest), (get().yaw - 180 * x) % 360]);
  return { get, turn };
}
