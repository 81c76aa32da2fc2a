import type { Settings } from "../settings.ts";
import type { Intent } from "./intent.ts";

/** In the standard layout. */
const Button = {
  A: 0,
  B: 1,
  Y: 3,
  RightBumper: 5,
  LeftTrigger: 6,
  RightTrigger: 7,
  Select: 8,
  Start: 9,
  Up: 12,
  Down: 13,
  Left: 14,
  Right: 15,
};
/** X, the left bumper, the sticks' own buttons, and the pad, which in play does nothing else. */
const SPARE_BUTTONS = [2, 4, 11, 10, Button.Up, Button.Down, Button.Left, Button.Right];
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

/** Asking for gamepads allocates, so while there is none it is done in one frame of so many. */
const SEARCH_EVERY = 30;

/** Each of a game's actions gets the button that it asks for, or a spare one if it asks for none or one that is taken. */
export function assignButtons(wanted: readonly (number | undefined)[]): (number | undefined)[] {
  const spare = SPARE_BUTTONS.filter((button) => !wanted.includes(button));
  return wanted.map((button, at) => {
    return button === undefined || button === Button.Start || wanted.indexOf(button) < at ? spare.shift() : button;
  });
}

function findPad(): Gamepad | undefined {
  try {
    const pads = navigator.getGamepads().filter((pad) => pad && pad.connected !== false);
    return pads.find((pad) => pad?.mapping === "standard") ?? pads[0] ?? undefined;
  } catch {
    // A frame may be forbidden to ask, and a page that is not secure may have no such function.
    return undefined;
  }
}

function isDown(pad: Gamepad, button: number): boolean {
  return pad.buttons[button]?.pressed ?? false;
}

export class GamepadInput {
  /** In play, their buttons do nothing else. */
  actions: readonly { readonly name: string; readonly button: number | undefined }[] = [];
  private pad: Gamepad | undefined;
  private untilSearch = 0;
  /** Bit n is set once axis n of this pad has been seen at its centre. */
  private centredAxes = 0;
  private readonly wasDown = PRESSES.map(() => false);

  constructor(
    private readonly onPress: (press: GamepadPress) => void,
    signal: AbortSignal,
  ) {
    // The event comes once to a page, perhaps before the app was mounted, so it only hastens the search.
    addEventListener("gamepadconnected", () => (this.untilSearch = 0), { signal });
  }

  poll(): void {
    if (!this.pad && this.untilSearch-- > 0) return;
    this.untilSearch = SEARCH_EVERY;
    const pad = findPad();
    if (pad?.id !== this.pad?.id || pad?.index !== this.pad?.index) this.centredAxes = 0;
    this.pad = pad;
    if (!pad) return;
    for (let axis = 0; axis < 2; axis++) if (Math.abs(pad.axes[axis]) < DEAD_ZONE) this.centredAxes |= 1 << axis;
    PRESSES.forEach((entry, i) => {
      const down =
        isDown(pad, entry.button) || ("axis" in entry && this.tilt(pad, entry.axis) * entry.sign > STICK_PRESS);
      const isTaken = (entry.press === "fly" || entry.press === "hud") && this.isTaken(entry.button);
      if (down && !isTaken && !this.wasDown[i]) this.onPress(entry.press);
      this.wasDown[i] = down;
    });
  }

  addTo(intent: Intent, seconds: number, settings: Settings): void {
    const { pad } = this;
    if (!pad) return;
    for (let i = 0; i < this.actions.length; i++) {
      const { name, button } = this.actions[i];
      if (button !== undefined && isDown(pad, button)) intent.hold(name);
    }
    const jump = this.isHeld(pad, Button.A) || this.isHeld(pad, Button.LeftTrigger);
    // A pad of unknown layout has one stick that can be trusted, which walks and turns.
    const isStandard = pad.mapping === "standard";
    if (isStandard) intent.right += this.tilt(pad, 0);
    intent.forward -= this.tilt(pad, 1);
    intent.up += Number(jump) - Number(this.isHeld(pad, Button.B));
    intent.jump ||= jump;
    intent.fire ||= this.isHeld(pad, Button.RightTrigger) || this.isHeld(pad, Button.RightBumper);
    // Squared, for fine aim near the centre.
    const turn = this.tilt(pad, isStandard ? 2 : 0);
    const right = turn * Math.abs(turn);
    const down = this.tilt(pad, 3) * Math.abs(this.tilt(pad, 3));
    intent.aim(right * DEGREES_PER_SECOND * seconds, down * DEGREES_PER_SECOND * seconds, settings);
  }

  private isTaken(button: number): boolean {
    for (let i = 0; i < this.actions.length; i++) if (this.actions[i].button === button) return true;
    return false;
  }

  private isHeld(pad: Gamepad, button: number): boolean {
    return isDown(pad, button) && !this.isTaken(button);
  }

  /**
   * Without the standard mapping, axes after the first two may be triggers, throttles or hats, which rest at one end.
   * Even the first two may be pedals, so they count only once they have been seen at the centre.
   */
  private tilt(pad: Gamepad, axis: number): number {
    if (pad.mapping !== "standard" && !(this.centredAxes & (1 << axis))) return 0;
    const value = pad.axes[axis] ?? 0;
    return (Math.sign(value) * Math.max(0, Math.abs(value) - DEAD_ZONE)) / (1 - DEAD_ZONE);
  }
}
