import type { Settings } from "../settings.ts";
import type { Intent } from "./intent.ts";

/** In the standard layout. */
const Button = {
  A: 0,
  B: 1,
  Y: 3,
  LeftTrigger: 6,
  RightTrigger: 7,
  Select: 8,
  Start: 9,
  Up: 12,
  Down: 13,
  Left: 14,
  Right: 15,
};
const DEAD_ZONE = 0.18;
const DEGREES_PER_SECOND = 200;
const STICK_PRESS = 0.6;

const PRESSES = [
  { press: "accept", button: Button.A },
  { press: "back", button: Button.B },
  { press: "fly", button: Button.Y },
  { press: "hud", button: Button.Select },
  { press: "pause", button: Button.Start },
  { press: "up", button: Button.Up, axis: 1, sign: -1 },
  { press: "down", button: Button.Down, axis: 1, sign: 1 },
  { press: "left", button: Button.Left, axis: 0, sign: -1 },
  { press: "right", button: Button.Right, axis: 0, sign: 1 },
] as const;
export type GamepadPress = (typeof PRESSES)[number]["press"];

function tilt(pad: Gamepad, axis: number): number {
  const value = pad.axes[axis] ?? 0;
  return (Math.sign(value) * Math.max(0, Math.abs(value) - DEAD_ZONE)) / (1 - DEAD_ZONE);
}

function isDown(pad: Gamepad, button: number): boolean {
  return pad.buttons[button]?.pressed ?? false;
}

export class GamepadInput {
  private pad: Gamepad | undefined;
  /** Asking for gamepads allocates, so it waits until one has been seen. */
  private seen = false;
  private readonly wasDown = PRESSES.map(() => false);

  constructor(
    private readonly onPress: (press: GamepadPress) => void,
    signal: AbortSignal,
  ) {
    addEventListener("gamepadconnected", () => (this.seen = true), { signal });
  }

  poll(): void {
    if (!this.seen) return;
    const pads = navigator.getGamepads();
    const pad = pads.find((each) => each?.mapping === "standard") ?? pads.find((each) => each) ?? undefined;
    this.pad = pad;
    if (!pad) return;
    PRESSES.forEach((entry, i) => {
      const down = isDown(pad, entry.button) || ("axis" in entry && tilt(pad, entry.axis) * entry.sign > STICK_PRESS);
      if (down && !this.wasDown[i]) this.onPress(entry.press);
      this.wasDown[i] = down;
    });
  }

  addTo(intent: Intent, seconds: number, settings: Settings): void {
    const { pad } = this;
    if (!pad) return;
    const jump = isDown(pad, Button.A) || isDown(pad, Button.LeftTrigger);
    intent.right += tilt(pad, 0);
    intent.forward -= tilt(pad, 1);
    intent.up += Number(jump) - Number(isDown(pad, Button.B));
    intent.jump ||= jump;
    intent.fire ||= isDown(pad, Button.RightTrigger);
    // Squared, for fine aim near the centre.
    const right = tilt(pad, 2) * Math.abs(tilt(pad, 2));
    const down = tilt(pad, 3) * Math.abs(tilt(pad, 3));
    intent.aim(right * DEGREES_PER_SECOND * seconds, down * DEGREES_PER_SECOND * seconds, settings);
  }
}
