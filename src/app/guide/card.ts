// The words, the figures and the buttons of a stop. A map's words go in as text nodes, and are never parsed.
import type { GuideStop } from "../../level/guide-stops.ts";
import { make, makeButton, setText } from "../dom.ts";
import type { GamepadPress } from "../input/gamepad.ts";
import { keyCaps } from "../menus/widgets.ts";
import { Figures } from "./figures.ts";
import { SWITCHES } from "./switches.ts";

interface Actions {
  /** By one stop, forwards or back. Past the last, the tour ends. */
  go(by: number): void;
  toggle(): void;
  close(): void;
  readonly copyLink: (() => void) | undefined;
}

const SCROLL_PIXELS = 60;

export class Card {
  readonly element: HTMLElement;
  private readonly spoken = Object.assign(make("p", "spoken"), { role: "status" });
  readonly figures = new Figures((sentence) => setText(this.spoken, sentence));
  private readonly count = make("p", "count");
  private readonly progress = make("div", "stops");
  private readonly title = make("h2");
  private readonly text = make("div", "text");
  private readonly switchLabel = make("span");
  private readonly switch: HTMLButtonElement;
  private readonly scroller: HTMLElement;
  private readonly back: HTMLButtonElement;
  private readonly next: HTMLButtonElement;
  private stop: GuideStop | undefined;

  constructor(
    private readonly root: HTMLElement,
    private readonly stopCount: number,
    private readonly actions: Actions,
    signal: AbortSignal,
  ) {
    const { copyLink } = actions;
    this.switch = Object.assign(makeButton("switch", actions.toggle, this.switchLabel, make("i")), { role: "switch" });
    this.back = makeButton("", () => actions.go(-1), "Back");
    this.next = makeButton("next", () => actions.go(1));
    const words = make("div", "", this.title, this.text);
    this.scroller = Object.assign(make("div", "words", words), {
      tabIndex: 0,
      role: "group",
      ariaLabel: "Explanation",
    });
    Object.assign(words, { ariaLive: "polite", ariaAtomic: "true" });
    const keys = make(
      "p",
      "hint",
      keyCaps(["KeyW", "KeyA", "KeyS", "KeyD"]),
      "look",
      keyCaps(["KeyX"]),
      "switch",
      keyCaps(["KeyB", "KeyN"]),
      "back, next",
    );
    const tools = [copyLink && makeButton("quiet", copyLink, "Copy link"), makeButton("quiet", actions.close, "Leave")];
    this.element = make(
      "div",
      "card",
      make("div", "top", this.count, ...tools),
      this.progress,
      this.scroller,
      make("div", "stage", this.switch, this.figures.element),
      make("div", "steps", this.back, this.next),
      keys,
      this.spoken,
    );
    // The app as a whole is an "application", in which a screen reader would not let its user read text.
    Object.assign(this.element, { role: "document", ariaLabel: "Guided tour" });
    root.addEventListener("keydown", (event) => this.onKey(event), { signal });
  }

  show(stop: GuideStop, at: number): void {
    const { stopCount } = this;
    this.stop = stop;
    setText(this.count, `Stop ${at + 1} of ${stopCount}`);
    setText(this.title, stop.title);
    setText(this.switchLabel, SWITCHES[stop.switch].label);
    setText(this.next, at + 1 < stopCount ? "Next" : "Finish");
    setText(this.spoken, "");
    this.progress.replaceChildren(...Array.from({ length: stopCount }, (_, i) => make("i", i <= at ? "passed" : "")));
    this.back.ariaDisabled = String(at === 0);
    if (stop.switch === "none" && this.switch.matches(":focus")) this.next.focus();
    this.switch.hidden = stop.switch === "none";
    this.figures.show(stop.figures, !this.switch.hidden);
    this.setSwitch(true);
  }

  setSwitch(isOn: boolean): void {
    const { text = [], textOff = [] } = this.stop ?? {};
    const paragraphs = isOn || textOff.length === 0 ? text : textOff;
    this.switch.ariaChecked = String(isOn);
    this.text.replaceChildren(...paragraphs.map((paragraph) => make("p", "", paragraph)));
    this.scroller.scrollTop = 0;
  }

  /** An embedded player takes the focus only if it has it already. */
  takeFocus(): void {
    // A live region is not read out as it appears, so the first words come with the focus.
    this.next.ariaDescription = this.scroller.textContent;
    this.next.addEventListener("blur", () => this.next.removeAttribute("aria-description"), { once: true });
    if (this.root.matches(":focus-within")) this.next.focus({ preventScroll: true });
  }

  navigate(press: GamepadPress): void {
    const buttons = [...(this.element.parentElement?.querySelectorAll<HTMLElement>("button:not([hidden])") ?? [])];
    const at = buttons.findIndex((button) => button.matches(":focus"));
    if (press === "back" || press === "pause") this.actions.close();
    else if (press === "fly") this.actions.toggle();
    else if (press === "accept") (buttons[at] ?? this.next).click();
    else if (press === "up" || press === "down")
      this.scroller.scrollBy(0, press === "up" ? -SCROLL_PIXELS : SCROLL_PIXELS);
    else if (press === "left" || press === "right") {
      // The browser does not count a gamepad as a keyboard, so it would not show where the focus is.
      const options = { focusVisible: true, preventScroll: false };
      buttons.at((at + (press === "left" ? -1 : 1)) % buttons.length)?.focus(options);
    }
  }

  private onKey(event: KeyboardEvent): void {
    const { code, target, ctrlKey, altKey, metaKey } = event;
    if (event.defaultPrevented || ctrlKey || altKey || metaKey) return;
    const isOnButton = target instanceof HTMLButtonElement;
    let action: (() => void) | undefined;
    // A presenter's remote control sends Page Down and Page Up.
    if (code === "KeyN" || code === "PageDown" || (code === "Enter" && !isOnButton)) action = () => this.actions.go(1);
    else if (code === "KeyB" || code === "PageUp") action = () => this.actions.go(-1);
    else if (code === "KeyX") action = this.actions.toggle;
    else if (code === "Escape") action = this.actions.close;
    if (!action) return;
    event.preventDefault();
    if (!event.repeat) action();
  }
}
