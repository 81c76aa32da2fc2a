// A stack of pages, of which the top one shows. Mouse, keyboard and gamepad all move one highlight: the focus.
import { type Child, make } from "../dom.ts";
import type { GamepadPress } from "../input/gamepad.ts";

export interface Page {
  /** Names the page for screen readers. */
  readonly name: string;
  /** "side" leaves the level in view; "centre" is for a page that ends or interrupts play; "bare" is not seen. */
  readonly layout: "side" | "wide side" | "centre" | "bare";
  /** Called each time that the page comes to the top. */
  build(): Child[];
  /** What Escape does when this is the only page. */
  onBack?(): void;
}

const KEYS = new Map<string, GamepadPress>([
  ["ArrowUp", "up"],
  ["ArrowDown", "down"],
  ["ArrowLeft", "left"],
  ["ArrowRight", "right"],
  ["Escape", "back"],
]);

export class Menu {
  readonly element = make("div", "menu");
  private stack: { page: Page; stop: number }[] = [];
  private isEscaping = false;

  constructor(
    private readonly root: HTMLElement,
    private readonly playSound: (name: string) => void,
    signal: AbortSignal,
  ) {
    this.element.role = "dialog";
    this.render();
    root.addEventListener("keydown", (event) => this.onKey(event), { signal });
    root.addEventListener("keyup", (event) => this.onKeyUp(event), { signal });
    this.element.addEventListener("click", ({ target }) => this.stopAt(target) && playSound("menu-select"), true);
    this.element.addEventListener("pointermove", ({ target, movementX, movementY }) => {
      if (movementX !== 0 || movementY !== 0) this.stopAt(target)?.focus({ preventScroll: true });
    });
  }

  get depth(): number {
    return this.stack.length;
  }

  /** Replaces all pages; with none, closes the menu. */
  show(page?: Page): void {
    this.stack = page ? [{ page, stop: 0 }] : [];
    this.render();
  }

  push(page: Page): void {
    this.rememberStop();
    this.stack.push({ page, stop: 0 });
    this.render();
  }

  back(): void {
    if (this.stack.length > 1) {
      this.stack.pop();
      this.render();
    } else this.stack[0]?.page.onBack?.();
  }

  refresh(): void {
    this.rememberStop();
    this.render();
  }

  navigate(press: GamepadPress): void {
    const stops = this.stops();
    const at = this.focusedStop();
    if (press === "back" || press === "pause") this.back();
    else if (press === "accept") (stops[at] ?? stops[0])?.click();
    else if (press === "left" || press === "right") {
      stops[at]?.dispatchEvent(new CustomEvent("adjust", { detail: press === "left" ? -1 : 1 }));
    } else if (press === "up" || press === "down") {
      stops.at(at < 0 ? 0 : (at + (press === "up" ? -1 : 1)) % stops.length)?.focus();
      this.playSound("menu-move");
    }
  }

  private onKey(event: KeyboardEvent): void {
    const press = event.code === "Enter" && event.target === this.root ? "accept" : KEYS.get(event.code);
    if (!press || this.stack.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    if (press === "back") this.isEscaping ||= !event.repeat;
    else this.navigate(press);
  }

  /** Escape acts as it comes up, because a browser takes the pointer back from a game that resumes while it is down. */
  private onKeyUp({ code }: KeyboardEvent): void {
    if (code !== "Escape" || !this.isEscaping) return;
    this.isEscaping = false;
    this.back();
  }

  private stops(): HTMLElement[] {
    return [...this.element.querySelectorAll<HTMLElement>("button, input")];
  }

  /** -1 if there is none. */
  private focusedStop(): number {
    return this.stops().findIndex((stop) => stop.matches(":focus"));
  }

  private stopAt(target: EventTarget | null): HTMLElement | undefined {
    const item = (target as Element).closest(".item");
    return this.stops().find((stop) => item?.contains(stop));
  }

  private rememberStop(): void {
    const top = this.stack.at(-1);
    if (top) top.stop = Math.max(0, this.focusedStop());
  }

  private render(): void {
    // An embedded player takes the focus only if it has it already.
    const focused = this.root.contains((this.root.getRootNode() as Document | ShadowRoot).activeElement);
    if (focused) this.root.focus({ preventScroll: true });
    const top = this.stack.at(-1);
    this.element.hidden = !top;
    this.element.className = `menu ${top?.page.layout ?? ""}`;
    this.element.ariaLabel = top?.page.name ?? null;
    this.element.replaceChildren(top ? make("div", "page", ...top.page.build()) : "");
    if (focused && top) this.stops()[top.stop]?.focus();
  }
}
