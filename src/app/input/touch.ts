// Touch controls: a stick under the left thumb wherever it lands, a look pad on the right, and buttons.
import { make } from "../dom.ts";
import type { Settings } from "../settings.ts";
import type { Controls } from "./controls.ts";
import { clampAxis, type Intent } from "./intent.ts";

const STICK_PIXELS = 48;
const DEGREES_PER_PIXEL = 0.3;

interface Finger {
  readonly role: "stick" | "look" | "jump" | "fire" | "action";
  /** The name of the game's action whose button it is on. */
  readonly action?: string;
  x: number;
  y: number;
}

export class TouchInput {
  private readonly knob = make("div", "knob");
  private readonly stick = make("div", "stick", this.knob);
  private readonly jump = make("div", "touch-button jump", "Jump");
  private readonly fire = make("div", "touch-button fire", "Fire");
  private readonly pause = make("button", "touch-button pause", "Menu");
  /** It takes the place of Fire for a player who is unarmed. */
  private readonly hud = make("button", "touch-button cycle-hud", "HUD");
  private readonly actions = make("div", "actions");
  readonly element = make("div", "touch", this.stick, this.jump, this.fire, this.hud, this.actions, this.pause);
  private readonly fingers = new Map<number, Finger>();
  private stickRight = 0;
  private stickDown = 0;
  private movedRight = 0;
  private movedDown = 0;
  private jumped = false;
  private fired = false;
  private readonly acted: string[] = [];

  constructor(onPause: () => void, onHud: () => void) {
    this.pause.tabIndex = this.hud.tabIndex = -1;
    // Pressing it must not take the focus from the game.
    this.hud.onmousedown = (event) => event.preventDefault();
    this.hud.onclick = onHud;
    this.pause.onclick = onPause;
    this.element.onpointerdown = (event) => this.touch(event);
    this.element.onpointermove = (event) => this.drag(event);
    this.element.onpointerup = this.element.onpointercancel = (event) => this.lift(event.pointerId);
  }

  showButtons(controls: Controls): void {
    this.fire.hidden = !controls.isArmed;
    this.hud.hidden = controls.isArmed || !controls.has("hud");
    const shown = controls.actions.filter(({ touch, kind }) => touch && (kind === "own" || controls.isArmed));
    const buttons = shown.map(({ name, label }) => {
      const button = make("div", "touch-button", label);
      button.dataset.action = name;
      return button;
    });
    this.actions.replaceChildren(...buttons);
  }

  release(): void {
    for (const id of this.fingers.keys()) this.lift(id);
    this.jumped = this.fired = false;
    this.acted.length = 0;
  }

  addTo(intent: Intent, settings: Settings): void {
    if (this.fingers.size > 0) for (const finger of this.fingers.values()) this.hold(finger);
    intent.right += this.stickRight;
    intent.forward -= this.stickDown;
    intent.up += Number(this.jumped);
    intent.jump ||= this.jumped;
    intent.fire ||= this.fired;
    while (this.acted.length > 0) intent.hold(this.acted.pop() as string);
    intent.aim(this.movedRight * DEGREES_PER_PIXEL, this.movedDown * DEGREES_PER_PIXEL, settings);
    this.movedRight = this.movedDown = 0;
    this.jumped = this.fired = false;
  }

  private hold({ role, action }: Finger): void {
    if (action) this.acted.push(action);
    this.jumped ||= role === "jump";
    this.fired ||= role === "fire";
  }

  private touch({ pointerId, pointerType, target, clientX: x, clientY: y }: PointerEvent): void {
    if (pointerType === "mouse" || target === this.pause || target === this.hud) return;
    const { left, top, width } = this.element.getBoundingClientRect();
    const side = x - left < width / 2 ? "stick" : "look";
    const { action } = (target as HTMLElement).dataset;
    const role = action ? "action" : target === this.jump ? "jump" : target === this.fire ? "fire" : side;
    const finger: Finger = { role, action, x, y };
    this.fingers.set(pointerId, finger);
    this.hold(finger);
    if (finger.role === "stick") Object.assign(this.stick.style, { left: `${x - left}px`, top: `${y - top}px` });
  }

  private drag({ pointerId, clientX, clientY }: PointerEvent): void {
    const finger = this.fingers.get(pointerId);
    if (!finger) return;
    if (finger.role === "stick") {
      this.tilt(clampAxis((clientX - finger.x) / STICK_PIXELS), clampAxis((clientY - finger.y) / STICK_PIXELS));
      return;
    }
    this.movedRight += clientX - finger.x;
    this.movedDown += clientY - finger.y;
    finger.x = clientX;
    finger.y = clientY;
  }

  private lift(pointerId: number): void {
    if (this.fingers.get(pointerId)?.role === "stick") {
      this.tilt(0, 0);
      this.stick.removeAttribute("style");
    }
    this.fingers.delete(pointerId);
  }

  private tilt(right: number, down: number): void {
    this.stickRight = right;
    this.stickDown = down;
    this.knob.style.translate = `${right * 70}% ${down * 70}%`;
  }
}
