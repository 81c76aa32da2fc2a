// Dragging, and the arrow keys in its place.
import type { Orbit } from "../../lab/orbit.ts";
import { clamp, type PageState } from "./state.ts";

const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

/** A key moves as far as a drag across this share of the element. */
const KEY_SHARE = 1 / 32;

/** Such a press is the browser's, and not the lab's. */
export function isShortcut({ altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return altKey || ctrlKey || metaKey;
}

/** Calls `onArrow` with -1, 0 or 1 for each axis. Down the page is positive. */
export function onArrows(element: HTMLElement, onArrow: (x: number, y: number) => void): void {
  element.tabIndex = 0;
  element.addEventListener("keydown", (event) => {
    const arrow = ARROWS.get(event.key);
    if (!arrow || isShortcut(event)) return;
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

/** In degrees. Straight up or down, a turn would only roll the picture. */
export const STEEPEST = 89;
/** For a drag across a whole picture. */
const ORBIT_DEGREES = 180;

interface OrbitLimits {
  readonly pitch?: readonly [min: number, max: number];
  /** Either way. */
  readonly yaw?: number;
}

/** A camera that circles the origin. `turn` suits `steer`, and makes the model follow the pointer. */
export function orbitSetting(state: PageState, key: string, start: Orbit, limits: OrbitLimits = {}) {
  const { pitch: pitches = [-STEEPEST, STEEPEST], yaw: widest = Infinity } = limits;
  const limited = ([pitch, yaw]: readonly number[]) => [clamp(pitch, ...pitches), clamp(yaw, -widest, widest) % 360];
  const angles = state.numbers(key, [start.pitch, start.yaw]);
  const get = (): Orbit => {
    const [pitch, yaw] = limited(angles.get());
    return { ...start, pitch, yaw };
  };
  const turn = (x: number, y: number) =>
    angles.set(limited([get().pitch + ORBIT_DEGREES * y, get().yaw - ORBIT_DEGREES * x]));
  return { get, turn };
}
