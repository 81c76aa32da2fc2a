// Gathers keyboard, mouse, gamepad and touch into one intent a frame, and notices when the player has looked away.
import type { Game } from "../../game/game.ts";
import type { Shell } from "../game-setup.ts";
import type { SettingsStore } from "../settings.ts";
import type { Command } from "./bindings.ts";
import { Controls } from "./controls.ts";
import { GamepadInput, type GamepadPress } from "./gamepad.ts";
import { clampAxis, Intent } from "./intent.ts";
import { followKeyboardLayout } from "./key-names.ts";
import { KeyboardMouse } from "./keyboard-mouse.ts";
import { TouchInput } from "./touch.ts";

export interface InputListener {
  command(command: Command): void;
  /** Escape was pressed in play, or the focus or the pointer was lost. */
  pause(): void;
  /** A gamepad's button was pressed outside play. */
  navigate(press: GamepadPress): void;
}

export class Input {
  readonly controls: Controls;
  readonly touch: TouchInput;
  private readonly keyboardMouse: KeyboardMouse;
  private readonly gamepad: GamepadInput;
  private readonly intent = new Intent();
  private playing = false;
  private isTouching = matchMedia("(pointer: coarse)").matches;

  constructor(
    private readonly root: HTMLElement,
    private readonly settings: SettingsStore,
    private readonly listener: InputListener,
    signal: AbortSignal,
  ) {
    const pause = () => this.playing && listener.pause();
    this.controls = new Controls(settings);
    this.keyboardMouse = new KeyboardMouse(
      root,
      settings,
      this.controls,
      (command) => listener.command(command),
      signal,
    );
    this.gamepad = new GamepadInput((press) => this.onGamepad(press), signal);
    this.touch = new TouchInput(pause, () => listener.command("hud"));
    root.classList.toggle("touching", this.isTouching);
    followKeyboardLayout(root, signal);

    const options = { signal };
    const onKey = (event: KeyboardEvent) => {
      if (event.code !== "Escape" || !this.playing || event.defaultPrevented) return;
      event.preventDefault();
      pause();
    };
    const onPointer = ({ pointerType }: PointerEvent) => {
      this.isTouching = pointerType === "touch";
      if (this.playing) this.takeControl();
    };
    const onLockChange = () => {
      root.classList.toggle("locked", this.keyboardMouse.locked);
      if (this.keyboardMouse.lostLock()) pause();
      else if (!this.playing) this.keyboardMouse.release();
    };
    root.addEventListener("keydown", onKey, options);
    root.addEventListener("pointerdown", onPointer, options);
    // Tab takes the focus into the HUD, whose counters explain themselves to a pointer that is free.
    root.addEventListener("focusin", ({ target }) => target !== root && this.keyboardMouse.release(), options);
    root.addEventListener("focusout", (event) => root.contains(event.relatedTarget as Node | null) || pause(), options);
    document.addEventListener("pointerlockchange", onLockChange, options);
    document.addEventListener("visibilitychange", () => document.hidden && pause(), options);
    addEventListener("blur", pause, options);
    signal.addEventListener("abort", () => this.setPlaying(false));
  }

  setGame(game: Game, shell: Shell, isExploring: boolean): void {
    this.controls.setGame(game, shell, isExploring);
    this.touch.showButtons(this.controls);
    this.gamepad.actions = this.controls.actions;
  }

  setPlaying(playing: boolean): void {
    if (playing === this.playing) return;
    this.playing = this.keyboardMouse.active = playing;
    if (playing) {
      this.root.focus({ preventScroll: true });
      this.takeControl();
    } else {
      this.keyboardMouse.release();
      this.touch.release();
    }
  }

  /** Call once a frame, in play or not. The result is reused. */
  read(seconds: number): Intent {
    const { intent } = this;
    intent.clear();
    this.gamepad.poll();
    // The guided tour looks round with the stick, and has keys and drags of its own.
    this.gamepad.addTo(intent, seconds, this.settings.values);
    if (!this.playing) return intent;
    this.keyboardMouse.addTo(intent, seconds);
    this.touch.addTo(intent, this.settings.values);
    intent.forward = clampAxis(intent.forward);
    intent.right = clampAxis(intent.right);
    intent.up = clampAxis(intent.up);
    return intent;
  }

  private takeControl(): void {
    this.root.classList.toggle("touching", this.isTouching);
    if (!this.isTouching) this.keyboardMouse.lock();
  }

  private onGamepad(press: GamepadPress): void {
    // A gamepad speaks to the whole page, which may hold other players and controls of its own.
    if (!this.root.matches(":focus-within")) return;
    if (!this.playing) this.listener.navigate(press);
    else if (press === "pause") this.listener.pause();
    else if ((press === "fly" || press === "hud") && this.controls.has(press)) this.listener.command(press);
  }
}
