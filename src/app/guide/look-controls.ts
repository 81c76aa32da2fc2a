// Looking round by keys, and by dragging with a mouse or a finger. The pointer is never captured: the buttons need it.
import type { Intent } from "../input/intent.ts";
import type { SettingsStore } from "../settings.ts";

const DEGREES_PER_PIXEL = 0.2;
const DEGREES_PER_SECOND = 90;
/** Degrees down, and degrees to the left. */
const KEYS = new Map([
  ["KeyW", [-1, 0]],
  ["KeyS", [1, 0]],
  ["KeyA", [0, 1]],
  ["KeyD", [0, -1]],
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
  ["ArrowLeft", [0, 1]],
  ["ArrowRight", [0, -1]],
]);

export class LookControls {
  private readonly held = new Set<string>();
  private drag: PointerEvent | undefined;
  private movedRight = 0;
  private movedDown = 0;

  constructor(
    private readonly root: HTMLElement,
    picture: HTMLElement,
    private readonly settings: SettingsStore,
    signal: AbortSignal,
  ) {
    root.addEventListener("keydown", (event) => this.press(event), { signal });
    root.addEventListener("keyup", ({ code }) => this.held.delete(code), { signal });
    root.addEventListener("focusout", () => this.held.clear(), { signal });
    picture.onpointerdown = (event) => {
      if (event.target !== picture) return;
      this.drag = event;
      picture.setPointerCapture(event.pointerId);
    };
    picture.onpointermove = (event) => this.move(event);
    picture.onlostpointercapture = () => {
      this.drag = undefined;
    };
  }

  /** `intent` comes with the gamepad's part, which counts only while the app has the focus. */
  addTo(intent: Intent, seconds: number): void {
    if (!this.root.matches(":focus-within")) intent.clear();
    for (const code of this.held) {
      const [down, left] = KEYS.get(code) as number[];
      intent.pitch += down * DEGREES_PER_SECOND * seconds;
      intent.yaw += left * DEGREES_PER_SECOND * seconds;
    }
    intent.aim(this.movedRight * DEGREES_PER_PIXEL, this.movedDown * DEGREES_PER_PIXEL, this.settings.values);
    this.movedRight = this.movedDown = 0;
  }

  private press(event: KeyboardEvent): void {
    const { code, target, ctrlKey, altKey, metaKey } = event;
    const scrollsText = code.startsWith("Arrow") && (target as Element).matches(".words");
    if (!KEYS.has(code) || scrollsText || ctrlKey || altKey || metaKey) return;
    event.preventDefault();
    this.held.add(code);
  }

  private move(event: PointerEvent): void {
    if (event.pointerId !== this.drag?.pointerId) return;
    this.movedRight += event.clientX - this.drag.clientX;
    this.movedDown += event.clientY - this.drag.clientY;
    this.drag = event;
  }
}
