// Shows what a part of the HUD means while it is under the mouse, has the focus or has just been tapped.
// The HUD is one stop for Tab, and the arrow keys move within it, so that a page with a player in it stays quick to
// tab through.
import { make } from "../dom.ts";

const GAP_PIXELS = 6;
const STEPS = new Map([
  ["ArrowDown", 1],
  ["ArrowUp", -1],
]);

export function explained<Part extends HTMLElement>(part: Part, name: string, about: string): Part {
  part.dataset.explained = about;
  // A counter is named by its own text, which has its value too.
  const isCounter = part.classList.contains("counter");
  const naming = isCounter ? { role: "note" } : { role: "img", ariaLabel: name };
  return Object.assign(part, { tabIndex: -1, ariaDescription: about, ...naming });
}

const partAt = (target: EventTarget | null) =>
  (target as Element).closest<HTMLElement>("[data-explained]") ?? undefined;

export class Explainer {
  readonly element = Object.assign(make("div", "explanation"), { role: "tooltip" });
  private part: HTMLElement | undefined;

  constructor(private readonly hud: HTMLElement) {
    hud.onpointerover = ({ pointerType, target }) => pointerType === "mouse" && this.show(partAt(target));
    hud.onpointerleave = ({ pointerType }) => pointerType === "mouse" && this.show(undefined);
    hud.onpointerup = ({ pointerType, target }) => pointerType !== "mouse" && this.tap(partAt(target));
    // A click or a tap must leave the focus with the game.
    hud.onmousedown = (event) => event.preventDefault();
    hud.addEventListener("focusin", ({ target }) => this.show(partAt(target)));
    hud.addEventListener("focusout", () => this.show(undefined));
    hud.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Call when the panels have changed. */
  offerFirst(): void {
    this.offer(this.parts()[0]);
  }

  /** Gives the focus back to the game, if the HUD has it. */
  dismiss(): void {
    if (this.hud.matches(":focus-within")) this.hud.parentElement?.focus({ preventScroll: true });
    this.show(undefined);
  }

  private parts(): HTMLElement[] {
    const all = [...this.hud.querySelectorAll<HTMLElement>("[data-explained]")];
    return all.filter((part) => !part.closest("[hidden]"));
  }

  private offer(offered: HTMLElement | undefined): void {
    for (const part of this.parts()) part.tabIndex = part === offered ? 0 : -1;
  }

  /** The next touch anywhere else puts the explanation away. */
  private tap(part: HTMLElement | undefined): void {
    this.show(part === this.part ? undefined : part);
    const onTouch = ({ target }: Event) => this.hud.contains(target as Node) || this.show(undefined);
    this.hud.parentElement?.addEventListener("pointerdown", onTouch, { once: true });
  }

  private onKey(event: KeyboardEvent): void {
    const step = STEPS.get(event.code);
    if (event.code === "Escape") this.dismiss();
    else if (step) {
      const parts = this.parts();
      const next = parts.at((parts.indexOf(event.target as HTMLElement) + step) % parts.length);
      next?.focus();
      this.offer(next);
    } else return;
    event.preventDefault();
  }

  private show(part: HTMLElement | undefined): void {
    this.part?.classList.remove("pointed");
    part?.classList.add("pointed");
    this.part = part;
    this.element.textContent = part?.dataset.explained ?? "";
    if (part) this.placeBeside(part);
  }

  /** Beside the part's panel where there is room, and otherwise under the part. */
  private placeBeside(part: HTMLElement): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.element;
    const whole = this.hud.getBoundingClientRect();
    const box = part.getBoundingClientRect();
    const panel = (part.closest(".panel") ?? part).getBoundingClientRect();
    const sides = [panel.right + GAP_PIXELS, panel.left - GAP_PIXELS - width];
    const beside = sides.find((left) => left >= whole.left && left + width <= whole.right);
    const top = beside === undefined ? box.bottom + GAP_PIXELS : box.top;
    style.left = `${beside === undefined ? (whole.width - width) / 2 : beside - whole.left}px`;
    style.top = `${Math.max(0, Math.min(top, whole.bottom - height - GAP_PIXELS) - whole.top)}px`;
  }
}
