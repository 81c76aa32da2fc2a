import type { SettingsStore } from "../settings.ts";
import { type Action, type Command, isActionModifier, isCommand } from "./bindings.ts";
import type { Controls } from "./controls.ts";
import type { Intent } from "./intent.ts";

const DEGREES_PER_PIXEL = 0.12;
const WALKING_PACE = 0.5;
const KEY_DEGREES_PER_SECOND = 140;

/** Listens on the player's own element, so that the rest of a page keeps its keys. */
export class KeyboardMouse {
  /** While false, keys and buttons are left to the menus. */
  active = false;
  private readonly held = new Set<string>();
  /** Presses since the last frame, so that a tap between two frames still counts. */
  private readonly tapped = new Set<string>();
  private wasLocked = false;
  private isUnlocking = false;
  private movedRight = 0;
  private movedDown = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly settings: SettingsStore,
    private readonly controls: Controls,
    private readonly onCommand: (command: Command) => void,
    signal: AbortSignal,
  ) {
    const options = { signal };
    root.addEventListener("keydown", (event) => this.press(event.code, event), options);
    root.addEventListener("keyup", (event) => this.held.delete(event.code), options);
    root.addEventListener("mousedown", (event) => this.locked && this.press(`Mouse${event.button}`, event), options);
    root.addEventListener("mouseup", (event) => this.held.delete(`Mouse${event.button}`), options);
    root.addEventListener("mousemove", (event) => this.move(event), options);
    root.addEventListener("contextmenu", (event) => this.active && event.preventDefault(), options);
    // No page can keep Ctrl+W from the browser, but it can have the browser ask first.
    const askBeforeClosing = (event: Event) => {
      if (this.active && isActionModifier(controls.bindings, "Control")) event.preventDefault();
    };
    addEventListener("beforeunload", askBeforeClosing, options);
  }

  get locked(): boolean {
    return (this.root.getRootNode() as Document | ShadowRoot).pointerLockElement === this.root;
  }

  /** A refusal is not a failure: dragging looks round instead, and the next click asks again. */
  lock(): void {
    if (this.locked) return;
    const request = async (options?: PointerLockOptions) => this.root.requestPointerLock?.(options);
    // Raw movement is free of the jumps that Windows reports when it re-centres the pointer. Not every system has it.
    request({ unadjustedMovement: true })
      .catch((error) => (error?.name === "NotSupportedError" && this.active ? request() : undefined))
      .catch(() => {});
  }

  release(): void {
    this.held.clear();
    this.tapped.clear();
    this.movedRight = this.movedDown = 0;
    if (!this.locked) return;
    this.isUnlocking = true;
    document.exitPointerLock();
  }

  /** Call when the lock has changed. True if the user, and not `release`, has just taken the pointer away. */
  lostLock(): boolean {
    const lost = this.wasLocked && !this.locked && !this.isUnlocking;
    this.wasLocked = this.locked;
    this.isUnlocking &&= this.locked;
    return lost;
  }

  addTo(intent: Intent, seconds: number): void {
    const pace = this.strength("walk") ? WALKING_PACE : 1;
    intent.forward += pace * (this.strength("forward") - this.strength("back"));
    intent.right += pace * (this.strength("right") - this.strength("left"));
    intent.up += pace * (this.strength("jump") - this.strength("sink"));
    intent.jump ||= this.strength("jump") > 0;
    intent.fire ||= this.strength("fire") > 0;
    const { actions } = this.controls;
    for (let i = 0; i < actions.length; i++) if (this.isDown(actions[i].control)) intent.hold(actions[i].name);
    const turn = pace * KEY_DEGREES_PER_SECOND * seconds;
    intent.yaw += turn * (this.strength("turnLeft") - this.strength("turnRight"));
    intent.pitch += turn * (this.strength("lookDown") - this.strength("lookUp"));
    intent.aim(this.movedRight * DEGREES_PER_PIXEL, this.movedDown * DEGREES_PER_PIXEL, this.settings.values);
    this.movedRight = this.movedDown = 0;
    if (this.tapped.size > 0) this.tapped.clear();
  }

  private strength(action: Action): number {
    return this.isDown(action) ? 1 : 0;
  }

  private isDown(control: string): boolean {
    const keys = this.controls.bindings[control];
    for (let i = 0; keys && i < keys.length; i++) if (this.held.has(keys[i]) || this.tapped.has(keys[i])) return true;
    return false;
  }

  private press(key: string, event: KeyboardEvent | MouseEvent): void {
    const { bindings } = this.controls;
    const control = this.controls.controlOf(key);
    if (!this.active || event.defaultPrevented) return;
    // Someone who fires with Ctrl and walks with S does not mean to save the page.
    const isCtrlOurs = event.ctrlKey && isActionModifier(bindings, "Control");
    const isAltOurs = event.altKey && isActionModifier(bindings, "Alt");
    if (!control) {
      if ((isCtrlOurs || isAltOurs) && /^(Key|Digit)/.test(key)) event.preventDefault();
      return;
    }
    // A modifier that is itself bound makes no shortcut. Under macOS's Command, a key's release is never reported.
    const isModified = event.metaKey || (event.ctrlKey && !isCtrlOurs) || (event.altKey && !isAltOurs);
    const isShortcut = isModified && !/^(Meta|Control|Alt)/.test(key);
    if (isShortcut && (isCommand(control) || event.metaKey)) return;
    if (!isShortcut) event.preventDefault();
    if (!isCommand(control)) {
      this.held.add(key);
      this.tapped.add(key);
    } else if (!("repeat" in event && event.repeat)) this.onCommand(control);
  }

  private move({ movementX, movementY, buttons }: MouseEvent): void {
    if (!this.active || (!this.locked && buttons === 0)) return;
    this.movedRight += movementX;
    this.movedDown += movementY;
  }
}
